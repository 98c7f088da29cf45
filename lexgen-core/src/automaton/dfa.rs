//! A deterministic automaton over an [`Alphabet`](crate::automaton::alphabet::Alphabet), with several starts.

use crate::ir::edge::Side;
use crate::ir::id::{ClassId, ModeId, RuleId, StateId};
use std::collections::VecDeque;

/// The sink: it accepts nothing and leads only to itself.
pub const DEAD: StateId = StateId(0);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub class_count: usize,
    /// A row of `class_count` targets for each state.
    pub next: Vec<StateId>,
    /// The rules that can win at each state, in priority order. All but the last have a guard or a condition.
    pub accepts: Vec<Vec<RuleId>>,
    pub starts: Vec<StateId>,
}

impl Dfa {
    /// An automaton with only the sink.
    pub fn new(class_count: usize) -> Self {
        Dfa { class_count, next: vec![DEAD; class_count], accepts: vec![Vec::new()], starts: Vec::new() }
    }

    pub fn add_state(&mut self, accepts: Vec<RuleId>) -> StateId {
        self.next.resize(self.next.len() + self.class_count, DEAD);
        self.accepts.push(accepts);
        StateId::new(self.accepts.len() - 1)
    }

    /// Counts the sink.
    pub fn state_count(&self) -> usize {
        self.accepts.len()
    }

    /// Every state but the sink.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + use<> {
        (1..self.state_count()).map(StateId::new)
    }

    /// In a lexer's automaton: the starts of a mode, one for each of [`Side::BEFORE`].
    pub fn starts_of(&self, mode: ModeId) -> &[StateId; Side::BEFORE.len()] {
        &self.starts.as_chunks().0[mode.index()]
    }

    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.next[state.index() * self.class_count..][..self.class_count]
    }

    #[inline(always)]
    pub fn step(&self, state: StateId, class: ClassId) -> StateId {
        self.next[state.index() * self.class_count + class.index()]
    }

    #[inline(always)]
    pub fn set(&mut self, state: StateId, class: ClassId, target: StateId) {
        self.next[state.index() * self.class_count + class.index()] = target;
    }

    /// The distinct live targets of a state.
    pub fn successors(&self, state: StateId) -> Vec<StateId> {
        let mut targets = self.row(state).to_vec();
        targets.dedup();
        targets.retain(|&target| target != DEAD);
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    /// Searches breadth first from `start`.
    pub fn shortest_paths(&self, start: StateId) -> Paths {
        let mut paths = Paths { order: Vec::new(), arrival: vec![None; self.state_count()] };
        let mut queue = VecDeque::from([start]);
        while let Some(state) = queue.pop_front() {
            paths.order.push(state);
            for (class, &target) in self.row(state).iter().enumerate() {
                if target != DEAD && target != start && paths.arrival[target.index()].is_none() {
                    paths.arrival[target.index()] = Some((state, ClassId::new(class)));
                    queue.push_back(target);
                }
            }
        }
        paths
    }

    /// The shortest and the longest accepted length, in characters. The longest is `None` where
    /// there is no bound. Every state must be able to accept, as after minimisation.
    pub fn lengths(&self, start: StateId) -> (usize, Option<usize>) {
        let paths = self.shortest_paths(start);
        let first = paths.order.iter().find(|state| !self.accepts[state.index()].is_empty());
        let shortest = first.map_or(0, |&state| paths.to(state).len());
        // Longest path, in topological order; a state that is never freed lies after a cycle.
        let mut waiting = vec![0usize; self.state_count()];
        for target in paths.order.iter().flat_map(|&state| self.successors(state)) {
            waiting[target.index()] += 1;
        }
        let mut distance = vec![0; self.state_count()];
        let mut free = Vec::from_iter((waiting[start.index()] == 0).then_some(start));
        while let Some(state) = free.pop() {
            for target in self.successors(state) {
                distance[target.index()] = distance[target.index()].max(distance[state.index()] + 1);
                waiting[target.index()] -= 1;
                free.extend((waiting[target.index()] == 0).then_some(target));
            }
        }
        (shortest, distance.into_iter().max().filter(|_| waiting.iter().all(|&count| count == 0)))
    }
}

/// The shortest way to each state that one start reaches.
pub struct Paths {
    /// Nearest first.
    pub order: Vec<StateId>,
    arrival: Vec<Option<(StateId, ClassId)>>,
}

impl Paths {
    pub fn to(&self, mut state: StateId) -> Vec<ClassId> {
        let mut path = Vec::new();
        while let Some((from, class)) = self.arrival[state.index()] {
            path.push(class);
            state = from;
        }
        path.reverse();
        path
    }
}
