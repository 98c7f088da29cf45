//! What was compared and found to agree.

use std::fmt;
use std::ops::{AddAssign, Index, IndexMut};

/// Each is described in `LABELS`, in the same order.
#[derive(Clone, Copy, PartialEq)]
pub enum Count {
    Specs,
    SpecsWithCode,
    Pairs,
    LongPairs,
    PairsByInterpreter,
    PairsLeftOut,
    Transitions,
    TransitionsTaken,
    Callers,
    Batches,
    Streams,
    Edits,
}

const LABELS: [&str; 12] = [
    "specs",
    "of them with actions, guards or parsed fields",
    "distinct (spec, input) pairs agree with the oracle",
    "of them have 1 kB or more",
    "more were too costly for the oracle, and agree with the interpreter",
    "more were too costly for the oracle, and were left out",
    "transitions are in the automata",
    "of them were taken one by one",
    "series of a parser's calls",
    "batches",
    "streams",
    "edits",
];

#[derive(Clone, Debug, Default)]
pub struct Tally(pub [usize; LABELS.len()]);

impl Index<Count> for Tally {
    type Output = usize;

    fn index(&self, count: Count) -> &usize {
        &self.0[count as usize]
    }
}

impl IndexMut<Count> for Tally {
    fn index_mut(&mut self, count: Count) -> &mut usize {
        &mut self.0[count as usize]
    }
}

impl AddAssign<&Tally> for Tally {
    fn add_assign(&mut self, other: &Tally) {
        self.0.iter_mut().zip(other.0).for_each(|(sum, count)| *sum += count);
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut rows = self.0.iter().zip(LABELS).filter(|(count, _)| **count > 0);
        rows.try_for_each(|(count, label)| writeln!(f, "{count:>12} {label}"))
    }
}
