//! Warnings: specs that work, but probably not as their author meant.

#[cfg(feature = "internal-tools")]
pub mod coverage;
mod lookalikes;

use crate::automaton::Automaton;
use crate::diagnostic::{Diagnostic, Lint};
use crate::ir::edge::Edges;
use crate::ir::grammar::{Grammar, Guard, Rule};
use crate::ir::id::{ClassId, ModeId, RuleId};
use crate::ir::spec::{ModeChange, Spec};
use crate::lints::lookalikes::lookalikes;
use crate::parse::mentions;

pub fn lints(spec: &Spec, grammar: &Grammar, automaton: &Automaton) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    let mut warn = |allowed: &[Lint], warning: Diagnostic| {
        if !allowed.iter().chain(&grammar.header.attributes.allowed).any(|&lint| Some(lint) == warning.lint) {
            warnings.push(warning);
        }
    };
    lookalikes(spec).into_iter().for_each(|(allowed, warning)| warn(allowed, warning));
    for definition in &grammar.unused {
        let message = format!("the pattern `{}` is never used", definition.name);
        warn(
            &definition.allowed,
            Diagnostic::warning(Lint::UnusedPattern, definition.name.span(), message).help("remove it"),
        );
    }
    let mut wins = vec![false; grammar.rules.len()];
    automaton.dfa.accepts.iter().flatten().for_each(|rule| wins[rule.index()] = true);
    let hidden = hidden_rules(automaton, &wins);
    for (index, rule) in grammar.rules.iter().enumerate() {
        let Some(marked) = automaton.glushkov.rules.get(&RuleId::new(index)) else {
            hidden_eof(grammar, index).into_iter().for_each(|warning| warn(&rule.allowed, warning));
            continue;
        };
        if let Some((winner, example)) = &hidden[index] {
            let winner = &grammar.rules[winner.index()];
            warn(&rule.allowed, never_wins(rule, winner, &spell(grammar, automaton, example)));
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
    for (mode, _) in grammar.modes.iter().zip(reachable_modes(grammar)).filter(|&(_, reached)| !reached) {
        let warning = Diagnostic::warning(
            Lint::UnreachableMode,
            mode.name.span(),
            format!("mode `{}` is unreachable", mode.name),
        );
        warn(
            &mode.allowed,
            warning.help(format!("enter it from a rule with `-> push {0}` or `-> goto {0}`", mode.name)),
        );
    }
    warnings
}

/// For each rule that matches but never wins: who wins on its shortest match, and that match.
fn hidden_rules(automaton: &Automaton, wins: &[bool]) -> Vec<Option<(RuleId, Vec<ClassId>)>> {
    let mut hidden = vec![None; wins.len()];
    let subsets = &automaton.subsets;
    if automaton.glushkov.rules.keys().all(|rule| wins[rule.index()]) {
        return hidden;
    }
    let mut starts = subsets.dfa.starts.clone();
    starts.dedup();
    for start in starts {
        let paths = subsets.dfa.shortest_paths(start);
        for &state in &paths.order {
            for rule in automaton.glushkov.markers(&subsets.sets[state.index()]).filter(|rule| !wins[rule.index()]) {
                let winner = subsets.dfa.accepts[state.index()].iter().rfind(|&&winner| winner < rule);
                if let (None, Some(&winner)) = (&hidden[rule.index()], winner) {
                    hidden[rule.index()] = Some((winner, paths.to(state)));
                }
            }
        }
    }
    hidden
}

fn hidden_eof(grammar: &Grammar, index: usize) -> Option<Diagnostic> {
    let rule = &grammar.rules[index];
    let hides =
        |other: &Rule| other.matcher.is_none() && (other.condition.is_none() || other.condition == rule.condition);
    let earlier = |mode| grammar.rules[..index].iter().find(|other| hides(other) && other.modes.contains(mode));
    let winners: Vec<&Rule> = rule.modes.iter().map(earlier).collect::<Option<_>>()?;
    Some(never_wins(rule, winners.first()?, "the end of input"))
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

/// A mode that the spec's Rust code names counts as reached.
fn reachable_modes(grammar: &Grammar) -> Vec<bool> {
    let actions =
        grammar.rules.iter().filter_map(|rule| rule.action.as_ref()).filter(|action| action.powers.changes_mode);
    let code: Vec<_> = actions.map(|action| &action.body).chain(&grammar.items).collect();
    let named =
        |index: &usize| *index == 0 || code.iter().any(|code| mentions(code, &grammar.modes[*index].name.to_string()));
    let mut pending: Vec<ModeId> = (0..grammar.modes.len()).filter(named).map(ModeId::new).collect();
    let mut reached = vec![false; grammar.modes.len()];
    while let Some(mode) = pending.pop() {
        if !std::mem::replace(&mut reached[mode.index()], true) {
            for rule in grammar.rules.iter().filter(|rule| rule.modes.binary_search(&mode).is_ok()) {
                if let Some(ModeChange::Push(target) | ModeChange::Goto(target)) = rule.change {
                    pending.push(target);
                }
            }
        }
    }
    reached
}

/// An input that spells out `path`.
pub fn example_bytes(grammar: &Grammar, automaton: &Automaton, path: &[ClassId]) -> Vec<u8> {
    let characters = path.iter().map(|&class| automaton.alphabet.example(class));
    match grammar.options().bytes {
        true => characters.map(|byte| byte as u8).collect(),
        false => characters.filter_map(char::from_u32).collect::<String>().into_bytes(),
    }
}

/// An input that spells out `path`, quoted for a message.
pub fn spell(grammar: &Grammar, automaton: &Automaton, path: &[ClassId]) -> String {
    let bytes = example_bytes(grammar, automaton, &path[..path.len().min(80)]);
    let more = if path.len() > 80 { "…" } else { "" };
    match grammar.options().bytes {
        true => format!("\"{}\"{more}", bytes.escape_ascii()),
        false => format!("{:?}{more}", String::from_utf8_lossy(&bytes)),
    }
}
