//! Finds a rule's named groups in the text that it matched.
//!
//! The scanner knows nothing of groups. Once a rule has won, its *finder* goes over the match again
//! and sets a *tag* to the offset of each end of each group. Most patterns get [`direct`] code. A
//! part whose next character does not settle where the groups lie gets a [`tagged`] automaton.

mod classes;
mod direct;
#[cfg(feature = "internal-tools")]
mod interpret;
mod nfa;
mod steps;
mod tagged;
mod tree;

pub use steps::{Finder, Machine, Side, Step, Tag, Test};

use crate::automaton::alphabet::Alphabet;
use crate::diagnostic::Diagnostic;
use crate::ir::grammar::{Grammar, Rule};
use crate::ir::pattern::{CharSet, Node, Pattern};
use crate::limits::{Budget, TooLarge};
use classes::Letters;

/// By rule. A rule with no groups has no finder.
pub fn finders(grammar: &Grammar) -> Result<Vec<Option<Finder>>, Vec<Diagnostic>> {
    let mut budget = Budget::new(&grammar.options().limits);
    let each = grammar.rules.iter().map(|rule| match &rule.matcher {
        Some(matcher) if !rule.groups.is_empty() => {
            finder(grammar, rule, &matcher.head, &mut budget).map(Some).map_err(|_| vec![too_large(grammar, rule)])
        }
        _ => Ok(None),
    });
    each.collect()
}

fn finder(grammar: &Grammar, rule: &Rule, pattern: &Pattern, budget: &mut Budget) -> Result<Finder, TooLarge> {
    let sets = sets_to_tell_apart(grammar.sets.all(), pattern, budget)?;
    let letters =
        Letters { alphabet: Alphabet::new(&sets, grammar.last_char(), budget)?, text: !grammar.options().bytes };
    let tree = tree::build(pattern, &rule.groups, &letters, budget)?;
    Ok(Finder { groups: rule.groups.len(), steps: direct::steps(&tree, &letters, budget)? })
}

/// The pattern's own sets, which keep its tables narrow. The others are left empty.
fn sets_to_tell_apart(all: &[CharSet], pattern: &Pattern, budget: &mut Budget) -> Result<Vec<CharSet>, TooLarge> {
    budget.spend(all.len())?;
    let mut sets = vec![CharSet::new(); all.len()];
    let mut pending = vec![(pattern, false)];
    while let Some((part, is_operand)) = pending.pop() {
        budget.spend(1)?;
        match *part.node {
            Node::Set(set) => sets[set.index()].clone_from(&all[set.index()]),
            // Its automaton is built again. That tests the regex's anchors, whose sets are no part of the pattern.
            Node::LeftmostFirst(..) if is_operand => return Ok(all.to_vec()),
            _ => {}
        }
        let in_operator = is_operand || matches!(*part.node, Node::Both(_) | Node::Not(_) | Node::Until(_));
        pending.extend(part.node.children().iter().map(|child| (child, in_operator)));
    }
    Ok(sets)
}

fn too_large(grammar: &Grammar, rule: &Rule) -> Diagnostic {
    let (name, limit) = (&rule.name, grammar.options().limits.states);
    let message = format!("the groups of rule `{name}` need an automaton too large for the limit of {limit} states");
    Diagnostic::error(&rule.place, message).help(
        "the text can be divided among them in too many ways: end each repeat at a character that it cannot match, \
         as in `(?<key>[^=]*)=`, or raise the limit with `#[lexer(max_states = …)]`",
    )
}
