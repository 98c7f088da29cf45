//! Patterns that are valid here, but mean something else in other tools.

use crate::diagnostic::{Diagnostic, Lint, Place};
use crate::ir::spec::{Expr, ExprKind, RulePattern, Spec};
use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};

/// Each warning, with the lints that are allowed where it stands.
pub fn misread_operators(spec: &Spec) -> Vec<(&[Lint], Diagnostic)> {
    search(spec, &|expr| {
        let (message, help) = misreading(expr)?;
        Some(Diagnostic::warning(Lint::MisleadingPattern, &expr.place, message).help(help))
    })
}

/// Each note, likewise.
pub fn quoted_regexes(spec: &Spec) -> Vec<(&[Lint], Diagnostic)> {
    search(spec, &|expr| {
        let ExprKind::Text(text) = &*expr.kind else { return None };
        looks_like_a_regex(text).then(|| {
            let (fence, shown) = (
                if text.contains('"') { "#" } else { "" },
                text.replace('\n', "\\n").replace('\t', "\\t").replace('\r', "\\r"),
            );
            Diagnostic::warning(Lint::LiteralRegex, &expr.place, "this is literal text, though it looks like a regex")
                .help(format!("a regex is a raw string: write `r{fence}\"{shown}\"{fence}`"))
        })
    })
}

/// Each note, likewise.
pub fn lazy_ends(spec: &Spec) -> Vec<(&[Lint], Diagnostic)> {
    search(spec, &|expr| {
        let ExprKind::Regex { source, .. } = &*expr.kind else { return None };
        let tree =
            source.trim_end_matches(')').ends_with('?').then(|| ast::parse::Parser::new().parse(source).ok())??;
        ends_lazily(&tree).then(|| {
            let message = "nothing follows this lazy repeat in its regex, so it always takes the least that it can";
            Diagnostic::warning(Lint::LazyEnd, &expr.place, message)
                .help("put the closing text in the same regex, as in `r\"<.*?>\"`, or use `until(\">\")`")
        })
    })
}

/// Each note, likewise.
pub fn bare_posix_classes(spec: &Spec) -> Vec<(&[Lint], Diagnostic)> {
    search(spec, &|expr| {
        let ExprKind::Regex { source, opening } = &*expr.kind else { return None };
        let tree = source.contains(":]").then(|| ast::parse::Parser::new().parse(source).ok())??;
        let (range, inside) = bare_posix_class(&tree, source)?;
        let place = Place { within: Some(opening + range.start..opening + range.end), ..expr.place.clone() };
        let message = format!("`{}` is a class of the characters that spell it", &source[range]);
        let help = match inside.strip_prefix('^') {
            Some(inside) => format!("a POSIX class stands inside brackets: write `[^[{inside}]]`"),
            None => format!("a POSIX class stands inside brackets: write `[[{inside}]]`"),
        };
        Some(Diagnostic::warning(Lint::BarePosixClass, place, message).help(help))
    })
}

/// The first class such as `[:digit:]` or `[^:digit:]`: its place in `source`, and the text between its brackets.
fn bare_posix_class<'a>(tree: &Ast, source: &'a str) -> Option<(std::ops::Range<usize>, &'a str)> {
    let first = |parts: &[Ast]| parts.iter().find_map(|part| bare_posix_class(part, source));
    match tree {
        Ast::ClassBracketed(class) => {
            let range = class.span.start.offset..class.span.end.offset;
            let inside = source.get(range.clone())?.strip_prefix('[')?.strip_suffix(']')?;
            let name = inside.trim_start_matches('^').strip_prefix(':')?.strip_suffix(':')?;
            ast::ClassAsciiKind::from_name(name.trim_start_matches('^')).map(|_| (range, inside))
        }
        Ast::Repetition(repeat) => bare_posix_class(&repeat.ast, source),
        Ast::Group(group) => bare_posix_class(&group.ast, source),
        Ast::Alternation(either) => first(&either.asts),
        Ast::Concat(sequence) => first(&sequence.asts),
        _ => None,
    }
}

/// Under the flag `U`, a `?` makes a repeat greedy.
fn ends_lazily(tree: &Ast) -> bool {
    let swaps = |flags: &ast::Flags| flags.flag_state(ast::Flag::SwapGreed).is_some();
    match tree {
        Ast::Repetition(repeat) => !repeat.greedy,
        Ast::Group(group) => !group.flags().is_some_and(swaps) && ends_lazily(&group.ast),
        Ast::Concat(sequence) => {
            !sequence.asts.iter().any(|part| matches!(part, Ast::Flags(set) if swaps(&set.flags)))
                && sequence.asts.last().is_some_and(ends_lazily)
        }
        _ => false,
    }
}

