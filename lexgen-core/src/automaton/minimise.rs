//! Hopcroft's algorithm.
//!
//! States that cannot reach a match are first merged into the sink, and edges into the sink are
//! left out. That is sound as long as every first block starts as a splitter.

use crate::automaton::dfa::{DEAD, Dfa};
use crate::ir::id::{ClassId, StateId};
use std::collections::HashMap;

/// The minimal automaton, with states numbered breadth first from the starts.
pub fn minimise(dfa: &Dfa) -> Dfa {
    let mut incoming: Vec<Vec<(ClassId, StateId)>> = vec![Vec::new(); dfa.state_count()];
    for state in dfa.states() {
        for (class, &target) in dfa.row(state).iter().enumerate() {
            if target.0 != DEAD.0 {
                incoming[target.index()].push((ClassId::new(class), state));
            }
        }
    }
    let mut partition = Partition::by_accepts(dfa, &live_states(dfa, &incoming));
    let mut splitters: Vec<usize> = (1..partition.blocks.len()).collect();
    let mut sources = vec![Vec::new(); dfa.class_count];
    let mut classes = Vec::new();
    while let Some(splitter) = splitters.pop() {
        for state in partition.members(splitter) {
            for &(class, source) in &incoming[state.index()] {
                let list = &mut sources[class.index()];
                if list.is_empty() {
                    classes.push(class);
                }
                list.push(source);
            }
        }
        for class in classes.drain(..) {
            // The new block is the smaller half: the other is waiting, or already accounted for.
            partition.split(&sources[class.index()], &mut splitters);
            sources[class.index()].clear();
        }
    }
    quotient(dfa, &partition)
}

fn live_states(dfa: &Dfa, incoming: &[Vec<(ClassId, StateId)>]) -> Vec<bool> {
    let mut live: Vec<bool> = dfa.accepts.iter().map(|rules| !rules.is_empty()).collect();
    let mut pending: Vec<StateId> = dfa.states().filter(|state| live[state.index()]).collect();
    while let Some(state) = pending.pop() {
        for &(_, source) in &incoming[state.index()] {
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

    /// Parts `chosen` from the rest of their blocks, and adds the new blocks to `created`.
    fn split(&mut self, chosen: &[StateId], created: &mut Vec<usize>) {
        for &state in chosen {
            let index = self.block_of[state.index()];
            let block = &mut self.blocks[index];
            if block.end - block.start == 1 {
                continue;
            }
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
        for (class, &target) in dfa.row(original).iter().enumerate() {
            if target.0 != DEAD.0 {
                let target = visit(target, &mut minimal, &mut representatives);
                minimal.set(StateId::new(state), ClassId::new(class), target);
            }
        }
        state += 1;
    }
    minimal
}
