//! Finds the rules that match, but never win.

use crate::automaton::Automaton;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::ir::grammar::Grammar;
use crate::ir::id::{ClassId, RuleId};

/// Characters that case folding adds to a letter, though nobody spells a word with them: the long
/// s, and the Kelvin, Angstrom and Ohm signs. Each comes with its letter's two usual forms.
const STRAYS: [(char, [char; 2]); 4] =
    [('\u{17F}', ['s', 'S']), ('\u{212A}', ['k', 'K']), ('\u{212B}', ['å', 'Å']), ('\u{2126}', ['ω', 'Ω'])];

#[derive(Clone)]
pub struct Hidden {
    /// Who wins on the rule's shortest match.
    pub winner: RuleId,
    pub example: Vec<ClassId>,
}

/// By rule. A win that needs a stray character does not count, unless the rule asks for that one.
pub fn hidden_rules(grammar: &Grammar, automaton: &Automaton) -> Vec<Option<Hidden>> {
    let mut hidden = search(grammar, automaton, &automaton.subsets.dfa);
    let strays = stray_classes(grammar, automaton);
    if strays.is_empty() {
        return hidden;
    }
    let mut without = automaton.subsets.dfa.clone();
    for state in without.states() {
        strays.iter().for_each(|&class| without.set(state, class, DEAD));
    }
    let class_of = |character: char| automaton.alphabet.class_of(character.into());
    let mut found = search(grammar, automaton, &without);
    for position in &automaton.glushkov.positions {
        let reads = |character| position.classes.as_ref().is_some_and(|classes| classes.contains(&class_of(character)));
        let found = &mut found[position.rule.index()];
        if found.is_some() && STRAYS.iter().any(|&(stray, usual)| reads(stray) && !usual.into_iter().all(reads)) {
            *found = None;
        }
    }
    hidden.iter_mut().zip(found).for_each(|(hidden, found)| *hidden = hidden.take().or(found));
    hidden
}

/// The classes that hold nothing but strays.
fn stray_classes(grammar: &Grammar, automaton: &Automaton) -> Vec<ClassId> {
    let is_stray = |character: u32| STRAYS.iter().any(|&(stray, _)| u32::from(stray) == character);
    let only_strays = |class: &ClassId| {
        automaton.alphabet.classes[class.index()].iter().flat_map(|&(low, high)| low..=high).all(is_stray)
    };
    let strays = STRAYS.iter().map(|&(stray, _)| u32::from(stray)).filter(|&stray| stray <= grammar.last_char());
    strays.map(|stray| automaton.alphabet.class_of(stray)).filter(only_strays).collect()
}

/// `dfa` is the subset automaton, perhaps without some of its edges.
fn search(grammar: &Grammar, automaton: &Automaton, dfa: &Dfa) -> Vec<Option<Hidden>> {
    let mut wins = vec![false; grammar.rules.len()];
    let (mut reached, mut pending) = (vec![false; dfa.state_count()], dfa.starts.clone());
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut reached[state.index()], true) {
            dfa.accepts[state.index()].iter().for_each(|rule| wins[rule.index()] = true);
            pending.extend(dfa.transitions(state).iter().map(|transition| transition.target));
        }
    }
    let mut hidden = vec![None; wins.len()];
    if automaton.glushkov.rules.keys().all(|rule| wins[rule.index()]) {
        return hidden;
    }
    let mut starts = dfa.starts.clone();
    starts.dedup();
    for start in starts {
        let paths = dfa.shortest_paths(start);
        for &state in &paths.order {
            for rule in
                automaton.glushkov.markers(&automaton.subsets.sets[state.index()]).filter(|rule| !wins[rule.index()])
            {
                let winner = dfa.accepts[state.index()].iter().rfind(|&&winner| winner < rule);
                if let (None, Some(&winner)) = (&hidden[rule.index()], winner) {
                    hidden[rule.index()] = Some(Hidden { winner, example: paths.to(state) });
                }
            }
        }
    }
    hidden
}
