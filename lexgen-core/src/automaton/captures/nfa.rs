//! Thompson's automaton with tags, whose choices are in order of priority.
//!
//! Where a repeat's body can be empty, the groups depend on the automaton's exact form. The forms
//! here give the groups that the `regex` crate gives.

use super::classes::Classes;
use super::steps::Tag;
use super::tree::{Shape, Tree};
use crate::automaton::dfa::Dfa;
use crate::ir::id::ClassId;
use crate::limits::{Budget, TooLarge};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NfaId(pub usize);

pub enum State {
    Read(Classes, NfaId),
    Mark(Tag, NfaId),
    /// The preferred way first.
    Fork(Vec<NfaId>),
    Accept,
}

pub struct Nfa {
    pub states: Vec<State>,
    pub start: NfaId,
}

impl Nfa {
    /// The automaton of `parts`, one after another.
    pub fn new(parts: &[&Tree], budget: &mut Budget) -> Result<Self, TooLarge> {
        let mut builder = Builder { states: vec![State::Accept], budget };
        let start = parts.iter().try_rfold(NfaId(0), |next, part| builder.before(part, next))?;
        Ok(Nfa { states: builder.states, start })
    }

    /// By state, whether a mark can still come.
    pub fn marks_ahead(&self) -> Vec<bool> {
        let (mut sources, mut pending) = (vec![Vec::new(); self.states.len()], Vec::new());
        for (index, state) in self.states.iter().enumerate() {
            match state {
                State::Mark(..) => pending.push(index),
                State::Read(_, next) => sources[next.0].push(index),
                State::Fork(ways) => ways.iter().for_each(|way| sources[way.0].push(index)),
                State::Accept => {}
            }
        }
        let mut ahead = vec![false; self.states.len()];
        while let Some(index) = pending.pop() {
            ahead[index] = true;
            pending.append(&mut sources[index]);
        }
        ahead
    }
}

struct Builder<'a> {
    states: Vec<State>,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    fn add(&mut self, state: State) -> Result<NfaId, TooLarge> {
        self.budget.spend(16)?;
        self.states.push(state);
        Ok(NfaId(self.states.len() - 1))
    }

    /// The start of `tree`, whose end leads to `next`.
    fn before(&mut self, tree: &Tree, next: NfaId) -> Result<NfaId, TooLarge> {
        self.budget.spend(1)?;
        match &tree.shape {
            Shape::Mark(tag) => self.add(State::Mark(*tag, next)),
            Shape::Set => self.add(State::Read(tree.anywhere.clone(), next)),
            Shape::Sequence(parts) => parts.iter().try_rfold(next, |next, part| self.before(part, next)),
            Shape::Either(branches) => {
                let ways = branches.iter().map(|branch| self.before(branch, next)).collect::<Result<_, _>>()?;
                self.add(State::Fork(ways))
            }
            Shape::Repeat { inner, min, max, lazy } => self.repeat(inner, *min, *max, *lazy, next),
            Shape::Automaton(dfa) => self.splice(dfa, next),
        }
    }

    fn repeat(&mut self, inner: &Tree, min: u32, max: Option<u32>, lazy: bool, next: NfaId) -> Result<NfaId, TooLarge> {
        let fork = |round| State::Fork(if lazy { vec![next, round] } else { vec![round, next] });
        let (mut start, mut copies) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let round = self.before(inner, start)?;
                start = self.add(fork(round))?;
            }
        } else {
            let again = self.add(State::Fork(Vec::new()))?;
            let round = self.before(inner, again)?;
            self.states[again.0] = fork(round);
            copies = min.saturating_sub(1);
            start = match min {
                // `p*` is `(p+)?`, so that one empty round can set its groups.
                0 if inner.nullable() => self.add(fork(round))?,
                0 => again,
                _ => round,
            };
        }
        (0..copies).try_fold(start, |next, _| self.before(inner, next))
    }

    /// Each state of `dfa` prefers to read on.
    fn splice(&mut self, dfa: &Dfa, next: NfaId) -> Result<NfaId, TooLarge> {
        let base = self.states.len();
        for _ in 0..dfa.state_count() {
            self.add(State::Fork(Vec::new()))?;
        }
        for state in dfa.states() {
            let mut ways = Vec::new();
            for target in dfa.successors(state) {
                self.budget.spend(dfa.class_count)?;
                let classes = (0..dfa.class_count).map(ClassId::new).filter(|&class| dfa.step(state, class) == target);
                ways.push(self.add(State::Read(classes.collect(), NfaId(base + target.index())))?);
            }
            ways.extend((!dfa.accepts[state.index()].is_empty()).then_some(next));
            self.states[base + state.index()] = State::Fork(ways);
        }
        Ok(NfaId(base + dfa.starts[0].index()))
    }
}
