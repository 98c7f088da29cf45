//! A tagged DFA (after Laurikari, 2000), for text whose groups depend on what comes later.
//!
//! A state is a list of *threads*, the readings of the text so far, with the preferred one first.
//! A thread is a state of the [`Nfa`], and for each tag the *slot* that holds its offset. Threads
//! that share an offset share a slot. Each tag's slots are numbered in order of first use, so
//! states that differ only in their numbering are one state, and the edges carry the moves that
//! renumber. A tag is set on the edge after its mark, which spares the sets that the next
//! character rules out.

use super::classes::Letters;
use super::nfa::{Nfa, NfaId, State};
use super::steps::{Machine, Tag};
use super::tree::Tree;
use crate::ir::id::ClassId;
use crate::limits::{Budget, TooLarge};
use std::collections::{HashMap, HashSet};

/// The register that holds the offset reached, and one that breaks a cycle of moves.
const HERE: u16 = 0;
const SPARE: u16 = 1;
/// The registers lie on the stack.
const MOST_REGISTERS: usize = 4096;
/// The row at which the machine stops.
const STOP: u32 = u32::MAX;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Thread {
    state: NfaId,
    /// By tag. `None` for one that is being set.
    slots: Vec<Option<u16>>,
}

pub fn machine(parts: &[&Tree], letters: &Letters, budget: &mut Budget) -> Result<Machine, TooLarge> {
    let nfa = Nfa::new(parts, budget)?;
    let marks = nfa.states.iter().filter_map(|state| if let State::Mark(tag, _) = state { Some(*tag) } else { None });
    let mut tags: Vec<Tag> = marks.collect();
    tags.sort_unstable();
    tags.dedup();
    let alphabet = &letters.alphabet;
    let mut builder = Builder {
        marks_ahead: nfa.marks_ahead(),
        states: vec![vec![Thread { state: nfa.start, slots: vec![Some(0); tags.len()] }]],
        rows: HashMap::new(),
        programs: HashMap::from([(Vec::new(), 0)]),
        machine: Machine {
            narrow: (0..if letters.text { 0x80 } else { 0x100 }).map(|code| alphabet.class_of(code).0 as u16).collect(),
            wide: Vec::new(),
            columns: alphabet.class_count() + 2,
            edges: Vec::new(),
            moves: vec![packed_move((HERE, HERE))],
            tags: tags.iter().map(|tag| tag.0).collect(),
            registers: 2 + tags.len(),
        },
        tags,
        nfa: &nfa,
        letters,
        budget,
    };
    builder.rows.insert(builder.states[0].clone(), 0);
    let mut done = 0;
    while let Some(threads) = builder.states.get_mut(done).map(std::mem::take) {
        builder.add_row(threads)?;
        done += 1;
    }
    let wide = if letters.text { wide_classes(letters, &builder.machine) } else { Vec::new() };
    Ok(Machine { wide, ..builder.machine })
}

/// Where each run of one class starts, from 0x80 up. Classes that the machine treats alike, as it
/// does those that only other parts of the rule tell apart, count as one.
fn wide_classes(letters: &Letters, machine: &Machine) -> Vec<(u32, u16)> {
    let mut first_with = HashMap::new();
    let column = |class| Vec::from_iter(machine.edges.iter().skip(class).step_by(machine.columns));
    let alike =
        (0..letters.alphabet.class_count()).map(|class| *first_with.entry(column(class)).or_insert(class as u16));
    let alike = Vec::from_iter(alike);
    let (mut runs, mut code) = (Vec::new(), 0x80);
    while code <= char::MAX.into() {
        let (class, last) = letters.alphabet.run_at(code);
        runs.push((code, alike[class.index()]));
        code = last + 1;
    }
    runs.dedup_by_key(|run| run.1);
    runs
}

