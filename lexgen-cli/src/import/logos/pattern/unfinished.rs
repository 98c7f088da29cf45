//! The start of a match that was never finished, such as a string with no closing quote.
//!
//! Before 0.16, an error of logos covers one character, unless a rule had entered a repeat. Then it
//! covers all up to the end of that repeat.

use regex_syntax::ast::{Ast, RepetitionKind, RepetitionRange};

use super::regex::{Regex, parse_hir, place};

/// Each alternative of the regex, cut after a repeat which must be followed by more.
pub fn unfinished(regex: &Regex) -> Vec<Regex> {
    let mut cuts = Vec::new();
    if let Some(ast) = regex.ast() {
        cut(&regex.source, &ast, &mut cuts);
    }
    // A flag for the whole regex still holds for an alternative that is taken out of it.
    let flags = regex.ast().and_then(|ast| leading_flags(&ast)).map_or("", |end| &regex.source[..end]);
    let whole = |cut: &str| Regex { source: format!("{flags}{}", cut.trim_start_matches(flags)), ..regex.clone() };
    cuts.into_iter()
        .map(whole)
        .filter(|cut| cut.hir().is_ok_and(|hir| hir.properties().minimum_len() > Some(0)))
        .collect()
}

fn cut<'a>(source: &'a str, ast: &Ast, cuts: &mut Vec<&'a str>) {
    match ast {
        Ast::Group(group) if group.flags().is_none_or(|set| set.items.is_empty()) => cut(source, &group.ast, cuts),
        Ast::Alternation(choices) => choices.asts.iter().for_each(|choice| cut(source, choice, cuts)),
        Ast::Concat(parts) => {
            let whole = place(&parts.span);
            let needs_more = |&end: &usize| {
                parse_hir(&source[end..whole.end], true, false)
                    .is_ok_and(|rest| rest.properties().minimum_len() > Some(0))
            };
            let ends = parts.asts.iter().filter(|part| is_loop(part)).map(|part| part.span().end.offset);
            cuts.extend(ends.filter(needs_more).map(|end| &source[whole.start..end]));
        }
        _ => {}
    }
}

fn is_loop(ast: &Ast) -> bool {
    use RepetitionKind::*;
    match ast {
        Ast::Repetition(repetition) => {
            matches!(repetition.op.kind, ZeroOrMore | OneOrMore | Range(RepetitionRange::AtLeast(_)))
        }
        Ast::Group(group) => is_loop(&group.ast),
        _ => false,
    }
}

/// Where the flags that start the regex end.
fn leading_flags(ast: &Ast) -> Option<usize> {
    match ast {
        Ast::Flags(set) => Some(set.span.end.offset),
        Ast::Concat(parts) => leading_flags(parts.asts.first()?),
        Ast::Alternation(choices) => leading_flags(choices.asts.first()?),
        _ => None,
    }
}
