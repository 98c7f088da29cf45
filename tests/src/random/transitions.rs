//! Inputs derived from the automaton, which take its transitions one by one.
//!
//! Only the inputs come from the pipeline. What their tokens must be still comes from the oracle.

use std::collections::{BTreeMap, HashSet, VecDeque};

use fastrand::Rng;
use lexgen_core::internal::{ClassId, DEAD, Dfa, Side, StateId, start_index};

use super::pick;
use crate::alphabet::{Symbol, Unit};
use crate::interpreted::Interpreted;
use crate::model::{Mode, Spec};

/// Text for each side that can lie before a token.
const BEFORE: [(Side, &str); 6] = [
    (Side::Nothing, ""),
    (Side::Other, " "),
    (Side::LineFeed, "\n"),
    (Side::Return, "\r"),
    (Side::AsciiWord, "a"),
    (Side::WideWord, "é"),
];

/// A lexer that starts in `mode`, after `before`, takes one given transition in `text`.
#[derive(Clone)]
pub struct Probe {
    pub mode: Mode,
    pub before: &'static str,
    pub text: Vec<u8>,
}

pub struct Transitions<'a> {
    unit: Unit,
    dfa: &'a Dfa,
    /// The classes that have symbols of the tests' alphabet.
    classes: Vec<(ClassId, Vec<Symbol>)>,
    /// Each state that those reach, with a shortest way there.
    arrivals: Vec<(StateId, Probe)>,
    /// By state: an index into `classes` that leads nearer to an accepting state.
    onward: Vec<Option<usize>>,
}

impl<'a> Transitions<'a> {
    pub fn new(spec: &Spec, lexer: &'a Interpreted) -> Transitions<'a> {
        let (automaton, unit) = (lexer.automaton(), spec.unit);
        let dfa = &automaton.dfa;
        let mut classes: BTreeMap<usize, Vec<Symbol>> = BTreeMap::new();
        for symbol in unit.symbols() {
            classes.entry(automaton.alphabet.class_of(unit.value(symbol)).index()).or_default().push(symbol);
        }
        let classes = Vec::from_iter(classes.into_iter().map(|(class, symbols)| (ClassId::new(class), symbols)));

        let mut pending = VecDeque::new();
        for (side, before) in BEFORE.into_iter().filter(|&(side, _)| unit == Unit::Char || side != Side::WideWord) {
            for (mode, id) in spec.modes().filter_map(|mode| Some((mode, lexer.mode_id(mode)?))) {
                pending.push_back((dfa.starts[start_index(id, side)], Probe { mode, before, text: Vec::new() }));
            }
        }
        // Modes can share states, and each mode has its own copy in the lanes.
        let (mut arrivals, mut seen) = (Vec::new(), HashSet::new());
        while let Some((state, probe)) = pending.pop_front() {
            if state == DEAD || !seen.insert((state, probe.mode.0)) {
                continue;
            }
            for (class, symbols) in &classes {
                let mut further = probe.clone();
                unit.encode(symbols[0], &mut further.text);
                pending.push_back((dfa.step(state, *class), further));
            }
            arrivals.push((state, probe));
        }
        Transitions { unit, dfa, onward: onward(dfa, &classes), classes, arrivals }
    }

    /// How many transitions there are, with those to the dead state.
    pub fn count(&self) -> usize {
        self.arrivals.len() * self.classes.len()
    }

    /// Takes the transition of this number, and goes on to the end of a token.
    pub fn probe(&self, rng: &mut Rng, number: usize) -> Probe {
        self.walk(rng, number).0
    }

    /// The probe, and the state that it ends in.
    fn walk(&self, rng: &mut Rng, number: usize) -> (Probe, StateId) {
        let (mut state, mut probe) = self.arrivals[number / self.classes.len()].clone();
        let mut next = Some(number % self.classes.len());
        while let Some((class, symbols)) = next.map(|index| &self.classes[index]) {
            self.unit.encode(*pick(rng, symbols), &mut probe.text);
            state = self.dfa.step(state, *class);
            next = self.onward[state.index()];
        }
        (probe, state)
    }

    /// One text of probes, for each pair of states of `mode` that a transition joins. After each
    /// comes a character that ends its token, if there is one.
    pub fn tour(&self, rng: &mut Rng, mode: Mode) -> Vec<u8> {
        let mut numbers = Vec::from_iter(0..self.count());
        rng.shuffle(&mut numbers);
        let (mut tour, mut seen) = (Vec::new(), HashSet::new());
        for number in numbers {
            let (from, arrival) = &self.arrivals[number / self.classes.len()];
            let to = self.dfa.step(*from, self.classes[number % self.classes.len()].0);
            if arrival.mode != mode || !seen.insert((*from, to)) {
                continue;
            }
            let (probe, state) = self.walk(rng, number);
            tour.extend([probe.before.as_bytes(), &probe.text].concat());
            let enders = self.classes.iter().filter(|(class, _)| self.dfa.step(state, *class) == DEAD);
            // A blank is the least likely to start a token that swallows the next probe.
            let ender =
                enders.flat_map(|(_, symbols)| symbols).max_by_key(|&&symbol| (symbol == b' ', symbol == b'\n'));
            if let Some(&symbol) = ender {
                self.unit.encode(symbol, &mut tour);
            }
        }
        tour
    }
}

fn onward(dfa: &Dfa, classes: &[(ClassId, Vec<Symbol>)]) -> Vec<Option<usize>> {
    let mut sources = vec![Vec::new(); dfa.state_count()];
    for state in dfa.states().filter(|state| dfa.accepts[state.index()].is_empty()) {
        for (index, (class, _)) in classes.iter().enumerate() {
            sources[dfa.step(state, *class).index()].push((state, index));
        }
    }
    let mut onward = vec![None; dfa.state_count()];
    let mut pending = VecDeque::from_iter(dfa.states().filter(|state| !dfa.accepts[state.index()].is_empty()));
    while let Some(state) = pending.pop_front() {
        for &(source, index) in &sources[state.index()] {
            if onward[source.index()].is_none() {
                onward[source.index()] = Some(index);
                pending.push_back(source);
            }
        }
    }
    onward
}
