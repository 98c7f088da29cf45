//! Where a scan can run on without bound and then fail, and whether that can make lexing quadratic.

use super::sources::Sources;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::ir::grammar::Grammar;
use crate::ir::id::{RuleId, StateId};
use std::collections::{BTreeSet, HashSet};

/// Past this many steps, the search for two attempts that merge takes it that there are some.
const MOST_STEPS: usize = 200_000;

/// By state: whether the memo must keep its failures. None need be kept unless attempts can merge.
pub fn memo_states(grammar: &Grammar, dfa: &Dfa) -> Vec<bool> {
    let sources = Sources::new(dfa);
    let unbounded = unbounded_states(grammar, dfa, &sources);
    if attempts_can_merge(dfa, &sources, &unbounded) { unbounded } else { vec![false; dfa.state_count()] }
}

/// States from which a scan can go on for ever without a sure match. They are those that are left
/// when the others are peeled off, starting with the ones that lead to no such state.
fn unbounded_states(grammar: &Grammar, dfa: &Dfa, sources: &Sources) -> Vec<bool> {
    let unsure = |rules: &Vec<RuleId>| rules.last().is_none_or(|rule| grammar.rules[rule.index()].proviso().is_some());
    let mut unbounded: Vec<bool> = dfa.accepts.iter().map(unsure).collect();
    unbounded[DEAD.index()] = false;
    let mut ways_on = vec![0usize; dfa.state_count()];
    for state in dfa.states().filter(|state| unbounded[state.index()]) {
        sources.of(state).iter().for_each(|source| ways_on[source.index()] += 1);
    }
    let mut bounded: Vec<StateId> = dfa.states().filter(|state| ways_on[state.index()] == 0).collect();
    while let Some(state) = bounded.pop() {
        if std::mem::take(&mut unbounded[state.index()]) {
            for &source in sources.of(state) {
                ways_on[source.index()] -= 1;
                bounded.extend((ways_on[source.index()] == 0).then_some(source));
            }
        }
    }
    unbounded
}

/// Whether two attempts from different offsets can be in one unbounded state at one offset.
///
/// The memo only ever stops such an attempt. If there is none, as with `"[^"]*"`, then each byte is
/// read in vain at most once for each state, and time is linear without it.
fn attempts_can_merge(dfa: &Dfa, sources: &Sources, unbounded: &[bool]) -> bool {
    let mut leads_there = vec![false; dfa.state_count()];
    for state in dfa.states().filter(|state| unbounded[state.index()]) {
        sources.spread(state, |state| !std::mem::replace(&mut leads_there[state.index()], true));
    }
    let matters = |state: &StateId| leads_there[state.index()];
    let starts = BTreeSet::from_iter(dfa.starts.iter().copied().filter(matters));
    let mut seen = HashSet::new();
    for earlier in dfa.states().filter(|state| matters(state) && !sources.of(*state).is_empty()) {
        let mut pending = Vec::from_iter(starts.iter().map(|&later| (earlier, later)));
        while let Some(pair) = pending.pop() {
            if !seen.insert(pair) {
                continue;
            }
            if pair.0 == pair.1 || seen.len() * dfa.class_count > MOST_STEPS {
                return true;
            }
            let targets = dfa.row(pair.0).into_iter().zip(dfa.row(pair.1));
            pending.extend(targets.filter(|(a, b)| matters(a) && matters(b)));
        }
    }
    false
}
