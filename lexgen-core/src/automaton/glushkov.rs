//! The Glushkov automaton: a position for each leaf, with first, last and follow sets.
//!
//! Each rule is followed by an end marker of its own. A subpattern that marking cannot handle
//! (Berry and Sethi, remark 4) gets an automaton of its own, and each edge of that becomes a position.

use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::Dfa;
use crate::automaton::{derivatives, leftmost_first, minimise::minimise};
use crate::ir::edge::{Edges, Side};
use crate::ir::id::{ClassId, PositionId, RuleId, StateId};
use crate::ir::pattern::{Node, Pattern};
use crate::limits::{Budget, TooLarge, Work};
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Position {
    pub rule: RuleId,
    /// The classes that it reads. `None` for the rule's end marker.
    pub classes: Option<Rc<[ClassId]>>,
    pub follow: Vec<PositionId>,
}

/// What the construction knows of a subpattern.
#[derive(Clone, Debug, Default)]
pub struct Fragment {
    pub nullable: bool,
    pub first: Vec<PositionId>,
    pub last: Vec<PositionId>,
}

/// A whole rule: its head, then its context.
#[derive(Clone, Debug)]
pub struct Marked {
    /// `nullable` is that of the head; `first` and `last` leave the empty head out.
    pub fragment: Fragment,
    pub marker: PositionId,
}

#[derive(Clone, Debug, Default)]
pub struct Glushkov {
    /// Left to right, so a rule's positions lie together. Only copies made by `anchor` follow its marker.
    pub positions: Vec<Position>,
    pub rules: BTreeMap<RuleId, Marked>,
    /// The first positions of a rule that starts with an anchor, by what lies before it.
    anchored: BTreeMap<(RuleId, Side), Vec<PositionId>>,
}

impl Glushkov {
    pub fn add_rule(
        &mut self,
        rule: RuleId,
        head: &Pattern,
        context: Option<&Pattern>,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<(), TooLarge> {
        let base = self.positions.len();
        let mut marker = Marker { positions: &mut self.positions, rule, alphabet, budget, spliced: HashMap::new() };
        let mut fragment = marker.mark(head)?;
        let nullable = std::mem::take(&mut fragment.nullable);
        if let Some(context) = context {
            let context = marker.mark(context)?;
            fragment = marker.then(fragment, context)?;
        }
        let end = marker.position(None)?;
        marker.link(&fragment.last, &[end])?;
        for position in &mut self.positions[base..] {
            position.follow.sort_unstable();
            position.follow.dedup();
        }
        self.rules.insert(rule, Marked { fragment: Fragment { nullable, ..fragment }, marker: end });
        Ok(())
    }

    /// Lets `rule`, the last one added, start only at `edges`. A first position that reads classes
    /// on both sides of the test gets a copy that reads fewer.
    pub fn anchor(
        &mut self,
        rule: RuleId,
        edges: Edges,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<(), TooLarge> {
        let mut copies = BTreeMap::new();
        for before in Side::BEFORE {
            let mut first = Vec::new();
            for &id in &self.rules[&rule].fragment.first {
                let position = &self.positions[id.index()];
                let all = position.classes.as_deref().unwrap_or_default();
                let kept: Rc<[_]> =
                    all.iter().copied().filter(|&class| edges.has(before, alphabet.side(class))).collect();
                budget.spend_on(Work::Classes, all.len())?;
                if kept.len() == all.len() {
                    first.push(id);
                } else if !kept.is_empty() {
                    budget.spend_on(Work::Follow, 16 + position.follow.len())?;
                    let copy = Position { classes: Some(kept.clone()), ..position.clone() };
                    first.push(*copies.entry((id, kept)).or_insert_with(|| {
                        self.positions.push(copy);
                        PositionId::new(self.positions.len() - 1)
                    }));
                }
            }
            self.anchored.insert((rule, before), first);
        }
        Ok(())
    }

    /// The positions that can read a rule's first character.
    pub fn first(&self, rule: RuleId, before: Side) -> &[PositionId] {
        self.anchored.get(&(rule, before)).unwrap_or(&self.rules[&rule].fragment.first)
    }
}

struct Marker<'a> {
    positions: &'a mut Vec<Position>,
    rule: RuleId,
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
    /// So that a repeat derives its body once.
    spliced: HashMap<*const Node, Rc<Dfa>>,
}

const EMPTY: Fragment = Fragment { nullable: true, first: Vec::new(), last: Vec::new() };

impl Marker<'_> {
    fn position(&mut self, classes: Option<&[ClassId]>) -> Result<PositionId, TooLarge> {
        self.budget.spend(16)?;
        self.budget.spend_on(Work::Classes, classes.map_or(0, <[_]>::len))?;
        self.positions.push(Position { rule: self.rule, classes: classes.map(Rc::from), follow: Vec::new() });
        Ok(PositionId::new(self.positions.len() - 1))
    }