struct Builder<'a> {
    nfa: &'a Nfa,
    letters: &'a Letters,
    marks_ahead: Vec<bool>,
    tags: Vec<Tag>,
    states: Vec<Vec<Thread>>,
    /// Where each state's edges start, and where each list of moves does.
    rows: HashMap<Vec<Thread>, u32>,
    programs: HashMap<Vec<(u16, u16)>, u32>,
    machine: Machine,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    fn add_row(&mut self, threads: Vec<Thread>) -> Result<(), TooLarge> {
        let (closure, classes) = (self.closure(threads)?, self.letters.alphabet.class_count());
        let (this_row, mut stays, mut leaves) = (self.machine.edges.len() as u32, false, Vec::new());
        for column in 0..=classes {
            self.budget.spend(4 + closure.len())?;
            let mut reached = HashSet::new();
            let moved = closure.iter().filter_map(|thread| {
                let state = match &self.nfa.states[thread.state.0] {
                    State::Read(classes, next) if classes.contains(ClassId::new(column)) => *next,
                    // After the classes comes the end of the text.
                    State::Accept if column == classes => thread.state,
                    _ => return None,
                };
                reached.insert(state).then(|| Thread { state, slots: thread.slots.clone() })
            });
            let mut next: Vec<Thread> = moved.collect();
            self.budget.spend(next.len() * (4 + self.tags.len()))?;
            let can_come = !next.is_empty() && column < classes;
            let (moves, row) = (self.renumber(&mut next)?, self.row(next)?);
            match (moves, row) == (0, this_row) {
                true => stays = true,
                false => leaves.extend(can_come.then(|| ClassId::new(column))),
            }
            self.machine.edges.push((u64::from(moves) << 32 | u64::from(row)).to_le_bytes());
        }
        self.machine.edges.push(self.stops(&leaves).filter(|_| stays).unwrap_or_default());
        Ok(())
    }

    /// The last entry of a row whose state is left by `classes`, if they are one or two bytes.
    fn stops(&self, classes: &[ClassId]) -> Option<[u8; 8]> {
        let ranges = classes.iter().flat_map(|class| &self.letters.alphabet.classes[class.index()]);
        let codes = Vec::from_iter(ranges.flat_map(|&(low, high)| low..=high).take(3));
        let are_bytes = codes.len() <= 2 && codes.iter().all(|&code| (code as usize) < self.machine.narrow.len());
        are_bytes.then_some([1, *codes.first()? as u8, *codes.last()? as u8, 0, 0, 0, 0, 0])
    }

    /// Follows forks and marks. Of the threads that reach one state, the preferred one goes on.
    fn closure(&mut self, mut pending: Vec<Thread>) -> Result<Vec<Thread>, TooLarge> {
        pending.reverse();
        let (mut seen, mut closure) = (HashSet::new(), Vec::new());
        while let Some(mut thread) = pending.pop() {
            self.budget.spend(4 + self.tags.len())?;
            match &self.nfa.states[thread.state.0] {
                _ if !seen.insert(thread.state) => {}
                State::Fork(ways) => {
                    pending.extend(ways.iter().rev().map(|&state| Thread { state, slots: thread.slots.clone() }));
                }
                State::Mark(tag, next) => {
                    thread.slots[self.tags.partition_point(|known| known < tag)] = None;
                    pending.push(Thread { state: *next, ..thread });
                }
                State::Read(..) | State::Accept => closure.push(thread),
            }
        }
        Ok(closure)
    }

    /// Numbers the threads' slots afresh, and returns where the moves that do so start.
    fn renumber(&mut self, threads: &mut [Thread]) -> Result<u32, TooLarge> {
        let (tags, mut moves) = (self.tags.len(), Vec::new());
        let register = |tag: usize, slot: usize| 2 + slot * tags + tag;
        for tag in 0..tags {
            let mut sources: Vec<Option<u16>> = Vec::new();
            for thread in &mut *threads {
                self.budget.spend(sources.len() / 8)?;
                let slot = sources.iter().position(|&source| source == thread.slots[tag]).unwrap_or_else(|| {
                    sources.push(thread.slots[tag]);
                    sources.len() - 1
                });
                thread.slots[tag] = Some(slot as u16);
                self.machine.registers = self.machine.registers.max(register(tag, slot) + 1);
                if self.machine.registers > MOST_REGISTERS {
                    return Err(TooLarge);
                }
            }
            let source = |slot: &Option<u16>| slot.map_or(HERE, |slot| register(tag, slot.into()) as u16);
            let copies = sources.iter().enumerate().map(|(slot, old)| (register(tag, slot) as u16, source(old)));
            moves.extend(one_at_a_time(copies.filter(|(to, from)| to != from).collect()));
        }
        let all = &mut self.machine.moves;
        Ok(*self.programs.entry(moves).or_insert_with_key(|moves| {
            let start = all.len() as u32;
            all.extend(moves.iter().copied().chain([(HERE, HERE)]).map(packed_move));
            start
        }))
    }

    fn row(&mut self, threads: Vec<Thread>) -> Result<u32, TooLarge> {
        // Once every reading has the same tags for good, the rest of the text does not matter.
        if threads.iter().all(|thread| !self.marks_ahead[thread.state.0] && thread.slots == threads[0].slots) {
            return Ok(STOP);
        }
        if let Some(&row) = self.rows.get(&threads) {
            return Ok(row);
        }
        let row = u32::try_from(self.states.len() * self.machine.columns).map_err(|_| TooLarge)?;
        self.states.push(threads.clone());
        self.budget.allow_states(self.states.len())?;
        self.rows.insert(threads, row);
        Ok(row)
    }
}

fn packed_move((to, from): (u16, u16)) -> [u8; 4] {
    (u32::from(from) << 16 | u32::from(to)).to_le_bytes()
}

/// Orders moves, as `(to, from)`, that are meant to happen at once. No two share either register.
fn one_at_a_time(moves: Vec<(u16, u16)>) -> Vec<(u16, u16)> {
    let mut source_of: HashMap<u16, u16> = moves.iter().copied().collect();
    let sources: HashSet<u16> = source_of.values().copied().collect();
    let mut ordered = Vec::new();
    // A chain starts at a register that nothing reads. All that is left after the chains is cycles.
    let (chains, cycles): (Vec<u16>, Vec<u16>) = moves.iter().map(|(to, _)| to).partition(|to| !sources.contains(to));
    for first in chains.into_iter().chain(cycles) {
        if sources.contains(&first) && source_of.contains_key(&first) {
            ordered.push((SPARE, first));
        }
        let mut to = first;
        while let Some(from) = source_of.remove(&to) {
            ordered.push((to, if from == first { SPARE } else { from }));
            to = from;
        }
    }
    ordered
}
