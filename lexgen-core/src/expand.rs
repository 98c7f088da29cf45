//! The body of the `lexer!` macro.

use crate::automaton::Automaton;
use crate::diagnostic::{Diagnostic, Place};
use crate::emit::{Destination, emit};
use crate::encoding::{self, Guesses};
use crate::ir::grammar::Grammar;
use crate::parse::{Includes, Unknown};
use crate::pipeline::{compile, stand_in};
use crate::plan::plan;
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use std::cell::RefCell;
use std::path::Path;

/// The lexer, or its errors and a stand-in that keeps the code around it compiling. `lex` turns text into tokens.
pub fn expand(spec: TokenStream, lex: &dyn Fn(&str) -> TokenStream) -> TokenStream {
    let watched = RefCell::new(TokenStream::new());
    let read = |path: &Path, at| {
        // The compiler builds again when a file that it has read changes.
        let whole = std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).display().to_string();
        watched.borrow_mut().extend(quote!(
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#whole);
        ));
        included(path, at)
    };
    let includes = || Includes::in_folder(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into(), &read);
    let lexer = |grammar: &Grammar, automaton: &Automaton| {
        emit(grammar, &plan(grammar, automaton, false), Destination::Macro).into_tokens(grammar, lex)
    };
    match compile(spec.clone(), includes(), |_, _| {}) {
        Err(errors) => {
            let rest = stand_in(spec, includes(), &unknown(&errors))
                .map_or_else(|items| items, |(grammar, automaton)| lexer(&grammar, &automaton));
            [rest].into_iter().chain(errors.iter().map(error)).collect()
        }
        Ok(compiled) => {
            let mut tokens = lexer(&compiled.grammar, &compiled.automaton);
            tokens.extend(compiled.warnings.iter().map(warning));
            tokens.extend(watched.take());
            tokens
        }
    }
}

/// The compiler shows an error once however often it meets it, and asks nothing of an expression that fails to expand.
/// It takes a type that fails to expand for `()`, so the type holds such an expression.
fn unknown(errors: &[Diagnostic]) -> Unknown {
    let value = errors.first().map(error).unwrap_or_default();
    Unknown { ty: quote!([(); #value]), value }
}

/// A macro cannot point into another file, so all of its tokens get the span of the `include`.
fn included(path: &Path, at: Span) -> Result<TokenStream, Diagnostic> {
    let tokens = encoding::read_included(path, at, guess_in_a_token)?.parse().map_err(|_| {
        Diagnostic::error(
            at,
            format!("{} has an unclosed bracket, string or comment, or a stray character", path.display()),
        )
        .help("`lexgen check` on that file shows the place")
    })?;
    Ok(respan(tokens, at))
}

/// A guess lies in a comment if another character in its place gives the same tokens.
fn guess_in_a_token(text: &str, guesses: &Guesses) -> Option<(usize, u8)> {
    let first = *guesses.first()?;
    let is_guess = |offset| guesses.binary_search_by_key(&offset, |guess| guess.0).is_ok();
    let other: String = text.char_indices().map(|(offset, old)| if is_guess(offset) { '?' } else { old }).collect();
    let tokens = |text| encoding::with_line_feeds(text).parse::<TokenStream>().ok().map(|tokens| tokens.to_string());
    (tokens(text) != tokens(&other)).then_some(first)
}

fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let moved = |mut token| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), respan(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(moved).collect()
}

fn text(diagnostic: &Diagnostic) -> String {
    let help = diagnostic.help.iter().map(|help| format!("\nhelp: {help}"));
    [diagnostic.message.clone()].into_iter().chain(help).collect()
}

/// Stable Rust cannot join spans, but an error covers its macro call from first token to last.
fn error(diagnostic: &Diagnostic) -> TokenStream {
    let (Place { first, last, .. }, text) = (&diagnostic.place, text(diagnostic));
    let (name, arguments) = (quote_spanned!(*first=> ::core::compile_error!), quote_spanned!(*last=> { #text }));
    quote!(#name #arguments)
}

/// Stable Rust gives a macro no warnings of its own, so this uses a deprecated constant.
fn warning(diagnostic: &Diagnostic) -> TokenStream {
    let lint = diagnostic.lint.map_or("lexgen", |lint| lint.name());
    let note = format!("{}\nnote: `#[allow({lint})]` silences this", text(diagnostic));
    let (defined, used) =
        (format_ident!("{lint}", span = Span::call_site()), format_ident!("{lint}", span = diagnostic.place.first));
    quote! {
        const _: () = {
            #[deprecated(note = #note)]
            const #defined: () = ();
            #used
        };
    }
}

#[cfg(all(test, feature = "build"))]
mod tests {
    use super::*;

    const SPEC: &str = r#"
        #[lexer(state = Depth, batch, trivia(Int))] pub enum Token<'s>;
        use core::fmt;
        let digit = r"[0-9]";
        Int(u8) = digit+ if !after Name -> push Inner => |lex| lex.text().len();
        mode Inner { Name { text: &'s str } = r"(?<text>a)" if |depth| depth.0 -> pop; }
        Last = otherwise;
    "#;

    /// The names of the variants that a spec expands to, if it has errors. The runtime's files are left out.
    fn variants(spec: TokenStream) -> Option<Vec<String>> {
        let output = Vec::from_iter(expand(spec, &|_| TokenStream::new()));
        let is_word = |token: &TokenTree, word| crate::parse::is_word(token, word);
        output.iter().find(|token| is_word(token, "compile_error"))?;
        let declared = output.windows(2).position(|pair| is_word(&pair[0], "enum") && is_word(&pair[1], "Token"));
        let body = output[declared.unwrap_or(output.len())..].iter().find_map(|token| match token {
            TokenTree::Group(body) => Some(body.stream()),
            _ => None,
        });
        let item: syn::ItemEnum = syn::parse2(quote!(enum Token { #body })).unwrap();
        Some(item.variants.iter().map(|variant| variant.ident.to_string()).collect())
    }

    #[test]
    fn a_statement_that_is_being_typed_hides_no_later_variant() {
        let tokens = Vec::from_iter(SPEC.parse::<TokenStream>().unwrap());
        let header_end = tokens.iter().position(|token| crate::parse::is_punct(token, ';')).unwrap();
        for end in header_end..tokens.len() - 4 {
            let (typed, last) = (&tokens[..end], &tokens[tokens.len() - 4..]);
            let spec = quote!(#(#typed)* #(#last)* Final = 'z';);
            let found = variants(spec.clone()).unwrap_or_default();
            assert!(found.is_empty() || found.contains(&"Final".to_owned()), "{spec}: {found:?}");
        }
    }

    #[test]
    fn the_loss_of_any_one_token_gives_an_enum_that_parses() {
        let tokens = Vec::from_iter(SPEC.parse::<TokenStream>().unwrap());
        let without =
            |lost| tokens.iter().enumerate().filter(move |&(at, _)| at != lost).map(|(_, token)| token.clone());
        let broken = Vec::from_iter((0..tokens.len()).filter_map(|lost| variants(without(lost).collect())));
        assert!(broken.iter().filter(|variants| variants.len() >= 2).count() > 30, "{broken:?}");
    }
}
