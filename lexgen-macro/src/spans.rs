//! Gives the generated tokens spans that rust-analyzer can work with. rustc needs none of this, and skips it.

use proc_macro::{Group, Span, TokenStream, TokenTree};
use std::collections::HashMap;

/// rustc gives parsed tokens the call's span. rust-analyzer gives them their offsets in the text, and later takes those
/// for offsets in the user's file.
pub fn need_mending() -> bool {
    let probe = "a b".parse::<TokenStream>();
    probe.is_ok_and(|probe| probe.into_iter().any(|token| key(token.span()) != key(Span::call_site())))
}

pub fn at_call_site(tokens: TokenStream) -> TokenStream {
    let span = Span::call_site();
    respan(tokens, &mut |_| span)
}

/// The lexer declares the user's names as the macro's own, to keep rustc's lints off them. rust-analyzer renames no
/// such name, so this gives them back the spans that they have in `spec`.
pub fn as_written(lexer: TokenStream, spec: TokenStream) -> TokenStream {
    let (mut written, mut after_enum) = (HashMap::new(), false);
    respan(spec, &mut |token| {
        // A rename of the enum would miss the types that are named after it, so it had better be refused.
        if matches!(token, TokenTree::Ident(_)) && !after_enum {
            written.insert(key(Span::call_site().located_at(token.span())), token.span());
        }
        after_enum = matches!(token, TokenTree::Ident(word) if word.to_string() == "enum");
        token.span()
    });
    respan(lexer, &mut |token| match token {
        TokenTree::Ident(name) => written.get(&key(name.span())).copied().unwrap_or(name.span()),
        other => other.span(),
    })
}

/// Stable Rust can compare spans only by how they print.
fn key(span: Span) -> String {
    format!("{span:?}")
}

fn respan(tokens: TokenStream, span_of: &mut dyn FnMut(&TokenTree) -> Span) -> TokenStream {
    let moved = |mut token| {
        let span = span_of(&token);
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), respan(group.stream(), span_of)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(moved).collect()
}
