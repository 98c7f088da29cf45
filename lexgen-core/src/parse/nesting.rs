//! Refuses deep nesting before any recursive code, ours or syn's, can overflow its stack on it.

use super::statement::Statement;
use super::tokens::{Result, is_punct, is_word};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Span, TokenTree, token_stream};

/// Rust can also nest with no brackets, as in `!!!!x` or `A<A<A<…`. Each level takes an
/// operator or a keyword, so a bound on those in one expression bounds the depth.
const OPERATORS_PER_LEVEL: usize = 8;

/// An open bracket.
struct Level {
    rest: token_stream::IntoIter,
    /// Operators in the enclosing expressions.
    outer: usize,
    /// `<` and `|`, whose nesting a comma does not end.
    open: usize,
    operators: usize,
}

pub fn check(statement: &Statement, limit: usize) -> Result<()> {
    let mut in_pattern = false;
    let level = |rest, outer| Level { rest, outer, open: 0, operators: 0 };
    let tokens: proc_macro2::TokenStream = statement.tokens.iter().cloned().collect();
    let is_rule = !statement.is_rust_item() && statement.keyword() != "enum";
    let is_skip = matches!(statement.keyword().as_str(), "skip" | "more");
    let mut levels = vec![level(tokens.into_iter(), 0)];
    let mut after_equals = false;
    loop {
        let depth = levels.len();
        let Some(top) = levels.last_mut() else { return Ok(()) };
        let Some(token) = top.rest.next() else {
            levels.pop();
            continue;
        };
        let arrow = after_equals && is_punct(&token, '>');
        let guard = depth == 1 && in_pattern && is_word(&token, "if");
        after_equals = is_punct(&token, '=');
        if depth == 1 && is_rule {
            // The pattern parser keeps its own count, and takes long chains without recursing.
            let starts = after_equals || is_skip && matches!(token, TokenTree::Ident(_));
            in_pattern = !arrow && !guard && (in_pattern || starts && top.outer == 0);
            top.outer |= usize::from(arrow || guard);
        }
        match &token {
            TokenTree::Group(group) => {
                let outer = top.outer + top.open + top.operators;
                top.operators += usize::from(!in_pattern && group.delimiter() == proc_macro2::Delimiter::Parenthesis);
                if depth > limit {
                    return Err(too_deep(statement, group.span_open(), limit));
                }
                levels.push(level(group.stream().into_iter(), outer));
                continue;
            }
            _ if in_pattern => {}
            _ if arrow || is_punct(&token, ';') => (top.open, top.operators) = (0, 0),
            TokenTree::Punct(punct) => match punct.as_char() {
                ',' => top.operators = 0,
                '<' | '|' => top.open += 1,
                '>' => top.open = top.open.saturating_sub(1),
                '#' | ':' => {}
                _ => top.operators += 1,
            },
            TokenTree::Ident(word) => {
                let nests = ["return", "break", "if", "match", "while", "for", "as", "yield", "impl", "dyn", "fn"];
                top.operators += usize::from(nests.contains(&word.to_string().as_str()));
            }
            TokenTree::Literal(_) => {}
        }
        if top.outer + top.open + top.operators > limit.max(64) * OPERATORS_PER_LEVEL {
            return Err(too_deep(statement, token.span(), limit));
        }
    }
}

fn too_deep(statement: &Statement, span: Span, limit: usize) -> Diagnostic {
    let mut name = statement.keyword();
    if let ("let", Some(TokenTree::Ident(defined))) = (name.as_str(), statement.body().get(1)) {
        name = defined.to_string();
    }
    Diagnostic::error(span, format!("`{name}` nests more than {limit} levels deep"))
        .help("flatten it, or raise the limit with `#[lexer(max_nesting = …)]`")
}
