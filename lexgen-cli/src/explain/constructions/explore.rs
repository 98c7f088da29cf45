//! The work list behind every deterministic construction. They differ only in what a state is.

use std::collections::HashMap;
use std::hash::Hash;

use crate::explain::automaton::{Alphabet, Automaton, StateId, Symbol};
use crate::explain::budget::{Budget, TooLarge};

/// Hashing and storing a move costs about as much as this many steps of set arithmetic.
const STEPS_PER_MOVE: usize = 8;

/// A DFA whose states are not yet named, and what each of them is.
pub struct Explored<K> {
    automaton: Automaton,
    keys: Vec<K>,
}

/// Finds all that `start` leads to, breadth first. `next` gives `None` in place of the sink.
pub fn explore<K: Clone + Eq + Hash>(
    alphabet: &Alphabet,
    budget: &Budget,
    start: K,
    mut next: impl FnMut(&K, Symbol) -> Result<Option<K>, TooLarge>,
) -> Result<Explored<K>, TooLarge> {
    let mut automaton = Automaton::with_drawn_labels();
    let mut ids = HashMap::from([(start.clone(), automaton.add_state("", String::new()))]);
    let mut keys = vec![start];
    automaton.add_start(StateId(0));
    let mut done = 0;
    while done < keys.len() {
        let mut moves = Vec::new();
        for symbol in alphabet.symbols() {
            budget.spend(STEPS_PER_MOVE)?;
            let Some(key) = next(&keys[done], symbol)? else { continue };
            let target = *ids.entry(key).or_insert_with_key(|key| {
                keys.push(key.clone());
                automaton.add_state("", String::new())
            });
            moves.push((symbol, target));
        }
        budget.check_states(keys.len())?;
        automaton.add_moves(StateId(done), moves);
        done += 1;
    }
    Ok(Explored { automaton, keys })
}

impl<K> Explored<K> {
    /// Marks the accepting states, drops those that lead to none, and names the rest.
    pub fn finish(
        self,
        accepting: impl Fn(&K) -> bool,
        name: impl Fn(usize) -> String,
        label: impl Fn(&K) -> String,
    ) -> Automaton {
        let Explored { mut automaton, keys } = self;
        for (state, key) in automaton.states.iter_mut().zip(&keys) {
            state.accepting = accepting(key);
            state.label = label(key);
        }
        let useful = automaton.can_reach(automaton.ids().filter(|&id| automaton[id].accepting));
        let mut automaton = automaton.restrict(&useful);
        for (index, state) in automaton.states.iter_mut().enumerate() {
            state.name = name(index);
        }
        automaton
    }
}
