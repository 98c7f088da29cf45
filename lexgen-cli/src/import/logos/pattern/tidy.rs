//! Rewrites the parts of a regex that would mean something else in a spec.

use regex_syntax::ast::{self, AssertionKind, Ast, GroupKind};
use regex_syntax::hir::{Class, Hir, HirKind};

use super::super::rust::edits::Edits;
use super::regex::{Flags, fold, parse_ast, parse_hir, place};

/// - logos takes the longest match even of a lazy repeat, so each repeat becomes greedy.
/// - A named group would capture, so it loses its name.
/// - `^` and `$` would be the ends of a line, so they become `\A` and `\z`.
/// - Characters that cannot be seen become escapes.
pub fn tidy(source: &str) -> String {
    let Some(ast) = parse_ast(source) else { return source.to_owned() };
    let mut edits = Edits::default();
    fold(&ast, &mut Flags::new(true, false), &mut |ast, flags, _| match ast {
        Ast::Repetition(repetition) => {
            if !repetition.greedy {
                let end = repetition.op.span.end.offset;
                edits.replace(end - 1..end, "");
            }
            // The last `?` of `a+??` would take the place of the one that is dropped.
            if let Ast::Repetition(inner) = &*repetition.ast
                && !inner.greedy
            {
                edits.insert(inner.span.start.offset, "(");
                edits.insert(inner.span.end.offset, ")");
            }
        }
        Ast::Flags(set) if set.flags.flag_state(ast::Flag::SwapGreed).is_some() => {
            let rest = without_lazy_flag(&source[place(&set.flags.span)]);
            edits.replace(place(&set.span), if rest.is_empty() { rest } else { format!("(?{rest})") });
        }
        Ast::Group(group) => match &group.kind {
            GroupKind::CaptureName { name, .. } => {
                edits.replace(group.span.start.offset..name.span.end.offset + 1, "(")
            }
            GroupKind::NonCapturing(set) => {
                edits.replace(place(&set.span), without_lazy_flag(&source[place(&set.span)]))
            }
            GroupKind::CaptureIndex(_) => {}
        },
        Ast::Assertion(anchor) if !flags.multi_line => match anchor.kind {
            AssertionKind::StartLine => edits.replace(place(&anchor.span), r"\A"),
            AssertionKind::EndLine => edits.replace(place(&anchor.span), r"\z"),
            _ => {}
        },
        Ast::Literal(literal) => escape_invisible(literal, &mut edits),
        Ast::ClassBracketed(class) => each_literal(&class.kind, &mut |literal| escape_invisible(literal, &mut edits)),
        _ => {}
    });
    edits.apply(source)
}

fn without_lazy_flag(flags: &str) -> String {
    flags.replace('U', "").trim_end_matches('-').to_owned()
}

fn escape_invisible(literal: &ast::Literal, edits: &mut Edits) {
    let is_written_out = matches!(literal.kind, ast::LiteralKind::Verbatim | ast::LiteralKind::Superfluous);
    let escape = match literal.c {
        _ if !is_written_out => return,
        c @ ('\n' | '\r' | '\t') => c.escape_default().to_string(),
        c if c.is_ascii_control() => format!(r"\x{:02X}", u32::from(c)),
        c if !c.is_ascii() && c.escape_debug().len() > 1 => format!(r"\u{{{:X}}}", u32::from(c)),
        _ => return,
    };
    edits.replace(place(&literal.span), escape);
}

fn each_literal(set: &ast::ClassSet, visit: &mut impl FnMut(&ast::Literal)) {
    fn in_item(item: &ast::ClassSetItem, visit: &mut impl FnMut(&ast::Literal)) {
        match item {
            ast::ClassSetItem::Literal(literal) => visit(literal),
            ast::ClassSetItem::Range(range) => [&range.start, &range.end].into_iter().for_each(visit),
            ast::ClassSetItem::Bracketed(class) => each_literal(&class.kind, visit),
            ast::ClassSetItem::Union(union) => union.items.iter().for_each(|item| in_item(item, visit)),
            _ => {}
        }
    }
    match set {
        ast::ClassSet::Item(item) => in_item(item, visit),
        ast::ClassSet::BinaryOp(operation) => {
            each_literal(&operation.lhs, visit);
            each_literal(&operation.rhs, visit);
        }
    }
}

/// The regex under `ignore(ascii_case)`. Unlike `(?i)`, that adds to a class after any `^` is applied.
pub fn with_ascii_cases(source: &str) -> String {
    let Some(ast) = parse_ast(source) else { return source.to_owned() };
    let (mut edits, mut is_plain) = (Edits::default(), true);
    fold(&ast, &mut Flags::new(true, false), &mut |ast, flags, _| {
        let text = &source[place(ast.span())];
        match ast {
            Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
                let (lower, upper) = (literal.c.to_ascii_lowercase(), literal.c.to_ascii_uppercase());
                edits.replace(place(ast.span()), format!("[{lower}{upper}]"));
            }
            Ast::Literal(literal) => is_plain &= literal.c.is_ascii(),
            Ast::ClassBracketed(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::Dot(_) => {
                let Ok(class) = parse_hir(text, flags.unicode, flags.ignore_case) else { return };
                is_plain &= !text.contains(['^', '&', '~'])
                    && !text.contains("--")
                    && text.is_ascii()
                    && class.properties().maximum_len() == Some(1)
                    && parse_hir(text, false, false).is_ok();
                let missing = missing_cases(&class);
                if !missing.is_empty() {
                    edits.replace(place(ast.span()), format!("[{text}{missing}]"));
                }
            }
            Ast::Flags(_) => is_plain = false,
            Ast::Group(group) => is_plain &= group.flags().is_none_or(|set| set.items.is_empty()),
            _ => {}
        }
    });
    if is_plain && !edits.is_empty() { format!("(?i-u){source}") } else { edits.apply(source) }
}

/// The ASCII letters that a class lacks though it has their other case, as the inside of a class.
fn missing_cases(class: &Hir) -> String {
    let has = |letter: u8| match class.kind() {
        HirKind::Literal(literal) => *literal.0 == [letter],
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().any(|range| (range.start()..=range.end()).contains(&letter))
        }
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().any(|range| (range.start()..=range.end()).contains(&char::from(letter)))
        }
        _ => false,
    };
    let missing: Vec<u8> =
        (b'A'..=b'Z').chain(b'a'..=b'z').filter(|&letter| !has(letter) && has(letter ^ 0x20)).collect();
    let run = |run: &[u8]| match *run {
        [first, _, .., last] => format!("{}-{}", char::from(first), char::from(last)),
        _ => run.iter().copied().map(char::from).collect(),
    };
    missing.chunk_by(|a, b| a + 1 == *b).map(run).collect()
}
