//! One spec on trial: what its lexers must give, and the checks that they do.

mod edit;
mod stream;

use fastrand::Rng;

use crate::Lexer;
use crate::interpreted::Interpreted;
use crate::model::Spec;
use crate::oracle::Oracle;
use crate::protocol::{Item, Outcome, Way};
use crate::random::Inputs;

/// The oracle's steps for one input. Beyond them, brute force is too slow to be of use.
const EFFORT: usize = if cfg!(debug_assertions) { 60_000 } else { 600_000 };

pub struct Trial {
    pub spec: Spec,
    pub inputs: Inputs,
    pub interpreted: Interpreted,
    oracle: Oracle,
}

/// A comparison with the reference. A number seeds the cuts or the edits.
#[derive(Clone, Copy, Debug)]
pub enum Check {
    Whole,
    Batch,
    Stream(u64),
    /// Every way of cutting the input.
    EveryCut,
    Edits(u64),
}

/// How many runs agreed with the reference, or how one differed.
pub type Verdict = Result<usize, String>;

impl Trial {
    /// Fails with the diagnostics if the pipeline refuses the spec.
    pub fn new(spec: Spec, seed: u64) -> Result<Trial, String> {
        let interpreted = Interpreted::new(&spec.to_string())?;
        let oracle = Oracle::new(&spec);
        Ok(Trial { inputs: Inputs::new(&mut Rng::with_seed(seed), spec.unit, &oracle), spec, interpreted, oracle })
    }

    /// The oracle's items, unless the input is too much for it.
    pub fn by_oracle(&self, input: &[u8]) -> Option<Vec<Item>> {
        self.oracle.lex(input, EFFORT)
    }

    /// The oracle's items, or else the interpreter's.
    pub fn reference(&self, input: &[u8]) -> Vec<Item> {
        self.by_oracle(input).unwrap_or_else(|| self.interpreted.items(Way::Iterator, input).1)
    }

    /// Runs `check` on `input`, whose items are `expected`.
    pub fn check(&self, lexer: &dyn Lexer, check: Check, input: &[u8], expected: &[Item]) -> Verdict {
        match check {
            Check::Whole => check_whole(lexer, input, expected),
            Check::Batch => check_batch(lexer, input, expected),
            Check::Stream(seed) => self.random_cuts(lexer, &mut Rng::with_seed(seed), input, expected),
            Check::EveryCut => self.every_cut(lexer, input, expected),
            Check::Edits(seed) => self.edits(lexer, &mut Rng::with_seed(seed), input, expected),
        }
    }

    /// An input as a Rust literal, or its length if it is too long to read.
    pub fn show(&self, input: &[u8]) -> String {
        match str::from_utf8(input) {
            _ if input.len() > 2000 => format!("{} bytes", input.len()),
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\"", input.escape_ascii()),
        }
    }
}

/// Compares the iterator's items with `expected`.
pub fn check_whole(lexer: &dyn Lexer, input: &[u8], expected: &[Item]) -> Verdict {
    compare(lexer, Way::Iterator, input, expected)
}

/// Compares what `scan` stores with `expected`.
pub fn check_batch(lexer: &dyn Lexer, input: &[u8], expected: &[Item]) -> Verdict {
    compare(lexer, Way::Batch, input, &without_lines(expected))
}

fn compare(lexer: &dyn Lexer, way: Way, input: &[u8], expected: &[Item]) -> Verdict {
    let (outcome, found) = lexer.items(way, input);
    judge(outcome, || same(&found, expected))
}

/// Turns an outcome into a verdict, calling `inspect` if the lexer ran to its end.
fn judge(outcome: Outcome, inspect: impl FnOnce() -> Result<(), String>) -> Verdict {
    match outcome {
        Outcome::Done => inspect().map(|()| 1),
        Outcome::Unsupported => Ok(0),
        Outcome::Panicked => Err("the lexer panicked".to_owned()),
    }
}

fn same(found: &[Item], expected: &[Item]) -> Result<(), String> {
    if found == expected {
        return Ok(());
    }
    let at = found.iter().zip(expected).take_while(|(a, b)| a == b).count();
    let show = |items: &[Item]| match items.get(at) {
        None => "missing".to_owned(),
        Some(item) => {
            let Item { kind, start, end, line, column } = *item;
            let kind = if kind == Item::ERROR { "an error".to_owned() } else { format!("kind {kind}") };
            format!("{kind} at {start}..{end} ({line}:{column})")
        }
    };
    Err(format!("item {at} is {}, and should be {}", show(found), show(expected)))
}

fn without_lines(items: &[Item]) -> Vec<Item> {
    items.iter().map(|item| Item::new(item.kind, item.start..item.end, (0, 0))).collect()
}
