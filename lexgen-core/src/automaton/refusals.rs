//! The errors for a grammar whose automaton is past the limits.

use crate::diagnostic::{Diagnostic, Place};
use crate::ir::grammar::Grammar;
use crate::ir::id::RuleId;
use crate::limits::Budget;

pub fn too_many_classes(grammar: &Grammar, budget: &Budget) -> Vec<Diagnostic> {
    let size = |index: &usize| grammar.rules[*index].matcher.as_ref().map_or(0, |matcher| matcher.head.size);
    let largest = RuleId::new((0..grammar.rules.len()).max_by_key(size).unwrap_or(0));
    if budget.is_out_of_work() {
        return too_large(grammar, largest, budget);
    }
    let (name, place) = culprit(grammar, largest);
    let message = format!("with rule `{name}`, the rules tell more than {} classes of characters apart", u16::MAX);
    vec![Diagnostic::error(place, message).help("match a whole class, and look the text up in an action")]
}

pub fn too_large(grammar: &Grammar, rule: RuleId, budget: &Budget) -> Vec<Diagnostic> {
    let (limits, (name, place)) = (&grammar.options().limits, culprit(grammar, rule));
    let (fault, help) = match budget.is_out_of_work() {
        true => (
            format!("too much work to build, for the limit of {} steps", Budget::work(limits)),
            "long counted repeats and many large classes are the usual causes: match loosely and check in an action, \
             or allow more steps by raising `#[lexer(max_states = …)]`",
        ),
        false => (
            format!("too large for the limit of {} states", limits.states),
            "a long counted repeat after an overlapping `*` is the usual cause: match loosely and check in an action, \
             or raise the limit with `#[lexer(max_states = …)]`, which also bounds the work of building them",
        ),
    };
    vec![Diagnostic::error(place, format!("rule `{name}` makes the automaton {fault}")).help(help)]
}

fn culprit(grammar: &Grammar, rule: RuleId) -> (String, Place) {
    match grammar.rules.get(rule.index()) {
        Some(rule) => (rule.name.clone(), rule.place.clone()),
        None => (grammar.header.name.to_string(), grammar.header.name.span().into()),
    }
}
