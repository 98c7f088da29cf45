//! A deterministic automaton over an [`Alphabet`](crate::automaton::alphabet::Alphabet), with several starts.

use crate::ir::edge::Side;
use crate::ir::id::{ClassId, ModeId, RuleId, StateId};
use std::collections::VecDeque;

/// The sink: it accepts nothing and leads only to itself.
pub const DEAD: StateId = StateId(0);

/// The classes `first..=last` lead to `target`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    pub first: ClassId,
    pub last: ClassId,
    pub target: StateId,
}

impl Transition {
    pub fn classes(self) -> impl Iterator<Item = ClassId> {
        (self.first.0..self.last.0 + 1).map(ClassId)
    }

    pub fn class_count(self) -> usize {
        self.last.index() - self.first.index() + 1
    }

    /// Adds this to a list that ends before it, as part of the last entry if it continues that.
    pub fn append_to(self, list: &mut Vec<Transition>) {
        match list.last_mut() {
            Some(end) if end.target.0 == self.target.0 && end.last.0 + 1 == self.first.0 => end.last = self.last,
            _ => list.push(self),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub class_count: usize,
    /// By state. A list of Chinese words has thousands of states and of classes, but few ranges in each state.
    transitions: Vec<Vec<Transition>>,
    /// The rules that can win at each state, in priority order. All but the last have a guard or a condition.
    pub accepts: Vec<Vec<RuleId>>,
    pub starts: Vec<StateId>,
}

impl Dfa {
    /// An automaton with only the sink.
    pub fn new(class_count: usize) -> Self {
        Dfa { class_count, transitions: vec![Vec::new()], accepts: vec![Vec::new()], starts: Vec::new() }
    }

    pub fn add_state(&mut self, accepts: Vec<RuleId>) -> StateId {
        self.transitions.push(Vec::new());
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

    /// In order of class, each as wide as it can be. None leads to the sink.
    #[inline(always)]
    pub fn transitions(&self, state: StateId) -> &[Transition] {
        &self.transitions[state.index()]
    }

    /// The target of every class. To visit all states, prefer [`Self::transitions`].
    pub fn row(&self, state: StateId) -> Vec<StateId> {
        let mut row = vec![DEAD; self.class_count];
        for transition in self.transitions(state) {
            row[transition.first.index()..=transition.last.index()].fill(transition.target);
        }
        row
    }

    /// The search is written out because the macro runs unoptimised.
    pub fn step(&self, state: StateId, class: ClassId) -> StateId {
        let transitions = self.transitions(state);
        let (mut low, mut high) = (0, transitions.len());
        while low < high {
            let middle = (low + high) / 2;
            match &transitions[middle] {
                found if class.0 < found.first.0 => high = middle,
                found if class.0 > found.last.0 => low = middle + 1,
                found => return found.target,
            }
        }
        DEAD
    }

    /// Adds a transition on later classes than any that `state` has.
    pub fn push(&mut self, state: StateId, transition: Transition) {
        if transition.target.0 != DEAD.0 {
            transition.append_to(&mut self.transitions[state.index()]);
        }
    }

    /// Quickest in order of class.
    pub fn set(&mut self, state: StateId, class: ClassId, target: StateId) {
        let new = Transition { first: class, last: class, target };
        if self.transitions(state).last().is_none_or(|end| end.last.0 < class.0) {
            return self.push(state, new);
        }
        let old = std::mem::take(&mut self.transitions[state.index()]);
        for &before in old.iter().filter(|old| old.first < class) {
            self.push(state, Transition { last: before.last.min(ClassId(class.0 - 1)), ..before });
        }
        self.push(state, new);
        for &after in old.iter().filter(|old| old.last > class) {
            self.push(state, Transition { first: after.first.max(ClassId(class.0 + 1)), ..after });
        }
    }

    /// The distinct live targets of a state.
    pub fn successors(&self, state: StateId) -> Vec<StateId> {
        let mut targets = Vec::from_iter(self.transitions(state).iter().map(|transition| transition.target));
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
            for &Transition { first, target, .. } in self.transitions(state) {
                if target != start && paths.arrival[target.index()].is_none() {
                    paths.arrival[target.index()] = Some((state, first));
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_order_of_changes_gives_the_same_transitions() {
        for code in 0..3u32.pow(8) {
            let targets = Vec::from_iter((0..8).map(|digit| StateId(code / 3u32.pow(digit) % 3)));
            let (mut changed, mut direct) = (Dfa::new(4), Dfa::new(4));
            let [state, _] = [&mut changed, &mut direct].map(|dfa| dfa.add_state(Vec::new()));
            for (class, &target) in [0, 1, 2, 3, 2, 0, 3, 1].into_iter().zip(&targets) {
                changed.set(state, ClassId(class), target);
            }
            let row = [targets[5], targets[7], targets[4], targets[6]];
            (0..).zip(row).for_each(|(class, target)| direct.set(state, ClassId(class), target));
            assert_eq!(changed, direct);
            assert_eq!(changed.row(state), row);
            assert_eq!([0, 1, 2, 3].map(|class| changed.step(state, ClassId(class))), row);
        }
    }
}
