//! Parsing a file, and small questions about syn's trees.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::paths::is_keyword;
use super::tokens::{before, is_punct, is_word, word};

/// Deeper code is refused, as the parser would run out of stack.
const MAX_BRACKETS: usize = 200;
/// Rust also nests with no brackets, as in `!!!x`, at a token or more for each level.
const MAX_TOKENS: usize = 4000;

pub fn parse(text: &str) -> syn::Result<syn::File> {
    // A script's `#!` line is no Rust. Blanks in its place move no span.
    let is_script = text.strip_prefix("#!").is_some_and(|rest| !rest.trim_start().starts_with('['));
    let start = if is_script { text.find('\n').unwrap_or(text.len()) } else { 0 };
    let tokens: TokenStream = (" ".repeat(start) + &text[start..]).parse()?;
    check_depth(tokens.clone(), 0, Some(0))?;
    syn::parse2(tokens)
}

/// `outer` counts the tokens of the expressions around these. It is `None` in a macro, which is not parsed.
fn check_depth(tokens: TokenStream, brackets: usize, outer: Option<usize>) -> syn::Result<()> {
    let tokens = Vec::from_iter(tokens);
    // The tokens so far of this item, statement or element of a list.
    let mut run = 0;
    // `A<B, A<B, …` and `|a, b| |a, b| …` nest across commas. `1 | 1 | …` nests too, at far less cost.
    let (mut open, mut bars) = (0usize, 0);
    for (index, token) in tokens.iter().enumerate() {
        run += 1;
        let depth = outer.map(|outer| outer + run + open + bars / 8);
        if brackets > MAX_BRACKETS || depth > Some(MAX_TOKENS) {
            return Err(syn::Error::new(token.span(), "this code is nested too deeply"));
        }
        match token {
            TokenTree::Group(group) => {
                let name = |count| word(before(&tokens, index, count)).filter(|name| !is_keyword(name));
                let is_after_bang = |count| is_punct(before(&tokens, index, count), '!');
                let is_macro = is_after_bang(1) && name(2).is_some() || is_after_bang(2) && name(3).is_some();
                check_depth(group.stream(), brackets + 1, depth.filter(|_| !is_macro))?;
                // After a block, only an operator or `as` goes on with the expression.
                let next = tokens.get(index + 1);
                let goes_on = matches!(next, Some(TokenTree::Punct(_))) || is_word(next, "as");
                if group.delimiter() == Delimiter::Brace && !goes_on {
                    run = 0;
                }
            }
            TokenTree::Punct(punct) => match (punct.as_char(), before(&tokens, index, 1)) {
                (';', _) => (run, open, bars) = (0, 0, 0),
                ('>', last) if is_punct(last, '=') => (open, bars) = (0, 0),
                (',' | '#', _) => (run, bars) = (0, 0),
                // A table of characters is often one long pattern.
                ('|', Some(TokenTree::Literal(_))) => (run, bars) = (0, bars + 1),
                ('<', Some(TokenTree::Ident(_))) if !is_punct(tokens.get(index + 1), '<') => open += 1,
                ('|', last @ Some(TokenTree::Punct(_))) if !is_punct(last, ',') => open += 1,
                ('>', last) if !is_punct(last, '-') => open = open.saturating_sub(1),
                _ => {}
            },
            _ => {}
        }
    }
    Ok(())
}

/// The last name of a type's path, behind any reference.
pub fn type_name(ty: &syn::Type) -> Option<String> {
    match ty {
        syn::Type::Path(ty) => Some(ty.path.segments.last()?.ident.to_string()),
        syn::Type::Reference(ty) => type_name(&ty.elem),
        _ => None,
    }
}

pub fn type_arguments(segment: &syn::PathSegment) -> impl Iterator<Item = &syn::Type> {
    let list = if let syn::PathArguments::AngleBracketed(list) = &segment.arguments { Some(&list.args) } else { None };
    let arguments = list.into_iter().flatten();
    arguments.filter_map(|argument| if let syn::GenericArgument::Type(ty) = argument { Some(ty) } else { None })
}
