//! Turns the runtime's text into tokens that all have the span of the macro's call.

use proc_macro::{Group, Span, TokenStream, TokenTree};

/// The tokens of `text`, which must be valid Rust.
pub fn lex(text: &str) -> TokenStream {
    let tokens = text.parse().expect("the runtime's files are valid Rust");
    if parsing_gives_call_site() { tokens } else { at_call_site(tokens, Span::call_site()) }
}

/// rustc gives parsed tokens the call's span, so a build need not visit each of them. rust-analyzer gives them their
/// offsets in the text, and later takes those for offsets in the user's file.
fn parsing_gives_call_site() -> bool {
    // Stable Rust can compare spans only by how they print.
    let call_site = format!("{:?}", Span::call_site());
    let probe = "a b".parse::<TokenStream>();
    probe.is_ok_and(|probe| probe.into_iter().all(|token| format!("{:?}", token.span()) == call_site))
}

fn at_call_site(tokens: TokenStream, span: Span) -> TokenStream {
    let moved = |mut token| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), at_call_site(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(moved).collect()
}
