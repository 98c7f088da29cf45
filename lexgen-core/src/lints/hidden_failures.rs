//! Finds the actions that may fail inside a macro, where `scan` has no state to run them with.

use super::defaults::is_seen_to_have_default;
use crate::diagnostic::{Diagnostic, Lint};
use crate::ir::grammar::{Grammar, Outcome, Rule};

/// Each note, with the lints that are allowed where it stands.
pub fn hidden_failures(grammar: &Grammar) -> Vec<(&[Lint], Diagnostic)> {
    let Some(state) = grammar.options().state.as_ref().filter(|_| grammar.options().batch) else { return Vec::new() };
    let has_field =
        |rule: &Rule| matches!(rule.outcome, Outcome::Token(kind) if !grammar.kinds[kind.index()].fields.is_empty());
    let actions = || grammar.rules.iter().filter_map(|rule| Some((rule, &rule.action.as_ref()?.powers)));
    // As `Exits::batch_runs_code`. Such a batch always has a state, and runs these actions too.
    let runs_code = !grammar.conditions.is_empty()
        || actions().any(|(rule, powers)| powers.steers || powers.fails && !has_field(rule));
    if runs_code || is_seen_to_have_default(state, &grammar.items) {
        return Vec::new();
    }
    let mut notes = Vec::new();
    for (rule, _) in actions().filter(|(rule, powers)| powers.has_macro && !has_field(rule)) {
        let result = match rule.outcome {
            Outcome::Token(_) => "gives its kind",
            Outcome::Skip | Outcome::More => "goes on",
            Outcome::Error(_) => continue,
        };
        let message = format!(
            "a macro in the action of rule `{}` may hide a `return`: if the state has no `Default`, \
             `scan` cannot run this action, and {result} even where it would fail",
            rule.name
        );
        let note = Diagnostic::warning(Lint::HiddenFailure, &rule.place, message);
        notes.push((&rule.allowed[..], note.help("use `scan_with`, or derive `Default` for the state")));
    }
    notes
}
