//! Runs cases many at a time, as each exchange with a compiled lexer's process has a cost.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::{Count, Fault, Tally};
use crate::Lexer;
use crate::protocol::Way;
use crate::trial::{Case, Check, Trial, effort};

/// Cases wait until they have this many bytes of input, with each counted as at least `LEAST`.
const LOT: usize = 100_000;
const LEAST: usize = 100;

pub struct Runner<'a> {
    trial: &'a Trial,
    lexer: &'a dyn Lexer,
    pub tally: Tally,
    /// The oracle's, so far.
    pub steps: usize,
    /// The hashes of the inputs so far.
    seen: HashSet<u64>,
    cases: Vec<Case>,
    checks: Vec<Check>,
    bytes: usize,
}

fn hash(input: &[u8]) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(input)
}

impl<'a> Runner<'a> {
    pub fn new(trial: &'a Trial, lexer: &'a dyn Lexer) -> Runner<'a> {
        let (tally, seen, cases, checks) = Default::default();
        Runner { trial, lexer, tally, steps: 0, seen, cases, checks, bytes: 0 }
    }

    pub fn has_seen(&self, input: &[u8]) -> bool {
        self.seen.contains(&hash(input))
    }

    /// A fault may be that of an earlier input.
    pub fn add(&mut self, input: &[u8], checks: &[Check]) -> Result<(), Fault> {
        let (lexed, mut count) = match self.trial.by_oracle(input) {
            Some(lexed) => (Some(lexed), Count::Pairs),
            None => (self.trial.by_interpreter(input), Count::PairsByInterpreter),
        };
        self.steps += effort(input) - lexed.as_ref().map_or(0, |lexed| lexed.steps_left);
        let before = self.cases.len();
        for (lexed, &check) in lexed.iter().flat_map(|lexed| checks.iter().map(move |check| (lexed, check))) {
            self.cases.extend(self.trial.cases(self.lexer, check, input, lexed));
            self.checks.resize(self.cases.len(), check);
        }
        if self.cases.len() == before {
            count = Count::PairsLeftOut;
        }
        if self.seen.insert(hash(input)) {
            self.tally[count] += 1;
            self.tally[Count::LongPairs] += usize::from(count == Count::Pairs && input.len() >= 1000);
        }
        self.bytes += (self.cases.len() - before) * input.len().max(LEAST);
        if self.bytes >= LOT { self.flush() } else { Ok(()) }
    }

    pub fn finish(&mut self) -> Result<Tally, Fault> {
        self.flush().map(|()| self.tally.clone())
    }

    fn flush(&mut self) -> Result<(), Fault> {
        if let Err((index, message)) = self.trial.run(self.lexer, &self.cases) {
            return Err(Fault { check: self.checks[index], input: self.cases[index].request.input.clone(), message });
        }
        for case in self.cases.drain(..) {
            match case.request.way {
                Way::Iterator | Way::KindNames | Way::FastPaths => {}
                Way::Calls(_) => self.tally[Count::Callers] += 1,
                Way::Batch => self.tally[Count::Batches] += 1,
                Way::Feed(_) | Way::Reader(_) => self.tally[Count::Streams] += 1,
                Way::Edit(edits) => self.tally[Count::Edits] += edits.len(),
            }
        }
        self.checks.clear();
        self.bytes = 0;
        Ok(())
    }
}
