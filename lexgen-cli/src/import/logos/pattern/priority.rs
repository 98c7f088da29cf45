//! A rule's default priority, which is about twice the length of its shortest match.
//!
//! | Release | A character | A class | A `#[token]` that ignores case |
//! |---|---|---|---|
//! | 0.12, 0.13 | 2 | 1 | As a regex, where a letter is a class. Under `ascii_case` it is a character |
//! | 0.14, 0.15 | 2 | 2 | As a regex. Under `ascii_case`, 2 for each byte |
//! | 0.16 | 2 | 2 | As any other `#[token]`: 2 for each byte |

use regex_syntax::ast::{Ast, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::super::model::{Case, Rule};
use super::super::version::Version;
use super::regex::{Flags, Regex, fold};

pub fn priority(rule: &Rule, regex: &Regex, version: Version) -> usize {
    if let Some(priority) = rule.priority {
        priority
    } else if !rule.is_regex && (rule.case == Case::Exact || version >= Version::V16) {
        2 * rule.literal.bytes.len()
    } else if version >= Version::V14 {
        regex.hir().map_or(0, |hir| by_meaning(&hir, regex.case))
    } else {
        let mut flags = Flags::new(regex.unicode, regex.case == Case::Ignored);
        regex.ast().map_or(0, |ast| fold(&ast, &mut flags, &mut by_spelling))
    }
}

fn by_meaning(hir: &Hir, case: Case) -> usize {
    let of = |hir| by_meaning(hir, case);
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => match std::str::from_utf8(&literal.0) {
            Ok(text) if case != Case::AsciiIgnored => 2 * text.chars().count(),
            _ => 2 * literal.0.len(),
        },
        HirKind::Class(_) => 2,
        HirKind::Repetition(repetition) => of(&repetition.sub).saturating_mul(repetition.min as usize),
        HirKind::Capture(capture) => of(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(of).fold(0, usize::saturating_add),
        HirKind::Alternation(choices) => choices.iter().map(of).min().unwrap_or(0),
    }
}

/// The old releases did not simplify a regex, so `[a]` is a class to them and `a|b` is not.
fn by_spelling(ast: &Ast, flags: Flags, children: Vec<usize>) -> usize {
    let sum = children.iter().copied().fold(0, usize::saturating_add);
    match ast {
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => 0,
        Ast::Literal(literal) if flags.ignore_case && has_other_case(literal.c, flags.unicode) => 1,
        Ast::Literal(_) => 2,
        Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => 1,
        Ast::Repetition(repetition) => sum.saturating_mul(match repetition.op.kind {
            RepetitionKind::ZeroOrOne | RepetitionKind::ZeroOrMore => 0,
            RepetitionKind::OneOrMore => 1,
            RepetitionKind::Range(
                RepetitionRange::Exactly(min) | RepetitionRange::AtLeast(min) | RepetitionRange::Bounded(min, _),
            ) => min as usize,
        }),
        Ast::Group(_) | Ast::Concat(_) => sum,
        Ast::Alternation(_) => children.into_iter().min().unwrap_or(0),
    }
}

fn has_other_case(c: char, unicode: bool) -> bool {
    let mut cases = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    cases.case_fold_simple();
    cases.literal().is_none() && (unicode || c.is_ascii())
}
