//! Whether two patterns match some text in common: a search of the product of their automata.
//! Only such rules need to stand in the order of their priorities.

use std::collections::{HashMap, VecDeque};

use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

/// A pattern with more states is taken to overlap with any other.
const MAX_STATES: usize = 20_000;
/// So are two whose product has more.
const MAX_PAIRS: usize = 200_000;

/// Sorted ranges of characters, or in a lexer of bytes, of bytes.
type Set = Vec<(u32, u32)>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct StateId(usize);

#[derive(Default)]
struct State {
    steps: Vec<(Set, StateId)>,
    /// Where it leads without input.
    jumps: Vec<StateId>,
}

/// Thompson's automaton. It takes every anchor to hold, and so errs on the side of an overlap.
pub struct Nfa {
    states: Vec<State>,
    bytes: bool,
}

pub enum Overlap {
    None,
    /// A shortest text that both match.
    Example(Vec<u8>),
    /// A pattern is too large to tell.
    Unknown,
}

const START: StateId = StateId(0);
const ACCEPT: StateId = StateId(1);

impl Nfa {
    pub fn new(hir: &Hir, bytes: bool) -> Nfa {
        let mut nfa = Nfa { states: vec![State::default(), State::default()], bytes };
        let end = nfa.add(hir, START);
        nfa.states[end.0].jumps.push(ACCEPT);
        nfa
    }

    /// Every text that starts with a match.
    pub fn with_any_suffix(mut self) -> Nfa {
        self.states[ACCEPT.0].steps.push((vec![(0, u32::from(char::MAX))], ACCEPT));
        self
    }

    fn is_too_large(&self) -> bool {
        self.states.len() > MAX_STATES
    }

    fn state(&mut self) -> StateId {
        self.states.push(State::default());
        StateId(self.states.len() - 1)
    }

    fn step(&mut self, from: StateId, set: Set) -> StateId {
        let to = self.state();
        self.states[from.0].steps.push((set, to));
        to
    }

    fn join(&mut self, ends: impl IntoIterator<Item = StateId>) -> StateId {
        let to = self.state();
        ends.into_iter().for_each(|end| self.states[end.0].jumps.push(to));
        to
    }

    /// Adds `hir` after the state `from`, and gives the state after it.
    fn add(&mut self, hir: &Hir, from: StateId) -> StateId {
        let one = |unit: u32| vec![(unit, unit)];
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => from,
            HirKind::Literal(literal) => match std::str::from_utf8(&literal.0) {
                Ok(text) if !self.bytes => text.chars().fold(from, |from, c| self.step(from, one(c.into()))),
                _ => literal.0.iter().fold(from, |from, &byte| self.step(from, one(byte.into()))),
            },
            HirKind::Class(Class::Bytes(class)) => {
                self.step(from, class.iter().map(|range| (range.start().into(), range.end().into())).collect())
            }
            HirKind::Class(Class::Unicode(class)) if self.bytes && !class.is_ascii() => {
                let mut ends = Vec::new();
                for sequence in class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())) {
                    let sets = sequence.as_slice().iter().map(|range| vec![(range.start.into(), range.end.into())]);
                    ends.push(sets.fold(from, |from, set| self.step(from, set)));
                }
                self.join(ends)
            }
            HirKind::Class(Class::Unicode(class)) => {
                self.step(from, class.iter().map(|range| (range.start().into(), range.end().into())).collect())
            }
            HirKind::Capture(capture) => self.add(&capture.sub, from),
            HirKind::Concat(parts) => parts.iter().fold(from, |from, part| self.add(part, from)),
            HirKind::Alternation(choices) => {
                let ends: Vec<StateId> = choices.iter().map(|choice| self.add(choice, from)).collect();
                self.join(ends)
            }
            HirKind::Repetition(repetition) => {
                let (mut at, mut ends) = (from, Vec::new());
                for count in 0..repetition.max.unwrap_or(repetition.min) {
                    if self.is_too_large() {
                        break;
                    } else if count >= repetition.min {
                        ends.push(at);
                    }
                    let end = self.add(&repetition.sub, at);
                    at = self.join([end]);
                }
                if repetition.max.is_none() {
                    at = self.join([at]);
                    let end = self.add(&repetition.sub, at);
                    self.states[end.0].jumps.push(at);
                }
                self.join(ends.into_iter().chain([at]))
            }
        }
    }

    /// Looks for a text that both match, other than the empty one.
    pub fn overlap(&self, other: &Nfa) -> Overlap {
        if self.is_too_large() || other.is_too_large() {
            return Overlap::Unknown;
        }
        // A node is a state of each, and whether any input was read.
        let start = (START, START, false);
        let mut reached_by = HashMap::from([(start, None)]);
        let mut queue = VecDeque::from([start]);
        while let Some(node @ (left, right, has_read)) = queue.pop_front() {
            if node == (ACCEPT, ACCEPT, true) {
                let trail = std::iter::successors(reached_by[&node], |(from, _)| reached_by[from]);
                let units: Vec<u32> = trail.filter_map(|(_, unit)| unit).collect();
                return Overlap::Example(match self.bytes {
                    true => units.iter().rev().map(|&byte| byte as u8).collect(),
                    false => String::from_iter(units.into_iter().rev().filter_map(char::from_u32)).into_bytes(),
                });
            } else if reached_by.len() > MAX_PAIRS {
                return Overlap::Unknown;
            }
            let (ours, theirs) = (&self.states[left.0], &other.states[right.0]);
            let jumps = ours.jumps.iter().map(|&to| (to, right)).chain(theirs.jumps.iter().map(|&to| (left, to)));
            let jumps = jumps.map(|(left, right)| ((left, right, has_read), None));
            let pairs = ours.steps.iter().flat_map(|ours| theirs.steps.iter().map(move |theirs| (ours, theirs)));
            let steps = pairs.filter_map(|((a, left), (b, right))| Some(((*left, *right, true), Some(common(a, b)?))));
            for (next, unit) in jumps.chain(steps) {
                reached_by.entry(next).or_insert_with(|| {
                    if unit.is_some() {
                        queue.push_back(next)
                    } else {
                        queue.push_front(next)
                    }
                    Some((node, unit))
                });
            }
        }
        Overlap::None
    }
}

/// The least member of both.
fn common(mut a: &[(u32, u32)], mut b: &[(u32, u32)]) -> Option<u32> {
    while let ([x, a_rest @ ..], [y, b_rest @ ..]) = (a, b) {
        match (x.1 < y.0, y.1 < x.0) {
            (true, _) => a = a_rest,
            (_, true) => b = b_rest,
            _ => return Some(x.0.max(y.0)),
        }
    }
    None
}

#[test]
fn a_product_that_is_too_large_is_given_up() {
    let nfa = |regex: &str| Nfa::new(&regex_syntax::parse(regex).unwrap(), false);
    assert!(matches!(nfa("(a?){9}b").overlap(&nfa("(a?){9}c")), Overlap::None));
    assert!(matches!(nfa("(a?){300}b").overlap(&nfa("(a?){300}c")), Overlap::Unknown));
}
