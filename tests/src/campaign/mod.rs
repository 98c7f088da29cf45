//! Many inputs through many trials, with a count of what was compared.

mod corners;
mod runner;
mod tally;

use std::ops::Range;
use std::path::Path;

use fastrand::Rng;

use crate::compiled::{self, Compiled, Profile, Source};
use crate::interpreted::Interpreted;
use crate::model::Mode;
use crate::oracle::STUCK_AT;
use crate::random::{Probe, Transitions, chance, pick};
use crate::trial::{Check, Trial};
use crate::{Lexer, random, shrink};
use runner::Runner;
pub use tally::{Count, Tally};

/// How many inputs of each sort to draw for each spec.
#[derive(Clone, Copy)]
pub struct Load {
    /// A few tokens.
    pub short: usize,
    /// A few tokens and a run as long as a vector or several.
    pub runs: usize,
    /// One of those in this many also gets a parser's calls, streams and edits. All longer ones do.
    pub thorough: usize,
    /// Up to 3 kB: long fallbacks, and the smallest block that a batch works ahead in.
    pub medium: usize,
    /// 6 to 70 kB: blocks of every size.
    pub large: usize,
    /// The most transitions of the automaton to take one by one.
    pub transitions: usize,
    /// How many offsets in a row each part of a tour of the automaton is put at.
    pub shifts: usize,
}

/// The load for `slice`.
pub const SLICE_LOAD: Load =
    Load { short: 400, runs: 60, thorough: 4, medium: 30, large: 3, transitions: 1000, shifts: 2 };

/// A random spec, and its generated lexer if that was compiled.
pub struct Subject {
    pub seed: u64,
    pub trial: Trial,
    pub compiled: Option<Compiled>,
}

/// A check that failed.
pub struct Fault {
    pub check: Check,
    input: Vec<u8>,
    message: String,
}

/// The subjects of these seeds, but for the few that are over a size limit.
pub fn subjects(seeds: Range<u64>, may_have_code: bool) -> Result<Vec<Subject>, String> {
    seeds.filter_map(|seed| Subject::new(seed, may_have_code).transpose()).collect()
}

/// The subjects that `.ci/run` compiles.
pub fn slice() -> Result<Vec<Subject>, String> {
    let corner = |spec| Ok(Subject { seed: 0, trial: Trial::new(spec, 0)?, compiled: None });
    corners::specs().into_iter().map(corner).chain(subjects(0..16, true)?.into_iter().map(Ok)).collect()
}

/// Builds the generated lexers of `subjects`, together, in `folder`.
pub fn compile(subjects: &mut [Subject], folder: &Path, profile: Profile) -> Result<(), String> {
    let sources = subjects.iter().map(Subject::source).collect::<Result<Vec<_>, _>>()?;
    for (subject, lexer) in subjects.iter_mut().zip(compiled::build(folder, profile, &sources)?) {
        subject.compiled = Some(lexer);
    }
    Ok(())
}

/// Tests each subject's generated lexer, or if that is not compiled, the interpreter.
pub fn test(subjects: &[Subject], load: Load) -> Result<Tally, String> {
    let mut tally = Tally::default();
    for subject in subjects {
        tally += &subject.test(load).map_err(|fault| subject.report(fault))?;
    }
    Ok(tally)
}

impl Subject {
    /// `None` if the spec is over a size limit. Most that `may_have_code` do.
    pub fn new(seed: u64, may_have_code: bool) -> Result<Option<Subject>, String> {
        let mut spec = random::spec(seed);
        if may_have_code && !seed.is_multiple_of(5) {
            random::add_code(&mut spec, seed, compiled::unwinds());
            random::add_corners(&mut spec, seed);
            random::add_numbers(&mut spec, seed);
            random::add_groups(&mut spec, seed);
        }
        random::add_front_end(&mut spec, seed);
        match Trial::new(spec.clone(), seed) {
            Ok(trial) => Ok(Some(Subject { seed, trial, compiled: None })),
            Err(message) if message.contains("max_states") || message.contains("max_positions") => Ok(None),
            Err(message) => {
                let same = |other: &str| other.lines().next() == message.lines().next();
                let spec = shrink::spec(&spec, |spec| Interpreted::new(&spec.to_string()).is_err_and(|m| same(&m)));
                Err(format!("seed {seed}: a valid spec is refused\n{spec}\n{message}"))
            }
        }
    }

    pub fn source(&self) -> Result<Source, String> {
        Source::new(&self.trial.interpreted, Some(&self.trial.spec))
    }

    fn lexer(&self) -> &dyn Lexer {
        self.compiled.as_ref().map_or(&self.trial.interpreted, |compiled| compiled)
    }

    /// Compares the lexer with the reference, up to the first fault.
    pub fn test(&self, load: Load) -> Result<Tally, Fault> {
        let (runner, rng) = (&mut Runner::new(&self.trial, self.lexer()), &mut Rng::with_seed(!self.seed));
        self.short_inputs(runner, rng, load)?;
        if load.transitions > 0 {
            let transitions = Transitions::new(&self.trial.spec, &self.trial.interpreted);
            self.probes(runner, rng, &transitions, load)?;
            self.trial.spec.modes().try_for_each(|mode| self.tour(runner, rng, &transitions, mode, load))?;
        }
        self.long_inputs(runner, rng, load)?;
        runner.tally[Count::Specs] += 1;
        runner.tally[Count::SpecsWithCode] += usize::from(self.trial.spec.has_code());
        runner.finish()
    }

