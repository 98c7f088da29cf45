//! Checks programs, then times them in interleaved passes.

use std::cell::Cell;
use std::time::{Duration, Instant};

use anyhow::Result;

use crate::callgrind;
use crate::corpus::Corpora;
use crate::options::Options;
use crate::program::Program;
use crate::report::{EQUAL, WRONG};
use crate::runner::Runner;

const MIN_PASSES: u32 = 5;

pub struct Bench {
    pub options: Options,
    pub corpora: Corpora,
    /// The rows whose results were wrong.
    pub faults: Cell<usize>,
}

#[derive(Clone, Copy)]
pub enum Measure {
    Seconds,
    Instructions,
}

/// The seconds or instructions that each program of a row takes, or what the row shows in their place.
pub type Times = Result<Vec<f64>, &'static str>;

impl Bench {
    /// Measures programs only if all give the results of the first.
    pub fn contest(&self, measure: Measure, row: &str, programs: &[Program], inputs: &[String]) -> Result<Times> {
        let mut runners = programs.iter().map(|&program| Runner::new(program, inputs)).collect::<Result<Vec<_>>>()?;
        let [first, others @ ..] = &mut runners[..] else { return Ok(Ok(Vec::new())) };
        let check = others.iter_mut().zip(&programs[1..]).try_for_each(|(other, program)| {
            other.agrees_with(first).map_err(|error| error.context(program.to_string()))
        });
        Ok(match (self.verdict(row, check), measure) {
            (Err(verdict), _) => Err(verdict),
            (Ok(()), Measure::Seconds) => Ok(self.race(runners.len(), 1, |index| runners[index].pass())),
            (Ok(()), Measure::Instructions) => Ok(callgrind::count(programs, inputs)?),
        })
    }

    /// Reports a failed check, and says whether to time the row.
    pub fn verdict(&self, row: &str, check: Result<()>) -> Result<(), &'static str> {
        if let Err(error) = check {
            eprintln!("error: {row}: {error:#}");
            self.faults.set(self.faults.get() + 1);
            return Err(WRONG);
        }
        if self.options.check { Err(EQUAL) } else { Ok(()) }
    }

    /// The seconds that each of `count` jobs takes, in one `share` of a row's time. A pass runs each job once, so that
    /// all meet the same machine; the order turns round, so that none always follows the same one.
    pub fn race(&self, count: usize, share: u32, mut job: impl FnMut(usize)) -> Vec<f64> {
        let mut samples = vec![Vec::new(); count];
        let mut order: Vec<_> = (0..count).collect();
        let (began, budget) = (Instant::now(), Duration::from_millis(self.options.millis) / share);
        let goes_on = |pass: &u32| match self.options.passes {
            Some(passes) => *pass < passes,
            None => *pass < MIN_PASSES || began.elapsed() < budget,
        };
        for _ in (0..u32::MAX).take_while(goes_on) {
            for &index in &order {
                samples[index].push(seconds(|| job(index)));
            }
            // The first job stays put, or the last would run twice in a row.
            order[1..].reverse();
        }
        samples.into_iter().map(|samples| self.typical(samples)).collect()
    }

    pub fn typical(&self, mut samples: Vec<f64>) -> f64 {
        samples.sort_by(f64::total_cmp);
        samples[if self.options.best { 0 } else { samples.len() / 2 }]
    }
}

pub fn seconds(job: impl FnOnce()) -> f64 {
    let began = Instant::now();
    job();
    began.elapsed().as_secs_f64()
}

pub fn megabytes(inputs: &[String]) -> f64 {
    inputs.iter().map(String::len).sum::<usize>() as f64 / 1e6
}
