//! `if after A | B`, and `if !after A | B`.

use super::tokens::Result;
use crate::diagnostic::{Diagnostic, Place};
use crate::ir::spec::After;
use proc_macro2::Ident;
use syn::Token;
use syn::parse::ParseStream;

const HELP: &str = "list variants with `|` between them, as in `if after Name | Close` or `if !after Dot`";

/// `after` is no reserved word: only the name that follows tells this from a guard that is called so.
pub fn is_next(input: ParseStream) -> bool {
    let ahead = input.fork();
    ahead.parse::<Token![if]>().is_ok()
        && ahead.parse::<Option<Token![!]>>().is_ok()
        && ahead.parse::<Ident>().is_ok_and(|word| word == "after")
        && ahead.peek(syn::Ident)
}

pub fn parse(input: ParseStream) -> Result<After> {
    let start = input.parse::<Token![if]>()?.span;
    let negated = input.parse::<Option<Token![!]>>()?.is_some();
    input.parse::<Ident>()?;
    let mut kinds = Vec::new();
    loop {
        let name: Ident =
            input.parse().map_err(|error| Diagnostic::error(error.span(), "expected a variant").help(HELP))?;
        let place = Place::from(start).to(&name.span().into());
        kinds.push(name);
        if input.peek(Token![;]) || input.peek(Token![if]) || input.peek(Token![->]) || input.peek(Token![=>]) {
            return Ok(After { negated, kinds, place });
        }
        input
            .parse::<Token![|]>()
            .map_err(|error| Diagnostic::error(error.span(), "expected `|` or `;`").help(HELP))?;
    }
}

/// What a rule's `if` was probably meant to be, if it is no guard.
pub fn misspelt(input: ParseStream) -> Option<Diagnostic> {
    let ahead = input.fork();
    ahead.parse::<Token![if]>().ok()?;
    let is_negated = ahead.parse::<Option<Token![!]>>().ok()?.is_some();
    let word = ahead.parse::<Ident>().ok().filter(|word| word == "after")?;
    let is_wrong = is_negated || ahead.peek(syn::Lit) || ahead.peek(syn::token::Paren) || ahead.peek(Token![!]);
    is_wrong.then(|| Diagnostic::error(word.span(), "`after` takes the names of variants").help(HELP))
}
