//! Small questions about tokens, and the bridge from syn's errors to ours.

use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// Runs a parser whose errors are diagnostics, and ignores the tokens that it leaves.
pub fn parse_with<T>(tokens: TokenStream, parser: impl FnOnce(ParseStream) -> Result<T>) -> Result<T> {
    let mut outcome = None;
    let adapter = |input: ParseStream| {
        outcome = Some(parser(input));
        input.parse::<TokenStream>()
    };
    match (adapter.parse2(tokens), outcome) {
        (_, Some(Err(error))) => Err(error),
        (Err(error), _) => Err(error.into()),
        (Ok(_), outcome) => outcome.expect("syn calls its parser"),
    }
}

/// The group, if `token` is `{ … }` or a macro's `$block`.
pub fn braces(token: &TokenTree) -> Option<Group> {
    let TokenTree::Group(group) = token else { return None };
    match group.delimiter() {
        Delimiter::Brace => Some(group.clone()),
        Delimiter::None => match &Vec::from_iter(group.stream())[..] {
            [only] => braces(only),
            _ => None,
        },
        _ => None,
    }
}

/// Whether `token` is the keyword `word`, which `r#word` is not.
pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

/// Whether `token` is the identifier `name`, raw or not.
pub fn is_name(token: &TokenTree, name: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident.unraw() == name.trim_start_matches("r#"))
}

pub fn is_punct(token: &TokenTree, punct: char) -> bool {
    matches!(token, TokenTree::Punct(found) if found.as_char() == punct)
}

/// Whether the identifier `word` occurs anywhere in `tokens`.
pub fn mentions(tokens: &TokenStream, word: &str) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Group(group) => mentions(&group.stream(), word),
        other => is_name(&other, word),
    })
}

/// The first lifetime in `tokens` whose name, without the `'`, is `wanted`.
pub fn mentions_lifetime(tokens: &TokenStream, wanted: &dyn Fn(&Ident) -> bool) -> Option<Ident> {
    let mut after_quote = false;
    tokens.clone().into_iter().find_map(|token| {
        let is_lifetime = std::mem::replace(&mut after_quote, is_punct(&token, '\''));
        match token {
            TokenTree::Group(group) => mentions_lifetime(&group.stream(), wanted),
            TokenTree::Ident(name) if is_lifetime && wanted(&name) => Some(name),
            _ => None,
        }
    })
}
