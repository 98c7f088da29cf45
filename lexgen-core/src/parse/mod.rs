//! Tokens to a [`Spec`]. Each statement is parsed on its own, so one fault does not hide the next.

mod action;
mod after;
mod attributes;
mod boundary;
mod header;
mod include;
mod nesting;
mod outline;
mod pattern;
mod rule;
mod salvage;
mod statement;
mod stray;
mod tokens;

pub use include::Includes;
pub use salvage::{Unknown, always, salvage};
pub use tokens::{is_punct, is_word, mentions, mentions_lifetime};

use crate::diagnostic::Diagnostic;
use crate::ir::spec::{Definition, Spec};
use crate::limits::Limits;
use outline::{Outline, Scope};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use statement::Statement;
use syn::Token;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use tokens::Result;

/// Parses all that it can, and adds the faults to `errors`. `None` if nothing is left to check.
pub fn parse(tokens: TokenStream, includes: Includes, errors: &mut Vec<Diagnostic>) -> Option<Spec> {
    let Outline { mut statements, blocks, has_gaps } = outline::outline(tokens, includes, errors);
    if has_gaps {
        return None;
    }
    let Some(at) = header_index(&statements) else {
        let span = statements.first().map_or(Span::call_site(), |(statement, _)| statement.span());
        errors.push(Diagnostic::error(span, "the spec declares no token enum").help(header::HEADER_HELP));
        return None;
    };
    let (mut statement, _) = statements.remove(at);
    // Without its `;` the enum is still known, so the rules can be checked.
    let unfinished = (!statement.is_finished()).then(|| statement.unfinished());
    statement.semicolon = statement.semicolon.or(unfinished.as_ref().and(statement.tokens.last().cloned()));
    let header = nesting::check(&statement, Limits::default().nesting)
        .and_then(|()| statement.parse(|input| header::parse(input, errors)));
    let header = header.map_err(|error| errors.push(error)).ok()?;
    errors.extend(unfinished);
    let mut spec =
        Spec { header, definitions: Vec::new(), blocks, variants: Vec::new(), rules: Vec::new(), items: Vec::new() };
    for (statement, scope) in &statements {
        errors.extend(add(&mut spec, statement, scope).err());
    }
    Some(spec)
}

fn header_index(statements: &[(Statement, Scope)]) -> Option<usize> {
    let find = |test: fn(&Statement) -> bool| {
        statements.iter().position(|(statement, scope)| scope.block.is_none() && test(statement))
    };
    find(Statement::is_bare_enum).or_else(|| find(|statement| statement.keyword() == "enum"))
}

fn add(spec: &mut Spec, statement: &Statement, scope: &Scope) -> Result<()> {
    if statement.is_bare_enum() {
        return Err(Diagnostic::error(statement.span(), "a spec declares one token enum")
            .related(spec.header.name.span(), "the first one")
            .help("give each lexer a spec of its own"));
    }
    let known = spec.definitions.len();
    let outcome = nesting::check(statement, spec.header.options.limits.nesting);
    outcome.and_then(|()| add_shallow(spec, statement, scope)).inspect_err(|_| {
        // The name stays known, so that its uses add no errors.
        if let ("let", Some(TokenTree::Ident(name))) = (statement.keyword().as_str(), statement.words().get(1))
            && spec.definitions.len() == known
        {
            spec.definitions.push(Definition { allowed: Vec::new(), name: name.unraw(), pattern: None });
        }
    })
}

/// Adds a statement that is within `max_nesting`.
fn add_shallow(spec: &mut Spec, statement: &Statement, scope: &Scope) -> Result<()> {
    if statement.is_rust_item() {
        if !statement.is_finished() {
            return Err(statement.unfinished());
        }
        let (cfgs, Statement { tokens, semicolon, .. }) = (&scope.cfgs, statement);
        spec.items.push(quote!(#(#[cfg(#cfgs)])* #(#tokens)* #semicolon));
        Ok(())
    } else if statement.keyword() == "let" {
        statement.parse(|input| add_definition(spec, input, scope))
    } else if statement.is_first_word() {
        Err(Diagnostic::error(statement.span(), "this statement is not finished").help(rule::RULE_HELP))
    } else {
        statement.parse(|input| rule::add(spec, input, scope))
    }
}

fn add_definition(spec: &mut Spec, input: ParseStream, scope: &Scope) -> Result<()> {
    let usage = |error: syn::Error| Diagnostic::from(error).help("a named pattern is `let name = pattern;`");
    let attributes = attributes::parse(input)?;
    attributes::no_cfg(&attributes, "a named pattern", "put the `#[cfg]` on the rules that use it")?;
    attributes::lints_only(&attributes)?;
    input.parse::<Token![let]>().map_err(usage)?;
    let name: Ident = input.parse().map_err(usage)?;
    if name == "eof" {
        return Err(Diagnostic::error(name.span(), "`eof` already means the end of input").help("choose another name"));
    }
    let pattern = match input.parse::<Token![=]>() {
        Ok(_) => pattern::parse(input, spec.header.options.limits.nesting),
        Err(error) => Err(usage(error)),
    };
    let allowed = scope.under(&attributes).allowed;
    spec.definitions.push(Definition { allowed, name: name.unraw(), pattern: pattern.as_ref().ok().cloned() });
    pattern.map(drop)
}
