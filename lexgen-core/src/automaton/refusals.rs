//! The errors for a grammar whose automaton is past the limits.

use crate::diagnostic::{Diagnostic, Place};
use crate::ir::grammar::Grammar;
use crate::ir::id::RuleId;
use crate::limits::{Budget, Work};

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
            format!("{}, or allow more steps by raising `#[lexer(max_states = …)]`", advice(budget.chief_work())),
        ),
        false => {
            // A word list or a plain repeat has about a state for each position, with nothing to multiply them.
            let sizes = grammar.rules.iter().flat_map(|rule| &rule.matcher).map(|matcher| matcher.head.size);
            let cause = match sizes.fold(0, usize::saturating_add) >= limits.states {
                true => advice(Work::Length),
                false => {
                    "a long counted repeat after an overlapping `*` is the usual cause: \
                     match loosely and check in an action"
                }
            };
            (
                format!("too large for the limit of {} states", limits.states),
                format!(
                    "{cause}, or raise the limit with `#[lexer(max_states = …)]`, \
                     which also bounds the work of building them"
                ),
            )
        }
    };
    vec![Diagnostic::error(place, format!("rule `{name}` makes the automaton {fault}")).help(help)]
}

/// A cause, and what to do about it.
fn advice(work: Work) -> &'static str {
    match work {
        Work::Length => {
            "the rules together are too long, with their repeats written out: \
             match loosely, and look the word up or check its length in an action"
        }
        Work::Classes => {
            "the rules tell many characters apart, and a wide class such as `\\w` is followed through them in many \
             places: use wide classes in fewer rules and repeats, or look words up in an action"
        }
        Work::Follow => {
            "too many parts of a pattern can follow one another, as when a long list of alternatives is repeated, \
             or many parts in a row are optional: match one at a time"
        }
        Work::Overlap => {
            "many parts of the patterns match the same text at once, as in a long counted repeat of text that varies \
             in length, or in many rules that start with a repeat: match loosely and check in an action"
        }
        Work::Operators => {
            "`&`, `-`, `~` and `until` are costly on large patterns: give them smaller ones, \
             and leave words out of a rule by putting their own rule above it"
        }
        Work::Lazy => "a lazy repeat is costly in a large regex: keep that regex short, or use a greedy repeat",
    }
}

fn culprit(grammar: &Grammar, rule: RuleId) -> (String, Place) {
    match grammar.rules.get(rule.index()) {
        Some(rule) => (rule.name.clone(), rule.place.clone()),
        None => (grammar.header.name.to_string(), grammar.header.name.span().into()),
    }
}
