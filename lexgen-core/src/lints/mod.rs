//! Warnings and notes: specs that work, but probably not as their author meant.

mod complements;
mod defaults;
mod examples;
mod hidden;
mod hidden_failures;
mod lookalikes;
mod shadowed;
mod unknown_groups;
mod unparsable;
mod unreachable_modes;

#[cfg(feature = "internal-tools")]
pub use examples::example_bytes;
pub use examples::spell;

use crate::automaton::Automaton;
use crate::diagnostic::{Diagnostic, Lint};
use crate::ir::edge::Edges;
use crate::ir::grammar::{Grammar, Guard, Rule};
use crate::ir::id::RuleId;
use crate::ir::spec::Spec;
use hidden::Hidden;

pub fn lints(spec: &Spec, grammar: &Grammar, automaton: &Automaton) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    let mut warn = |allowed: &[Lint], warning: Diagnostic| {
        if !is_allowed(grammar, allowed, &warning) {
            warnings.push(warning);
        }
    };
    lookalikes::misread_operators(spec).into_iter().for_each(|(allowed, warning)| warn(allowed, warning));
    for definition in &grammar.unused {
        let message = format!("the pattern `{}` is never used", definition.name);
        warn(
            &definition.allowed,
            Diagnostic::warning(Lint::UnusedPattern, definition.name.span(), message).help("remove it"),
        );
    }
    let mut wins = vec![false; grammar.rules.len()];
    automaton.dfa.accepts.iter().flatten().for_each(|rule| wins[rule.index()] = true);
    let hidden = hidden::hidden_rules(grammar, automaton);
    for (index, rule) in grammar.rules.iter().enumerate().filter(|(_, rule)| !rule.modes.is_empty()) {
        let Some(marked) = automaton.glushkov.rules.get(&RuleId::new(index)) else {
            hidden_eof(grammar, index).into_iter().for_each(|warning| warn(&rule.allowed, warning));
            continue;
        };
        if let Some(Hidden { winner, example }) = &hidden[index] {
            let winner = &grammar.rules[winner.index()];
            let mut warning = never_wins(rule, winner, &spell(grammar, automaton, example));
            if wins[index] {
                warning.message += " (only a spelling with `ſ` or a sign such as Kelvin's gets through)";
            }
            warn(&rule.allowed, warning);
        } else if !wins[index] || guard_always_fails(grammar, automaton, rule) {
            let but = if marked.fragment.nullable { " but the empty string" } else { "" };
            let warning = Diagnostic::warning(
                Lint::MatchesNothing,
                &rule.place,
                format!("rule `{}` matches nothing{but}", rule.name),
            );
            warn(&rule.allowed, warning.help("remove it, or loosen its pattern; only `eof` gives an empty token"));
            continue;
        }
        if marked.fragment.nullable {
            let message = format!("rule `{}` can match the empty string, which never gives a token", rule.name);
            let warning = Diagnostic::warning(Lint::MatchesEmpty, &rule.place, message);
            warn(&rule.allowed, warning.help("make it take at least one character, as with `+` in place of `*`"));
        }
    }
    unreachable_modes::unreachable_modes(grammar).into_iter().for_each(|(allowed, warning)| warn(allowed, warning));
    warnings
}

/// Findings that are less sure, or newer, than the warnings. Under `strict` they are warnings too.
pub fn notes(spec: &Spec, grammar: &Grammar, automaton: &Automaton) -> Vec<Diagnostic> {
    let found = [
        lookalikes::quoted_regexes(spec),
        lookalikes::lazy_ends(spec),
        lookalikes::bare_posix_classes(spec),
        complements::negated_characters(spec),
        shadowed::shadowed(spec, grammar, automaton),
        unparsable::unparsable(grammar, automaton),
        unknown_groups::unknown_groups(grammar),
        hidden_failures::hidden_failures(grammar),
    ];
    let shown = found.into_iter().flatten().filter(|(allowed, note)| !is_allowed(grammar, allowed, note));
    shown.map(|(_, note)| Diagnostic { is_note: !grammar.options().strict, ..note }).collect()
}

fn is_allowed(grammar: &Grammar, allowed: &[Lint], finding: &Diagnostic) -> bool {
    allowed.iter().chain(&grammar.header.attributes.allowed).any(|&lint| Some(lint) == finding.lint)
}

fn hidden_eof(grammar: &Grammar, index: usize) -> Option<Diagnostic> {
    let rule = &grammar.rules[index];
    let hides = |other: &Rule| {
        (other.matcher.is_none(), other.is_otherwise) == (true, rule.is_otherwise)
            && (other.condition.is_none() || other.condition == rule.condition)
    };
    let earlier =
        |row| grammar.rules[..index].iter().find(|other| hides(other) && grammar.rows_of(other).any(|own| own == row));
    let winners: Vec<&Rule> = grammar.rows_of(rule).map(earlier).collect::<Option<_>>()?;
    Some(never_wins(rule, winners.first()?, if rule.is_otherwise { "all other text" } else { "the end of input" }))
}

fn never_wins(rule: &Rule, winner: &Rule, example: &str) -> Diagnostic {
    let message = format!("rule `{}` can never win: {example} goes to `{}`", rule.name, winner.name);
    Diagnostic::warning(Lint::UnreachableRule, &rule.place, message)
        .related(&winner.place, "this earlier rule matches it too")
        .help(match rule.name == winner.name {
            true => "among matches of one length the earliest rule wins: remove this one".to_owned(),
            false => format!(
                "among matches of one length the earliest rule wins: move `{}` above `{}`, or remove it",
                rule.name, winner.name
            ),
        })
}

/// A `/ !q` whose `q` matches the empty string.
fn guard_always_fails(grammar: &Grammar, automaton: &Automaton, rule: &Rule) -> bool {
    let contexts = &automaton.contexts;
    rule.guard().is_some_and(|guard| {
        matches!(grammar.guards[guard.index()], Guard::Not(_, Edges::ALL))
            && contexts.guard_starts[guard.index()].is_some_and(|start| !contexts.dfa.accepts[start.index()].is_empty())
    })
}
