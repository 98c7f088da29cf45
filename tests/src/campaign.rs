//! Many inputs through many trials, with a count of what was compared.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::{AddAssign, Range};
use std::path::Path;

use fastrand::Rng;

use crate::compiled::{self, Compiled, Profile};
use crate::interpreted::Interpreted;
use crate::protocol::Way;
use crate::trial::{Check, Trial};
use crate::{Lexer, random, shrink};

/// How many inputs of each sort to draw for each spec.
#[derive(Clone, Copy)]
pub struct Load {
    /// A few tokens.
    pub short: usize,
    /// A few tokens and a run as long as a vector or several.
    pub runs: usize,
    /// Up to 3 kB: enough for long fallbacks, and still within the oracle's reach.
    pub medium: usize,
    /// 50 to 300 kB: several of the blocks that a lexer works ahead in.
    pub large: usize,
    /// One short input or run in this many is also streamed and edited. All longer ones are.
    pub thorough: usize,
}

/// What was compared and found to agree.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub specs: usize,
    /// Specs left out because they are over a size limit.
    pub refused: usize,
    /// Distinct (spec, input) pairs compared with the oracle.
    pub pairs: usize,
    /// Those of `pairs` that went through compiled code.
    pub compiled_pairs: usize,
    /// Further pairs, too costly for the oracle, on which the interpreter was the reference.
    pub long_pairs: usize,
    pub batches: usize,
    pub streams: usize,
    pub edit_series: usize,
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Tally) {
        self.specs += other.specs;
        self.refused += other.refused;
        self.pairs += other.pairs;
        self.compiled_pairs += other.compiled_pairs;
        self.long_pairs += other.long_pairs;
        self.batches += other.batches;
        self.streams += other.streams;
        self.edit_series += other.edit_series;
    }
}

/// A random spec, and its generated lexers if they were compiled: the default one and the `safe`.
pub struct Subject {
    pub seed: u64,
    pub trial: Trial,
    pub compiled: Vec<Compiled>,
}

/// The subject of this seed, or `None` if its spec is over a size limit.
pub fn subject(seed: u64) -> Result<Option<Subject>, String> {
    let spec = random::spec(seed);
    match Trial::new(spec.clone(), seed) {
        Ok(trial) => Ok(Some(Subject { seed, trial, compiled: Vec::new() })),
        Err(message) if message.contains("max_states") || message.contains("max_positions") => Ok(None),
        Err(message) => {
            let same = |other: &str| other.lines().next() == message.lines().next();
            let spec = shrink::spec(&spec, |spec| Interpreted::new(&spec.to_string()).is_err_and(|m| same(&m)));
            Err(format!("seed {seed}: a valid spec is refused\n{spec}\n{message}"))
        }
    }
}

/// The subjects of these seeds, compiled together in `folder`.
pub fn compiled_subjects(seeds: Range<u64>, folder: &Path, profile: Profile) -> Result<Vec<Subject>, String> {
    let mut subjects = seeds.filter_map(|seed| subject(seed).transpose()).collect::<Result<Vec<_>, _>>()?;
    let safe = subjects.iter().map(|subject| {
        let mut spec = subject.trial.spec.clone();
        spec.features.safe = true;
        Interpreted::new(&spec.to_string())
    });
    let safe = safe.collect::<Result<Vec<_>, _>>()?;
    let pairs = subjects.iter().zip(&safe).flat_map(|(subject, safe)| [&subject.trial.interpreted, safe]);
    let mut lexers = compiled::build(folder, profile, &pairs.collect::<Vec<_>>())?.into_iter();
    for subject in &mut subjects {
        subject.compiled.extend(lexers.by_ref().take(2));
    }
    Ok(subjects)
}

/// Tests the interpreter on the specs of these seeds.
pub fn interpret(seeds: Range<u64>, load: Load) -> Result<Tally, String> {
    let mut tally = Tally::default();
    for seed in seeds {
        match subject(seed)? {
            Some(subject) => tally += subject.test(load)?,
            None => tally.refused += 1,
        }
    }
    Ok(tally)
}

