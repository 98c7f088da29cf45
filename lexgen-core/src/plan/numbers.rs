//! What the automaton has checked of the text of a number.

use crate::ir::grammar::{Grammar, Origin, Outcome, Rule};
use crate::ir::pattern::{Node, Pattern};

/// Whether the text that a rule's field is made of holds nothing but ASCII digits.
pub fn has_only_digits(grammar: &Grammar, rule: &Rule, origin: Origin) -> bool {
    let Some(matcher) = &rule.matcher else { return false };
    match origin {
        // Text that `more` has kept can come from any rule.
        Origin::Whole => {
            grammar.rules.iter().all(|rule| rule.outcome != Outcome::More) && digits(grammar, &matcher.head)
        }
        Origin::Group(index) => group_digits(grammar, &matcher.head, &rule.groups[index].name),
        Origin::Absent => false,
    }
}

fn digits(grammar: &Grammar, pattern: &Pattern) -> bool {
    match &*pattern.node {
        Node::Set(set) => grammar.sets.all()[set.index()].iter().all(|&(low, high)| low >= 0x30 && high <= 0x39),
        Node::Not(_) | Node::Until(_) => false,
        node => node.children().iter().all(|child| digits(grammar, child)),
    }
}

fn group_digits(grammar: &Grammar, pattern: &Pattern, name: &str) -> bool {
    match &pattern.group {
        Some(group) if group.name == name => digits(grammar, pattern),
        _ => pattern.node.children().iter().all(|child| !child.captures || group_digits(grammar, child, name)),
    }
}
