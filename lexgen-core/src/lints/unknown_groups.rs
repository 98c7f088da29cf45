//! Finds the calls `lex.group("name")` that can only give `None`.

use crate::diagnostic::{Diagnostic, Lint};
use crate::ir::grammar::Grammar;

/// Each note, with the lints that are allowed where it stands.
pub fn unknown_groups(grammar: &Grammar) -> Vec<(&[Lint], Diagnostic)> {
    let mut notes = Vec::new();
    for rule in &grammar.rules {
        let known = || rule.groups.iter().map(|group| group.name.as_str());
        for (name, span) in rule.action.iter().flat_map(|action| &action.powers.groups) {
            if known().all(|known| known != name) {
                let message = format!("rule `{}` has no group {name:?}, so this is always `None`", rule.name);
                let note = Diagnostic::warning(Lint::UnknownGroup, *span, message);
                let help = "name that part of the pattern, as in `(?<name>…)`; a plain `(…)` captures nothing";
                notes.push((&rule.allowed[..], note.suggest(name, known(), help)));
            }
        }
    }
    notes
}