impl Subject {
    /// Compares the interpreter and the compiled lexers with the reference, up to the first fault.
    pub fn test(&self, load: Load) -> Result<Tally, String> {
        let Trial { spec, inputs, .. } = &self.trial;
        let rng = &mut Rng::with_seed(!self.seed);
        let mut tally = Tally { specs: 1, ..Tally::default() };
        // Unbounded trailing context is allowed to take quadratic time.
        let large = if spec.has_trailing_context() { 3000..6000 } else { 50_000..300_000 };
        let mut seen = HashSet::with_capacity(load.short + load.runs);
        let hasher = BuildHasherDefault::<DefaultHasher>::new();
        let mut is_new = |input: &[u8]| seen.insert(hasher.hash_one(input));

        for number in 0..load.short + load.runs {
            let mut input = match number {
                0 => Vec::new(),
                _ if number < load.short => inputs.short(rng),
                _ => inputs.with_run(rng),
            };
            while !is_new(&input) {
                inputs.lengthen(rng, &mut input);
            }
            let checks =
                [Check::Whole, Check::Batch, Check::Stream(rng.u64(..)), Check::Edits(rng.u64(..)), Check::EveryCut];
            let count = match () {
                _ if number % (8 * load.thorough) == 1 => 5,
                _ if number % load.thorough == 0 => 4,
                _ => 2,
            };
            self.test_input(&input, &checks[..count], &mut tally)?;
        }
        for number in 0..load.medium + load.large {
            let medium = 50..*random::pick(rng, &[150, 150, 600, 3000]);
            let length = rng.usize(if number < load.medium { medium } else { large.clone() });
            let input = inputs.long(rng, length);
            let checks = [Check::Whole, Check::Batch, Check::Stream(rng.u64(..)), Check::Edits(rng.u64(..))];
            if is_new(&input) {
                self.test_input(&input, &checks, &mut tally)?;
            }
        }
        Ok(tally)
    }

    fn test_input(&self, input: &[u8], checks: &[Check], tally: &mut Tally) -> Result<(), String> {
        let trial = &self.trial;
        let expected = match trial.by_oracle(input) {
            Some(items) => {
                tally.pairs += 1;
                tally.compiled_pairs += usize::from(!self.compiled.is_empty());
                items
            }
            None => {
                tally.long_pairs += usize::from(!self.compiled.is_empty());
                trial.interpreted.items(Way::Iterator, input).1
            }
        };
        for &check in checks {
            let mut runs = trial
                .check(&trial.interpreted, check, input, &expected)
                .map_err(|fault| self.report_interpreter(check, input, fault))?;
            for (lexer, name) in self.compiled.iter().zip(["default", "`safe`"]) {
                runs += trial.check(lexer, check, input, &expected).map_err(|fault| {
                    let report = report(trial, lexer, check, input, fault);
                    format!("seed {}, the {name} compiled lexer, {report}", self.seed)
                })?;
            }
            match check {
                Check::Whole => {}
                Check::Batch => tally.batches += runs,
                Check::Stream(_) | Check::EveryCut => tally.streams += runs,
                Check::Edits(_) => tally.edit_series += runs,
            }
        }
        Ok(())
    }

    /// With no compiler to wait for, the spec can be shrunk as well as the input.
    fn report_interpreter(&self, check: Check, input: &[u8], fault: String) -> String {
        let fails = |trial: &Trial, input: &[u8]| fault_in(trial, &trial.interpreted, check, input).is_some();
        let input = shrink::input(self.trial.spec.unit, input, |input| fails(&self.trial, input));
        let spec = shrink::spec(&self.trial.spec, |spec| {
            Trial::new(spec.clone(), self.seed).is_ok_and(|trial| fails(&trial, &input))
        });
        let trial = Trial::new(spec, self.seed).expect("the shrunk spec was accepted");
        let report = report(&trial, &trial.interpreted, check, &input, fault);
        format!("seed {}, the interpreter, {report}", self.seed)
    }
}

fn fault_in(trial: &Trial, lexer: &dyn Lexer, check: Check, input: &[u8]) -> Option<String> {
    trial.check(lexer, check, input, &trial.reference(input)).err()
}

fn report(trial: &Trial, lexer: &dyn Lexer, check: Check, input: &[u8], fault: String) -> String {
    let input = shrink::input(trial.spec.unit, input, |input| fault_in(trial, lexer, check, input).is_some());
    let fault = fault_in(trial, lexer, check, &input).unwrap_or(fault);
    format!("{check:?}\n{}input: {}\n{fault}", trial.spec, trial.show(&input))
}
