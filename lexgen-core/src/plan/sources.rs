//! An automaton's transitions, backwards.

use crate::automaton::dfa::Dfa;
use crate::ir::id::StateId;

/// For each state, those with a transition to it.
pub struct Sources(Vec<Vec<StateId>>);

impl Sources {
    pub fn new(dfa: &Dfa) -> Self {
        let mut sources = vec![Vec::new(); dfa.state_count()];
        for state in dfa.states() {
            dfa.successors(state).into_iter().for_each(|target| sources[target.index()].push(state));
        }
        Sources(sources)
    }

    pub fn of(&self, state: StateId) -> &[StateId] {
        &self.0[state.index()]
    }

    /// Calls `mark` on `state` and on all that lead to it. It returns whether the mark is new.
    pub fn spread(&self, state: StateId, mut mark: impl FnMut(StateId) -> bool) {
        let mut pending = vec![state];
        while let Some(state) = pending.pop() {
            if mark(state) {
                pending.extend(self.of(state));
            }
        }
    }
}
