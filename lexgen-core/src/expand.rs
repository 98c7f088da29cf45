//! The body of the `lexer!` macro.

use crate::diagnostic::{Diagnostic, Place};
use crate::{emit::emit, pipeline::compile, plan::plan};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

/// The lexer, or its errors. `lex` turns text into tokens.
pub fn expand(spec: TokenStream, lex: &dyn Fn(&str) -> TokenStream) -> TokenStream {
    match compile(spec, |_, _| {}) {
        Err(errors) => errors.iter().map(error).collect(),
        Ok(compiled) => {
            let plan = plan(&compiled.grammar, &compiled.automaton, false);
            let mut tokens = emit(&compiled.grammar, &plan, false).into_tokens(&compiled.grammar, lex);
            tokens.extend(compiled.warnings.iter().map(warning));
            tokens
        }
    }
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
            #[allow(non_upper_case_globals)]
            const #defined: () = ();
            #used
        };
    }
}
