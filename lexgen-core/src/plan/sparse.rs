//! Packs a large transition table in the form that `runtime/scanner/sparse.rs` describes and reads.

use super::tables::context_state;
use crate::automaton::Automaton;
use crate::automaton::dfa::{DEAD, Dfa, Transition};
use crate::ir::id::{ClassId, StateId};
use std::collections::BTreeMap;

/// A table of up to this many cells stays dense, which is quicker to read. It is about 1.5 MB of source.
const MOST_DENSE_CELLS: usize = 1 << 18;

/// A state with this many ranges, and one for every four classes, gets one for each, which needs no
/// search. That is the start of a word list, where every token passes.
const FEWEST_INDEXED: usize = 16;

type Row = Vec<Transition>;

/// The packed table, or `None` where a dense one is better. `number` is the place in the table of
/// each state of the main automaton. Those of the contexts follow.
pub fn pack(automaton: &Automaton, number: &[u32]) -> Option<Vec<u8>> {
    let (dfa, contexts) = (&automaton.dfa, &automaton.contexts.dfa);
    let count = dfa.state_count() + contexts.state_count() - 1;
    let cells = count.saturating_mul(dfa.class_count);
    if cells <= MOST_DENSE_CELLS {
        return None;
    }
    let mut rows = vec![Row::new(); count];
    let mut add = |dfa: &Dfa, number: &dyn Fn(StateId) -> u32| {
        for state in dfa.states() {
            let renumber = |old: &Transition| Transition { target: StateId(number(old.target)), ..*old };
            rows[number(state) as usize] = dfa.transitions(state).iter().map(renumber).collect();
        }
    };
    add(dfa, &|state| number[state.index()]);
    add(contexts, &|state| context_state(automaton, state));
    // A dense cell takes about two bytes, and the searches must save at least half.
    Some(table(&rows, dfa.class_count)).filter(|table| table.len() <= cells)
}

fn table(rows: &[Row], class_count: usize) -> Vec<u8> {
    let (mut heads, mut ranges) = (Vec::new(), Vec::new());
    let entry = |low: usize, high: StateId| (u64::from(high.0) << 32 | low as u64).to_le_bytes();
    for (row, default) in rows.iter().zip(defaults(rows)) {
        heads.push(entry(rows.len() + 1 + ranges.len(), default));
        let mut own = exceptions(row, &rows[default.index()]);
        if own.len() >= FEWEST_INDEXED.max(class_count / 4) {
            own = (0..class_count)
                .map(ClassId::new)
                .map(|first| Transition { first, last: first, target: DEAD })
                .collect();
            for transition in row {
                transition.classes().for_each(|class| own[class.index()].target = transition.target);
            }
        }
        ranges.extend(own.iter().map(|range| entry(range.last.index() << 16 | range.first.index(), range.target)));
    }
    heads.push(entry(rows.len() + 1 + ranges.len(), DEAD));
    [heads, ranges].concat().into_flattened()
}

/// The default state of each state, or the sink for none.
///
/// A state within a keyword is the identifier's state but for a letter or two, and most of its classes
/// lead there. So states are grouped by their chief target, and the one with the fewest ranges in each
/// group is the default of the others, if that saves anything.
fn defaults(rows: &[Row]) -> Vec<StateId> {
    let mut groups: BTreeMap<StateId, Vec<usize>> = BTreeMap::new();
    for (state, row) in rows.iter().enumerate() {
        let mut widths: BTreeMap<StateId, usize> = BTreeMap::new();
        row.iter().for_each(|transition| *widths.entry(transition.target).or_default() += transition.class_count());
        if let Some((chief, _)) = widths.into_iter().max_by_key(|&(_, width)| width) {
            groups.entry(chief).or_default().push(state);
        }
    }
    let mut defaults = vec![DEAD; rows.len()];
    for group in groups.values() {
        let Some(&plainest) = group.iter().min_by_key(|&&state| rows[state].len()) else { continue };
        for &state in group {
            if state != plainest && exceptions(&rows[state], &rows[plainest]).len() < rows[state].len() {
                defaults[state] = StateId::new(plainest);
            }
        }
    }
    defaults
}

/// Where `row` differs from `default`. These may lead to the sink.
fn exceptions(mut row: &[Transition], mut default: &[Transition]) -> Row {
    /// The target of `class`, and a class up to which that holds. Drops the transitions before it.
    fn at(row: &mut &[Transition], class: u32) -> (StateId, u32) {
        match *row {
            [passed, rest @ ..] if passed.last.0 < class => {
                *row = rest;
                at(row, class)
            }
            [next, ..] if next.first.0 <= class => (next.target, next.last.0),
            [next, ..] => (DEAD, next.first.0 - 1),
            [] => (DEAD, u32::MAX),
        }
    }
    let (mut exceptions, mut first) = (Row::new(), 0);
    loop {
        let ((target, own_last), (usual, usual_last)) = (at(&mut row, first), at(&mut default, first));
        let last = own_last.min(usual_last);
        if last == u32::MAX {
            return exceptions;
        }
        if target != usual {
            Transition { first: ClassId(first), last: ClassId(last), target }.append_to(&mut exceptions);
        }
        first = last + 1;
    }
}

#[cfg(all(test, feature = "internal-tools"))]
mod tests {
    use super::*;
    use crate::runtime::sparse::sparse_step;

    #[test]
    fn every_cell_reads_back() {
        let mut seed = 1u64;
        let mut below = |bound: usize| {
            seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1);
            (seed >> 33) as usize % bound
        };
        for class_count in [1, 2, 7, 40, 300] {
            // Each row is an earlier one with a few or many cells changed.
            let mut dense = vec![vec![0; class_count], Vec::from_iter((0..class_count).map(|_| below(3).min(1)))];
            for _ in 2..100 {
                let mut row = dense[below(dense.len())].clone();
                (0..[0, 1, 2, 3, 5, 90][below(6)]).for_each(|_| row[below(class_count)] = below(2) * below(100));
                dense.push(row);
            }
            let mut dfa = Dfa::new(class_count);
            for row in &dense[1..] {
                let state = dfa.add_state(Vec::new());
                (0..).zip(row).for_each(|(class, &target)| dfa.set(state, ClassId(class), StateId::new(target)));
            }
            let rows = Vec::from_iter((0..100).map(|state| dfa.transitions(StateId(state)).to_vec()));
            let (table, defaults) = (table(&rows, class_count), defaults(&rows));
            assert!(defaults.iter().all(|default| defaults[default.index()] == DEAD));
            for (state, row) in dense.iter().enumerate() {
                let read = (0..class_count).map(|class| sparse_step(&table, class_count, state, class));
                assert_eq!(&Vec::from_iter(read), row);
            }
        }
    }
}
