//! Hopcroft's algorithm.
//!
//! States that cannot reach a match are first merged into the sink, and edges into the sink are
//! left out. That is sound as long as every first block starts as a splitter.
//!
//! A splitter parts states by the whole set of classes on which they enter it. That gives the same
//! blocks as a class at a time, but costs only as much as there are ranges.

use crate::automaton::dfa::{DEAD, Dfa, Transition};
use crate::ir::id::StateId;
use std::collections::HashMap;

/// The first and the last of some classes in a row, in the high and the low half. One number sorts quickly.
type Range = u64;

/// The minimal automaton, with states numbered breadth first from the starts.
pub fn minimise(dfa: &Dfa) -> Dfa {
    let mut incoming: Vec<Vec<(StateId, Range)>> = vec![Vec::new(); dfa.state_count()];
    for state in dfa.states() {
        for Transition { first, last, target } in dfa.transitions(state) {
            incoming[target.index()].push((state, Range::from(first.0) << 32 | Range::from(last.0)));
        }
    }
    let mut partition = Partition::by_accepts(dfa, &live_states(dfa, &incoming));
    let mut splitters: Vec<usize> = (1..partition.blocks.len()).collect();
    // By source: the classes on which it enters the splitter.
    let mut entries: Vec<Vec<Range>> = vec![Vec::new(); dfa.state_count()];
    let mut sources = Vec::new();
    while let Some(splitter) = splitters.pop() {
        for state in partition.members(splitter) {
            for &(source, range) in &incoming[state.index()] {
                if partition.is_alone(source) {
                    continue;
                }
                let ranges = &mut entries[source.index()];
                if ranges.is_empty() {
                    sources.push(source);
                }
                ranges.push(range);
            }
        }
        sources.iter().for_each(|source| join(&mut entries[source.index()]));
        sources.sort_unstable_by_key(|source| &entries[source.index()]);
        for alike in sources.chunk_by(|a, b| entries[a.index()] == entries[b.index()]) {
            // The new block is the smaller half: the other is waiting, or already accounted for.
            partition.split(alike, &mut splitters);
        }
        sources.drain(..).for_each(|source| entries[source.index()].clear());
    }
    quotient(dfa, &partition)
}

/// Sorts `ranges` and joins those that touch, so that equal sets of classes are equal lists.
fn join(ranges: &mut Vec<Range>) {
    const LAST: Range = u32::MAX as Range;
    if ranges.len() > 1 {
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = (*kept & LAST) + 1 == *next >> 32;
            if touches {
                *kept = *kept & !LAST | *next & LAST;
            }
            touches
        });
    }
}

fn live_states(dfa: &Dfa, incoming: &[Vec<(StateId, Range)>]) -> Vec<bool> {
    let mut live: Vec<bool> = dfa.accepts.iter().map(|rules| !rules.is_empty()).collect();
    let mut pending: Vec<StateId> = dfa.states().filter(|state| live[state.index()]).collect();
    while let Some(state) = pending.pop() {
        for &(source, _) in &incoming[state.index()] {
            if !std::mem::replace(&mut live[source.index()], true) {
                pending.push(source);
            }
        }
    }
    live
}

/// A stretch of `Partition::states`. The first `marked` are about to leave it.
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

/// Block 0 holds the dead states.
struct Partition {
    states: Vec<StateId>,
    slot: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

impl Partition {
    fn by_accepts(dfa: &Dfa, live: &[bool]) -> Self {
        let mut groups = vec![vec![DEAD]];
        let mut group_of = HashMap::new();
        for state in dfa.states() {
            let group = match live[state.index()] {
                true => *group_of.entry(&dfa.accepts[state.index()]).or_insert(groups.len()),
                false => 0,
            };
            groups.resize(groups.len().max(group + 1), Vec::new());
            groups[group].push(state);
        }
        let unset = vec![0; dfa.state_count()];
        let mut partition = Partition {
            states: Vec::new(),
            slot: unset.clone(),
            block_of: unset,
            blocks: Vec::new(),
            touched: Vec::new(),
        };
        for (block, group) in groups.into_iter().enumerate() {
            let start = partition.states.len();
            partition.blocks.push(Block { start, end: start + group.len(), marked: 0 });
            for state in group {
                partition.slot[state.index()] = partition.states.len();
                partition.block_of[state.index()] = block;
                partition.states.push(state);
            }
        }
        partition
    }

    fn members(&self, block: usize) -> &[StateId] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    fn is_alone(&self, state: StateId) -> bool {
        let block = &self.blocks[self.block_of[state.index()]];
        block.end - block.start == 1
    }

    /// Parts `chosen` from the rest of their blocks, and adds the new blocks to `created`.
    fn split(&mut self, chosen: &[StateId], created: &mut Vec<usize>) {
        for &state in chosen {
            let index = self.block_of[state.index()];
            let block = &mut self.blocks[index];
            if block.marked == 0 {
                self.touched.push(index);
            }
            let (from, to) = (self.slot[state.index()], block.start + block.marked);
            block.marked += 1;
            self.slot[self.states[to].index()] = from;
            self.slot[state.index()] = to;
            self.states.swap(from, to);
        }
        while let Some(index) = self.touched.pop() {
            let block = &mut self.blocks[index];
            let middle = block.start + std::mem::take(&mut block.marked);
            let smaller = if middle == block.end {
                continue;
            } else if middle - block.start <= block.end - middle {
                std::mem::replace(&mut block.start, middle)..middle
            } else {
                middle..std::mem::replace(&mut block.end, middle)
            };
            for state in &self.states[smaller.clone()] {
                self.block_of[state.index()] = self.blocks.len();
            }
            created.push(self.blocks.len());
            self.blocks.push(Block { start: smaller.start, end: smaller.end, marked: 0 });
        }
    }
}

fn quotient(dfa: &Dfa, partition: &Partition) -> Dfa {
    let mut minimal = Dfa::new(dfa.class_count);
    let mut number = vec![None; partition.blocks.len()];
    number[0] = Some(DEAD);
    let mut representatives = vec![DEAD];
    let mut visit = |state: StateId, minimal: &mut Dfa, representatives: &mut Vec<StateId>| {
        *number[partition.block_of[state.index()]].get_or_insert_with(|| {
            representatives.push(state);
            minimal.add_state(dfa.accepts[state.index()].clone())
        })
    };
    minimal.starts = dfa.starts.iter().map(|&start| visit(start, &mut minimal, &mut representatives)).collect();
    let mut state = 1;
    while let Some(&original) = representatives.get(state) {
        for &transition in dfa.transitions(original) {
            let target = visit(transition.target, &mut minimal, &mut representatives);
            minimal.push(StateId::new(state), Transition { target, ..transition });
        }
        state += 1;
    }
    minimal
}
