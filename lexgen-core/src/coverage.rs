//! Finds the shortest input that no rule matches, for `lexgen check`.

use crate::interpreter::Interpreter;
use crate::ir::edge::Side;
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
    let search = |mode: ModeId, before: Side, front: &str| {
        let mut candidates = vec![(Vec::new(), dfa.starts_of(mode)[before as usize])];
        for _ in 0..automaton.contexts.guard_reach + 3 {
            let mut longer = Vec::new();
            for ((before, state), &class) in
                candidates.iter().flat_map(|candidate| classes.iter().map(move |class| (candidate, class)))
            {
                let (path, state) = ([&before[..], &[class]].concat(), dfa.step(*state, class));
                if dfa.accepts[state.index()].last().is_some_and(|rule| grammar.rules[rule.index()].guard().is_none()) {
                    continue;
                }
                let input = [front.as_bytes(), &example_bytes(grammar, automaton, &path)].concat();
                if !interpreter.matches(&input, front.len(), mode) {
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
    let in_row = |mode: ModeId| {
        let starts = dfa.starts_of(mode);
        let is_new = |before: Side| !starts[..before as usize].contains(&starts[before as usize]);
        let fronts = Side::BEFORE.into_iter().zip([" ", "\n", "", "\r", "a", "é"]);
        fronts.filter(|&(before, front)| is_new(before) && (front.is_ascii() || !grammar.options().bytes)).find_map(
            |(before, front)| {
                search(mode, before, front).map(|input| match before {
                    Side::Other => input,
                    Side::Nothing => format!("{input} at the start"),
                    _ => format!("{input} after {front:?}"),
                })
            },
        )
    };
    let in_mode = |mode: ModeId| {
        let is_covered =
            |row| grammar.rules.iter().any(|rule| rule.is_otherwise && grammar.rows_of(rule).any(|own| own == row));
        let mut rows = grammar.rows(mode).zip(&grammar.previous.examples).filter(|&(row, _)| !is_covered(row));
        rows.find_map(|(row, previous)| {
            let after = previous.map(|kind| format!(" after `{}`", grammar.kinds[kind.index()].name));
            Some(in_row(row)? + &after.unwrap_or_default())
        })
    };
    (0..grammar.modes.len()).map(ModeId::new).map(in_mode).collect()
}
