//! Finds the kinds whose text is always the same, for `kind.literal()`.

use crate::ir::grammar::{Grammar, Outcome, Rule};
use crate::ir::pattern::{Node, Pattern};

pub fn fill_in(grammar: &mut Grammar) {
    let kept = grammar.modes_with_kept_text();
    let mut seen = vec![false; grammar.kinds.len()];
    for rule in &grammar.rules {
        let Outcome::Token(id) = rule.outcome else { continue };
        // A helper function that makes no field is taken to leave the text alone.
        let has_fields = !grammar.kinds[id.index()].fields.is_empty();
        let grows = rule.action.iter().any(|action| action.powers.lengthens || action.powers.hands_on && has_fields);
        let whole = !grows && !rule.modes.iter().any(|mode| kept[mode.index()]);
        let text = whole.then(|| spelling(grammar, rule)).flatten();
        let first = !std::mem::replace(&mut seen[id.index()], true);
        let literal = &mut grammar.kinds[id.index()].literal;
        *literal = text.filter(|text| first || literal.as_ref() == Some(text));
    }
}

fn spelling(grammar: &Grammar, rule: &Rule) -> Option<String> {
    let units = only_match(grammar, &rule.matcher.as_ref()?.head).filter(|units| !units.is_empty())?;
    match grammar.options().bytes {
        true => String::from_utf8(units.into_iter().map(|byte| byte as u8).collect()).ok(),
        false => units.into_iter().map(char::from_u32).collect(),
    }
}

/// The characters, or bytes, of a pattern that plainly has one match.
fn only_match(grammar: &Grammar, pattern: &Pattern) -> Option<Vec<u32>> {
    match &*pattern.node {
        Node::Set(set) => match grammar.sets.all()[set.index()][..] {
            [(low, high)] if low == high => Some(vec![low]),
            _ => None,
        },
        Node::Sequence(parts) => {
            Some(parts.iter().map(|part| only_match(grammar, part)).collect::<Option<Vec<_>>>()?.concat())
        }
        Node::Either(parts) => {
            let first = only_match(grammar, parts.first()?)?;
            parts[1..].iter().all(|part| only_match(grammar, part).as_ref() == Some(&first)).then_some(first)
        }
        Node::Repeat { inner, min, max, .. } if *max == Some(*min) => {
            Some(only_match(grammar, inner)?.repeat(*min as usize))
        }
        _ => None,
    }
}
