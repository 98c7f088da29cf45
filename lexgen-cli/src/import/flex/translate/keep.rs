//! `yyless`, as trailing context where that means the same. It needs no action, so `lexgen run` follows it.

use super::extent::Extents;
use crate::import::flex::c::Length;
use crate::import::flex::pattern::Pattern;
use crate::import::flex::read::RulePattern;

/// The pattern with a `/` where `yyless` cuts every match, if that is between two of its parts.
pub fn as_context(pattern: &RulePattern, keep: Length, extents: &Extents) -> Option<RulePattern> {
    let mut parts = Vec::new();
    push_parts(&pattern.head, &mut parts);
    let lengths = parts.iter().map(|part| extents.of(part).fixed_length());
    let at = match keep {
        Length::Fixed(front) => count_to(front, lengths)?,
        Length::AllBut(back) => parts.len() - count_to(back, lengths.rev())?,
    };
    let context = parts.split_off(at);
    let head = Pattern::sequence(parts);
    // A head that can be empty is another matter: a spec's never is.
    (pattern.context.is_none() && !context.is_empty() && extents.of(&head).shortest > 0).then(|| RulePattern {
        at_line_start: pattern.at_line_start,
        head,
        context: Some(Pattern::sequence(context)),
    })
}

/// The parts of a sequence, with a literal taken byte by byte.
fn push_parts(pattern: &Pattern, parts: &mut Vec<Pattern>) {
    match pattern {
        Pattern::Sequence(inner) => inner.iter().for_each(|part| push_parts(part, parts)),
        Pattern::Literal { bytes, caseless } => {
            parts.extend(bytes.iter().map(|&byte| Pattern::literal(vec![byte], *caseless)));
        }
        _ => parts.push(pattern.clone()),
    }
}

/// How many of `lengths` add up to exactly `total`.
fn count_to(mut total: usize, mut lengths: impl Iterator<Item = Option<usize>>) -> Option<usize> {
    let mut count = 0;
    while total > 0 {
        total = total.checked_sub(lengths.next()??)?;
        count += 1;
    }
    Some(count)
}
