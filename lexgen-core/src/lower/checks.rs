//! The faults that only a whole grammar shows.

use crate::diagnostic::Diagnostic;
use crate::ir::grammar::{Grammar, Guard, Rule};
use crate::parse::mentions_lifetime;

pub fn check_size(grammar: &Grammar, errors: &mut Vec<Diagnostic>) {
    let size = |rule: &Rule| {
        let guard = rule.guard().map_or(0, |guard| match &grammar.guards[guard.index()] {
            Guard::Not(pattern, _) => pattern.size,
            Guard::Edge(_) => 0,
        });
        let head = rule.matcher.as_ref().map_or(0, |matcher| matcher.head.size);
        head.saturating_add(guard).saturating_add(rule.context().map_or(0, |context| context.size))
    };
    let limit = grammar.options().limits.positions;
    if grammar.rules.iter().map(size).fold(0, usize::saturating_add) > limit
        && let Some(largest) = grammar.rules.iter().max_by_key(|rule| size(rule))
    {
        let message =
            format!("rule `{}` is too large: with repeats written out, the rules pass {limit} positions", largest.name);
        errors.push(Diagnostic::error(&largest.place, message).help(
            "use `+` or `*` and check the length in an action, or raise the limit with `#[lexer(max_positions = …)]`",
        ));
    }
}

/// Refuses an option that the rest of the spec cannot honour.
pub fn check_options(grammar: &Grammar, errors: &mut Vec<Diagnostic>) {
    let options = grammar.options();
    if let Some(lifetime) = grammar.state_borrows()
        && (options.stream || options.edit)
    {
        errors.push(
            Diagnostic::error(
                lifetime.span(),
                "with `stream` or `edit`, the state outlives the text and cannot borrow it",
            )
            .help("keep owned values, such as `String`, in the state"),
        );
    }
    if let Some(lifetime) = options.error.as_ref().and_then(|ty| mentions_lifetime(ty, &|name| name != "static")) {
        errors.push(
            Diagnostic::error(lifetime.span(), "the error type cannot borrow the input")
                .help("keep owned values in it; every error already has its span"),
        );
    }
    let sources = grammar.rules.iter().filter_map(|rule| rule.action.as_ref()?.powers.source);
    for span in sources.filter(|_| options.stream) {
        errors.push(
            Diagnostic::error(span, "a `stream` lexer never holds the whole input, so an action has no `source()`")
                .help("use `text()` for the match and `ahead(n)` for what follows, and keep earlier text in the state"),
        );
    }
}
