//! The one automaton type that every construction builds and every format shows.

mod alphabet;
mod class_label;
mod run;

use std::collections::BTreeMap;

pub use alphabet::{Alphabet, Symbol, Symbols};
pub use class_label::ClassLabeller;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub usize);

/// A finite automaton, deterministic or not, with no sink state.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Automaton {
    pub states: Vec<State>,
    pub starts: Vec<Start>,
    /// Whether a picture shows the states' labels, or only their names.
    pub draw_labels: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Start {
    pub state: StateId,
    /// When it is used, in a lexer that has several.
    pub when: String,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct State {
    /// Short, and unique in its automaton.
    pub name: String,
    /// What the state stands for, in the terms of the construction's paper.
    pub label: String,
    pub accepting: bool,
    /// In a lexer, the rule that it accepts.
    pub accepts: String,
    pub edges: Vec<Edge>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Edge {
    pub on: Input,
    pub to: StateId,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Input {
    /// Reads any one of these.
    Symbols(Symbols),
    Epsilon,
    /// Reads nothing, and is open only while one of these comes next.
    Lookahead(Symbols),
}

impl Input {
    pub fn label(&self, alphabet: &Alphabet) -> String {
        match self {
            Input::Symbols(symbols) => alphabet.label(symbols),
            Input::Epsilon => "ε".to_owned(),
            Input::Lookahead(symbols) => format!("ε/{}", alphabet.label(symbols)),
        }
    }
}

impl Automaton {
    pub fn with_drawn_labels() -> Self {
        Automaton { draw_labels: true, ..Automaton::default() }
    }

    pub fn add_state(&mut self, name: impl ToString, label: String) -> StateId {
        self.states.push(State { name: name.to_string(), label, ..State::default() });
        StateId(self.states.len() - 1)
    }

    pub fn add_start(&mut self, state: StateId) {
        self.starts.push(Start { state, when: String::new() });
    }

    /// Adds an edge, unless no input could take it.
    pub fn add_edge(&mut self, from: StateId, on: Input, to: StateId) {
        if !matches!(&on, Input::Symbols(set) | Input::Lookahead(set) if set.is_empty()) {
            self[from].edges.push(Edge { on, to });
        }
    }

    /// Adds moves on single symbols, with one edge for all that share a target.
    pub fn add_moves(&mut self, from: StateId, moves: impl IntoIterator<Item = (Symbol, StateId)>) {
        let mut by_target: BTreeMap<StateId, Vec<Symbol>> = BTreeMap::new();
        for (symbol, to) in moves {
            by_target.entry(to).or_default().push(symbol);
        }
        for (to, symbols) in by_target {
            self.add_edge(from, Input::Symbols(symbols.into_iter().collect()), to);
        }
    }

    pub fn ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId)
    }

    pub fn start_states(&self) -> Vec<StateId> {
        self.starts.iter().map(|start| start.state).collect()
    }

    /// Counts as the papers do: an edge on three symbols is three transitions.
    pub fn transition_count(&self) -> usize {
        let edges = self.states.iter().flat_map(|state| &state.edges);
        edges
            .map(|edge| match &edge.on {
                Input::Symbols(symbols) => symbols.len(),
                Input::Epsilon | Input::Lookahead(_) => 1,
            })
            .sum()
    }

    pub fn has_epsilon_moves(&self) -> bool {
        self.states.iter().flat_map(|state| &state.edges).any(|edge| !matches!(edge.on, Input::Symbols(_)))
    }

    /// Whether the next symbol always settles the next move.
    pub fn is_deterministic(&self) -> bool {
        let has_no_choice = |state: &State| {
            let mut all = Vec::new();
            for edge in &state.edges {
                match &edge.on {
                    Input::Symbols(symbols) | Input::Lookahead(symbols) => all.extend(symbols.iter()),
                    Input::Epsilon => return false,
                }
            }
            all.len() == all.into_iter().collect::<Symbols>().len()
        };
        self.starts.len() <= 1 && self.states.iter().all(has_no_choice)
    }

    /// For each state, whether some path leads from it to one of `goals`.
    pub fn can_reach(&self, goals: impl IntoIterator<Item = StateId>) -> Vec<bool> {
        let mut sources = vec![Vec::new(); self.states.len()];
        for from in self.ids() {
            for edge in &self[from].edges {
                sources[edge.to.0].push(from);
            }
        }
        let mut reaches = vec![false; self.states.len()];
        let mut pending: Vec<StateId> = goals.into_iter().collect();
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut reaches[id.0], true) {
                pending.extend(&sources[id.0]);
            }
        }
        reaches
    }

    /// The part that the starts lead to.
    pub fn reachable_part(self) -> Automaton {
        let mut reached = vec![false; self.states.len()];
        let mut pending = self.start_states();
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut reached[id.0], true) {
                pending.extend(self[id].edges.iter().map(|edge| edge.to));
            }
        }
        self.restrict(&reached)
    }

    /// The part made of the states in `keep`. They hold on to their names.
    pub fn restrict(mut self, keep: &[bool]) -> Automaton {
        let mut new_ids = vec![None; keep.len()];
        for (new, old) in self.ids().filter(|id| keep[id.0]).enumerate() {
            new_ids[old.0] = Some(StateId(new));
        }
        let renumber = |id: &mut StateId| new_ids[id.0].map(|new| *id = new).is_some();
        let mut kept = keep.iter();
        self.states.retain(|_| kept.next() == Some(&true));
        self.starts.retain_mut(|start| renumber(&mut start.state));
        for state in &mut self.states {
            state.edges.retain_mut(|edge| renumber(&mut edge.to));
        }
        self
    }
}

impl std::ops::Index<StateId> for Automaton {
    type Output = State;

    fn index(&self, id: StateId) -> &State {
        &self.states[id.0]
    }
}

impl std::ops::IndexMut<StateId> for Automaton {
    fn index_mut(&mut self, id: StateId) -> &mut State {
        &mut self.states[id.0]
    }
}
