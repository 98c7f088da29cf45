//! Finds the shortest input that no rule matches.

use crate::automaton::start_index;
use crate::interpreter::Interpreter;
use crate::ir::id::{ClassId, ModeId};
use crate::lints::{example_bytes, spell};
use crate::pipeline::Compiled;

/// Guards can multiply the inputs to try. Past this many of one length, the rest are left out.
const MOST_CANDIDATES: usize = 100_000;

/// For each mode, that input in quotes, or `None` if every input has a match.
///
/// One character settles it, unless its match depends on a guard that more text can fail.
pub fn shortest_unmatched(compiled: &Compiled) -> Vec<Option<String>> {
    let Compiled { grammar, automaton, .. } = compiled;
    let (dfa, interpreter) = (&automaton.dfa, Interpreter::new(compiled));
    let mut classes: Vec<ClassId> = (0..dfa.class_count).map(ClassId::new).collect();
    classes.sort_by_key(|&class| !(0x21..0x7F).contains(&automaton.alphabet.example(class)));
    let search = |mode: ModeId| {
        let mut candidates = vec![(Vec::new(), dfa.starts[start_index(mode, false)])];
        for _ in 0..automaton.contexts.guard_reach + 3 {
            let mut longer = Vec::new();
            for ((before, state), &class) in
                candidates.iter().flat_map(|candidate| classes.iter().map(move |class| (candidate, class)))
            {
                let (path, state) = ([&before[..], &[class]].concat(), dfa.step(*state, class));
                if dfa.accepts[state.index()].last().is_some_and(|rule| grammar.rules[rule.index()].guard().is_none()) {
                    continue;
                }
                // The space keeps the input away from a line start, where more rules apply.
                if !interpreter.matches(&[b" ", &example_bytes(grammar, automaton, &path)[..]].concat(), 1, mode) {
                    return Some(spell(grammar, automaton, &path));
                }
                if longer.len() * classes.len() < MOST_CANDIDATES {
                    longer.push((path, state));
                }
            }
            candidates = longer;
        }
        None
    };
    (0..grammar.modes.len()).map(ModeId::new).map(search).collect()
}