    fn link(&mut self, from: &[PositionId], to: &[PositionId]) -> Result<(), TooLarge> {
        self.budget.spend_on(Work::Follow, from.len().saturating_mul(to.len() + 1))?;
        for position in from {
            self.positions[position.index()].follow.extend_from_slice(to);
        }
        Ok(())
    }

    fn mark(&mut self, pattern: &Pattern) -> Result<Fragment, TooLarge> {
        self.budget.spend(4)?;
        match &*pattern.node {
            Node::Set(set) => {
                let position = self.position(Some(self.alphabet.members(*set)))?;
                Ok(Fragment { nullable: false, first: vec![position], last: vec![position] })
            }
            Node::Sequence(parts) => parts.iter().try_fold(EMPTY, |before, part| {
                let part = self.mark(part)?;
                self.then(before, part)
            }),
            Node::Either(branches) => branches.iter().try_fold(Fragment::default(), |mut all, branch| {
                let branch = self.mark(branch)?;
                all.nullable |= branch.nullable;
                all.first.extend(branch.first);
                all.last.extend(branch.last);
                Ok(all)
            }),
            Node::Repeat { inner, min, max, .. } => self.repeat(inner, *min, *max),
            Node::Both(_) | Node::Not(_) | Node::Until(_) | Node::LeftmostFirst(..) => self.splice(pattern),
        }
    }

    fn then(&mut self, mut left: Fragment, mut right: Fragment) -> Result<Fragment, TooLarge> {
        self.link(&left.last, &right.first)?;
        if left.nullable {
            left.first.append(&mut right.first);
        }
        if !right.nullable {
            left.last.clear();
        }
        left.last.append(&mut right.last);
        left.nullable &= right.nullable;
        Ok(left)
    }

    /// Writes `p{1,3}` as `p(p(p)?)?`: with `pp?p?` the follow sets would grow quadratically.
    fn repeat(&mut self, inner: &Pattern, mut min: u32, max: Option<u32>) -> Result<Fragment, TooLarge> {
        let mut whole = Fragment::default();
        let mut previous = Vec::new();
        let copies = max.unwrap_or(min.max(1));
        for count in 1..=copies {
            let copy = self.mark(inner)?;
            // Empty copies add nothing but a lower count.
            if copy.nullable {
                min = 0;
            }
            self.link(&previous, &copy.first)?;
            if count == copies && max.is_none() {
                self.link(&copy.last, &copy.first)?;
            }
            if count >= min {
                whole.last.extend(&copy.last);
            }
            if count == 1 {
                whole.first = copy.first;
            }
            previous = copy.last;
        }
        Ok(Fragment { nullable: min == 0, ..whole })
    }

    fn splice(&mut self, pattern: &Pattern) -> Result<Fragment, TooLarge> {
        let key = Rc::as_ptr(&pattern.node);
        if !self.spliced.contains_key(&key) {
            let dfa = match &*pattern.node {
                Node::LeftmostFirst(regex, stops) => {
                    leftmost_first::automaton(regex, *stops, self.alphabet, self.budget)?
                }
                _ => derivatives::automaton(pattern, self.alphabet, self.budget)?,
            };
            self.spliced.insert(key, Rc::new(minimise(&dfa)));
        }
        let dfa = self.spliced[&key].clone();
        // Edges with the same target and classes have the same follow set, and share a position.
        let mut shared: BTreeMap<(StateId, Vec<ClassId>), PositionId> = BTreeMap::new();
        let mut leaving = vec![Vec::new(); dfa.state_count()];
        for state in dfa.states() {
            let mut edges: BTreeMap<StateId, Vec<ClassId>> = BTreeMap::new();
            for transition in dfa.transitions(state) {
                self.budget.spend_on(Work::Classes, transition.class_count())?;
                edges.entry(transition.target).or_default().extend(transition.classes());
            }
            for edge in edges {
                let position = match shared.get(&edge) {
                    Some(&position) => position,
                    None => self.position(Some(&edge.1))?,
                };
                shared.insert(edge, position);
                leaving[state.index()].push(position);
            }
        }
        let accepts = |state: StateId| !dfa.accepts[state.index()].is_empty();
        let mut last = Vec::new();
        for ((target, _), position) in shared {
            self.link(&[position], &leaving[target.index()])?;
            last.extend(accepts(target).then_some(position));
        }
        Ok(Fragment { nullable: accepts(dfa.starts[0]), first: leaving.swap_remove(dfa.starts[0].index()), last })
    }
}