    fn short_inputs(&self, runner: &mut Runner, rng: &mut Rng, load: Load) -> Result<(), Fault> {
        let inputs = &self.trial.inputs;
        for number in 0..load.runs + load.short {
            // A few specs would otherwise take most of a long run's time.
            if runner.steps > 5_000_000 + 300 * load.short {
                break;
            }
            let mut input = match number {
                0 => Vec::new(),
                _ if number % (1 + load.short / load.runs) == 0 => inputs.with_run(rng),
                _ => inputs.short(rng),
            };
            while runner.has_seen(&input) {
                inputs.lengthen(rng, &mut input);
            }
            let checks = match () {
                _ if number % load.thorough == 0 => &every_way(rng)[..],
                _ if number % (8 * load.thorough) == 1 => &[Check::Whole, Check::EveryCut],
                _ if number % 4 == 2 => &[Check::Whole, Check::Batch],
                _ => &[Check::Whole],
            };
            runner.add(&input, checks)?;
        }
        Ok(())
    }

    /// Each transition is taken at the very end of an input, where a lexer takes its slow paths,
    /// and with more than a vector's worth of text after it.
    fn probes(&self, runner: &mut Runner, rng: &mut Rng, transitions: &Transitions, load: Load) -> Result<(), Fault> {
        let mut numbers = Vec::from_iter(0..transitions.count());
        rng.shuffle(&mut numbers);
        runner.tally[Count::Transitions] += numbers.len();
        for &number in numbers.iter().take(load.transitions) {
            let Probe { mode, before, text } = transitions.probe(rng, number);
            let mut input = [before.as_bytes(), &text].concat();
            let from = [Check::From(before.len(), mode)];
            let is_plain = mode == Mode(0) && before.is_empty();
            let end = input.len();
            runner.add(&input, if is_plain { &[Check::Whole, Check::Trickle] } else { &from })?;
            while input.len() < end + 20 {
                self.trial.inputs.lengthen(rng, &mut input);
            }
            runner.add(&input, if is_plain { &[Check::Whole] } else { &from })?;
            runner.tally[Count::TransitionsTaken] += 1;
        }
        Ok(())
    }

    /// Slides a tour past the seams of the lanes and the end of a block. The lead-in stays the
    /// same and holds the block's start, so each shift moves every transition by one byte.
    fn tour(
        &self,
        runner: &mut Runner,
        rng: &mut Rng,
        from: &Transitions,
        mode: Mode,
        load: Load,
    ) -> Result<(), Fault> {
        const LEAD_IN: usize = 256;
        const WINDOW: usize = 1400;
        const PART: usize = 700;
        let (tour, unit) = (from.tour(rng, mode), self.trial.spec.unit);
        if tour.is_empty() {
            return Ok(());
        }
        let circle = tour.repeat(2 + (2 * WINDOW + load.shifts) / tour.len());
        let cut = |start, length| &circle[unit.floor(&circle, start)..unit.floor(&circle, start + length)];
        let checks = if mode == Mode(0) { &[Check::Whole, Check::Batch][..] } else { &[Check::From(0, mode)] };
        for part in (0..tour.len()).step_by(PART).take(load.transitions / 100) {
            for shift in 0..load.shifts {
                runner.add(&[cut(0, LEAD_IN), cut(part + shift, WINDOW)].concat(), checks)?;
            }
        }
        Ok(())
    }

    fn long_inputs(&self, runner: &mut Runner, rng: &mut Rng, load: Load) -> Result<(), Fault> {
        let Trial { spec, inputs, .. } = &self.trial;
        // Unbounded trailing context is allowed to take quadratic time.
        let large = if spec.has_trailing_context() { 3000..6000 } else { 6000..70_000 };
        for number in 0..load.medium + load.large {
            let medium = 50..*pick(rng, &[150, 600, 3000, 3000]);
            let length = rng.usize(if number < load.medium { medium } else { large.clone() });
            let input = match () {
                // Read again a character at a time, this takes more actions than a circle may.
                _ if number < load.medium && number % 4 == 3 && spec.has_keep_of_nothing() => {
                    inputs.huge_token(rng, STUCK_AT + 100)
                }
                _ if chance(rng, 60) => inputs.dense(rng, length),
                _ => inputs.long(rng, length),
            };
            runner.add(&input, &[&every_way(rng)[..], &[Check::Calls(rng.u64(..))]].concat())?;
        }
        Ok(())
    }

    /// Shrinks the case, and with no compiler to wait for, the spec too.
    pub fn report(&self, Fault { check, input, message }: Fault) -> String {
        let (trial, lexer) = (&self.trial, self.lexer());
        let input = shrink::input(trial.spec.unit, &input, |input| trial.check(lexer, check, input).is_err());
        let report = |trial: &Trial, lexer: &dyn Lexer, name: &str| {
            let message = trial.check(lexer, check, &input).err().unwrap_or(message.clone());
            format!("seed {}, {name}, {check:?}\n{}input: {}\n{message}", self.seed, trial.spec, trial.show(&input))
        };
        if self.compiled.is_some() {
            return report(trial, lexer, "compiled");
        }
        let fails = |trial: Trial| trial.check(&trial.interpreted, check, &input).is_err();
        let spec = shrink::spec(&trial.spec, |spec| Trial::new(spec.clone(), self.seed).is_ok_and(fails));
        let trial = Trial::new(spec, self.seed).expect("the shrunk spec was accepted");
        report(&trial, &trial.interpreted, "interpreted")
    }
}

fn every_way(rng: &mut Rng) -> [Check; 7] {
    use Check::*;
    [Whole, Batch, Underrun, Calls(rng.u64(..)), Stream(rng.u64(..)), Limits(rng.u64(..)), Edits(rng.u64(..))]
}
