//! Patterns that are valid here, but mean something else in other tools.

use crate::diagnostic::{Diagnostic, Lint};
use crate::ir::spec::{Expr, ExprKind, RulePattern, Spec};

/// Each warning, with the lints that are allowed where it stands.
pub fn lookalikes(spec: &Spec) -> Vec<(&[Lint], Diagnostic)> {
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
        let warning = |(message, help)| Diagnostic::warning(Lint::MisleadingPattern, &expr.place, message).help(help);
        warnings.extend(misreading(expr).map(|found| (allowed, warning(found))));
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
