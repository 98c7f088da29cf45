//! The body of the `lexer!` macro.

use crate::diagnostic::{Diagnostic, Place};
use crate::emit::{Destination, emit};
use crate::encoding::{self, Guesses};
use crate::parse::Includes;
use crate::{pipeline::compile, plan::plan};
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use std::cell::RefCell;
use std::path::Path;

/// The lexer, or its errors. `lex` turns text into tokens.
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
    let folder = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    match compile(spec, Includes::in_folder(folder.into(), &read), |_, _| {}) {
        Err(errors) => errors.iter().map(error).collect(),
        Ok(compiled) => {
            let plan = plan(&compiled.grammar, &compiled.automaton, false);
            let mut tokens = emit(&compiled.grammar, &plan, Destination::Macro).into_tokens(&compiled.grammar, lex);
            tokens.extend(compiled.warnings.iter().map(warning));
            tokens.extend(watched.take());
            tokens
        }
    }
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
