//! Running an automaton on all of its paths at once.

use super::{Automaton, Input, StateId, Symbol};

impl Automaton {
    /// `states` and all that they reach without reading, where `next` is the coming symbol.
    pub fn closure(&self, states: &[StateId], next: Option<Symbol>) -> Vec<StateId> {
        let mut seen = vec![false; self.states.len()];
        let mut closure = Vec::new();
        let mut pending = states.to_vec();
        while let Some(id) = pending.pop() {
            if std::mem::replace(&mut seen[id.0], true) {
                continue;
            }
            closure.push(id);
            let open = self[id].edges.iter().filter(|edge| match &edge.on {
                Input::Symbols(_) => false,
                Input::Epsilon => true,
                Input::Lookahead(symbols) => next.is_some_and(|next| symbols.contains(next)),
            });
            pending.extend(open.map(|edge| edge.to));
        }
        closure.sort_unstable();
        closure
    }

    /// Where reading `symbol` leads from `states`.
    pub fn read(&self, states: &[StateId], symbol: Symbol) -> Vec<StateId> {
        let edges = states.iter().flat_map(|&id| &self[id].edges);
        let mut targets: Vec<StateId> = edges
            .filter(|edge| matches!(&edge.on, Input::Symbols(symbols) if symbols.contains(symbol)))
            .map(|edge| edge.to)
            .collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    /// Whether input that ends in `states` is accepted.
    pub fn accepts_at_end(&self, states: &[StateId]) -> bool {
        self.closure(states, Some(Symbol::END)).iter().any(|&id| self[id].accepting)
    }
}
