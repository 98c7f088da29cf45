//! The subset construction. A state is the set of positions that can come next.

use crate::automaton::dfa::{DEAD, Dfa, Transition};
use crate::automaton::glushkov::Glushkov;
use crate::automaton::segments::Segments;
use crate::ir::grammar::Proviso;
use crate::ir::id::{PositionId, RuleId, StateId};
use crate::limits::{Budget, TooLarge, Work};
use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Subsets {
    pub dfa: Dfa,
    /// The positions of each state, in order.
    pub sets: Vec<Rc<[PositionId]>>,
}

/// Determinises from each of `starts`. Past the budget, names the rule most to blame.
pub fn determinise(
    glushkov: &Glushkov,
    starts: &[Vec<PositionId>],
    proviso_of: &dyn Fn(RuleId) -> Option<Proviso>,
    class_count: usize,
    budget: &mut Budget,
) -> Result<Subsets, RuleId> {
    let nothing: Rc<[PositionId]> = Rc::new([]);
    let subsets = Subsets { dfa: Dfa::new(class_count), sets: vec![nothing.clone()] };
    let mut builder = Builder { glushkov, proviso_of, budget, subsets, ids: HashMap::from([(nothing, DEAD)]) };
    match builder.run(starts) {
        Ok(()) => Ok(builder.subsets),
        Err(TooLarge) => Err(culprit(glushkov, &builder.subsets.sets)),
    }
}

struct Builder<'a> {
    glushkov: &'a Glushkov,
    proviso_of: &'a dyn Fn(RuleId) -> Option<Proviso>,
    budget: &'a mut Budget,
    subsets: Subsets,
    ids: HashMap<Rc<[PositionId]>, StateId>,
}

impl Builder<'_> {
    fn run(&mut self, starts: &[Vec<PositionId>]) -> Result<(), TooLarge> {
        // Most of a mode's starts are alike.
        for alike in starts.chunk_by(PartialEq::eq) {
            let state = self.state(alike[0].clone())?;
            self.subsets.dfa.starts.extend(alike.iter().map(|_| state));
        }
        let mut segments = Segments::new(self.glushkov, self.subsets.dfa.class_count);
        // Most segments are read by one position, such as the identifier's. Its target is reused.
        let mut lone_target = vec![None; self.glushkov.positions.len()];
        let mut state = 1;
        while let Some(set) = self.subsets.sets.get(state).cloned() {
            segments.cut(&set, self.budget)?;
            // Many of the others are read by the same positions as one another.
            let mut shared: BTreeMap<&[PositionId], StateId> = BTreeMap::new();
            for segment in 0..segments.count() {
                let (first, last, readers) = segments.get(segment);
                let target = match *readers {
                    [] => continue,
                    [only] => match lone_target[only.index()] {
                        Some(known) => known,
                        None => *lone_target[only.index()].insert(self.after(readers)?),
                    },
                    _ => match shared.entry(readers) {
                        Entry::Occupied(known) => *known.get(),
                        Entry::Vacant(new) => *new.insert(self.after(readers)?),
                    },
                };
                self.subsets.dfa.push(StateId::new(state), Transition { first, last, target });
            }
            self.budget.spend_on(Work::Classes, self.subsets.dfa.transitions(StateId::new(state)).len())?;
            state += 1;
        }
        Ok(())
    }

    fn after(&mut self, readers: &[PositionId]) -> Result<StateId, TooLarge> {
        let mut union = Vec::new();
        for position in readers {
            union.extend_from_slice(&self.glushkov.positions[position.index()].follow);
        }
        self.state(union)
    }

    fn state(&mut self, mut set: Vec<PositionId>) -> Result<StateId, TooLarge> {
        self.budget.spend_on(Work::Overlap, 2 * set.len())?;
        set.sort_unstable();
        set.dedup();
        if let Some(&known) = self.ids.get(&set[..]) {
            return Ok(known);
        }
        self.budget.allow_states(self.subsets.sets.len())?;
        let state = self.subsets.dfa.add_state(self.candidates(&set));
        let set: Rc<[PositionId]> = set.into();
        self.subsets.sets.push(set.clone());
        self.ids.insert(set, state);
        Ok(state)
    }

    /// The earliest rule whose marker is in `set`, and the later ones that its proviso lets win.
    fn candidates(&self, set: &[PositionId]) -> Vec<RuleId> {
        let mut rules: Vec<RuleId> = Vec::new();
        for rule in self.glushkov.markers(set) {
            let proviso = (self.proviso_of)(rule);
            if rules.iter().all(|&earlier| (self.proviso_of)(earlier) != proviso) {
                rules.push(rule);
            }
            if proviso.is_none() {
                break;
            }
        }
        rules
    }
}

impl Glushkov {
    /// The rules whose end markers are in `set`, earliest first.
    pub fn markers<'a>(&'a self, set: &'a [PositionId]) -> impl Iterator<Item = RuleId> + 'a {
        let positions = set.iter().map(|position| &self.positions[position.index()]);
        positions.filter(|position| position.classes.is_none()).map(|position| position.rule)
    }
}

/// The rule whose own positions vary most among the latest states.
fn culprit(glushkov: &Glushkov, sets: &[Rc<[PositionId]>]) -> RuleId {
    let rule_of = |position: &PositionId| glushkov.positions[position.index()].rule;
    let mut shapes: BTreeMap<RuleId, HashSet<&[PositionId]>> = BTreeMap::new();
    for set in sets.iter().rev().take(2000) {
        for own in set.chunk_by(|a, b| rule_of(a) == rule_of(b)) {
            shapes.entry(rule_of(&own[0])).or_default().insert(own);
        }
    }
    let worst = shapes.iter().max_by_key(|(_, shapes)| shapes.len()).map(|(&rule, _)| rule);
    worst.or(glushkov.rules.keys().next_back().copied()).unwrap_or_default()
}