/// Puts every part of every pattern to `test`.
pub fn search<'a>(spec: &'a Spec, test: &dyn Fn(&'a Expr) -> Option<Diagnostic>) -> Vec<(&'a [Lint], Diagnostic)> {
    let named = spec.definitions.iter().filter_map(|named| Some((&named.allowed[..], named.pattern.as_ref()?)));
    let mut pending: Vec<(&[Lint], &Expr)> = named.collect();
    for rule in &spec.rules {
        if let RulePattern::Text { head, context, .. } = &rule.pattern {
            let parts = [head].into_iter().chain(context.as_ref().map(|context| &context.pattern));
            pending.extend(parts.map(|part| (&rule.allowed[..], part)));
        }
    }
    pending.reverse();
    let mut warnings = Vec::new();
    while let Some((allowed, expr)) = pending.pop() {
        warnings.extend(test(expr).map(|found| (allowed, found)));
        pending.extend(parts(expr).iter().rev().map(|part| (allowed, part)));
    }
    warnings
}

fn parts(expr: &Expr) -> &[Expr] {
    match &*expr.kind {
        ExprKind::Sequence(parts) | ExprKind::Either(parts) | ExprKind::Both(parts) => parts,
        ExprKind::Not(inner) | ExprKind::NoCase(inner) | ExprKind::Until(inner) | ExprKind::Repeat { inner, .. } => {
            std::slice::from_ref(inner)
        }
        _ => &[],
    }
}

/// A message and its help.
fn misreading(expr: &Expr) -> Option<(&'static str, &'static str)> {
    let is_char = |expr: &Expr| matches!(&*expr.kind, ExprKind::Text(text) if text.chars().count() == 1);
    let is_less_char = |expr: &Expr| matches!(&*expr.kind, ExprKind::Not(inner) if is_char(inner));
    match &*expr.kind {
        ExprKind::Repeat { inner, min: 0, max: Some(1) } if matches!(*inner.kind, ExprKind::Repeat { .. }) => Some((
            "this `?` makes the repeat optional, not lazy: it still takes the longest match",
            "to stop at the first closer, use `until`, as in `\"/*\" until(\"*/\")`; otherwise write `(p+)?`",
        )),
        ExprKind::Both(parts) if matches!(&parts[..], [low, high] if is_char(low) && is_less_char(high)) => {
            Some(("`-` means \"but not\", so this is no range", "write a range in a regex, as in `r\"[a-z]\"`"))
        }
        _ => None,
    }
}

/// Real tokens such as `++`, `.*`, `[]`, `[INFO]` and `\d` are valid regexes too, so this asks for more.
fn looks_like_a_regex(text: &str) -> bool {
    let Ok(tree) = ast::parse::ParserBuilder::new().nest_limit(20).build().parse(text) else { return false };
    let is_word = |branch: &str| branch.len() > 1 && branch.chars().all(char::is_alphanumeric);
    let is_list = text.contains('|') && text.split('|').all(is_word);
    let to_the_end =
        [".*", ".+"].iter().filter_map(|end| text.strip_suffix(end)).any(|start| start.contains(|c| c != '.'));
    is_list || to_the_end || has_a_class(&tree)
}

/// Whether it repeats a class or white space, or has a class that only a regex would.
fn has_a_class(tree: &Ast) -> bool {
    match tree {
        Ast::Repetition(repeat) => match &*repeat.ast {
            Ast::ClassBracketed(_) | Ast::ClassPerl(_) => true,
            Ast::Literal(blank) => {
                blank.c.is_whitespace()
                    && repeat.op.kind == ast::RepetitionKind::OneOrMore
                    && blank.span.start.offset == 0
            }
            inner => has_a_class(inner),
        },
        Ast::ClassBracketed(class) => class.negated || matches!(&class.kind, ClassSet::Item(item) if has_a_range(item)),
        Ast::ClassUnicode(class) => !matches!(class.kind, ast::ClassUnicodeKind::OneLetter(_)),
        Ast::Group(group) => has_a_class(&group.ast),
        Ast::Alternation(either) => either.asts.iter().any(has_a_class),
        Ast::Concat(sequence) => sequence.asts.iter().any(has_a_class),
        _ => false,
    }
}

fn has_a_range(item: &ClassSetItem) -> bool {
    match item {
        ClassSetItem::Range(range) => {
            matches!((range.start.c, range.end.c), ('a', 'f' | 'z') | ('A', 'F' | 'Z') | ('0' | '1', '1'..='9'))
        }
        ClassSetItem::Union(union) => union.items.iter().any(has_a_range),
        _ => matches!(item, ClassSetItem::Ascii(_) | ClassSetItem::Perl(_)),
    }
}
