//! Actions. Their Rust is left for the compiler to parse; we only see how it uses the lexer.

use super::{Result, is_punct, is_word};
use crate::diagnostic::Diagnostic;
use crate::ir::spec::{Action, Powers};
use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::Token;
use syn::ext::IdentExt;
use syn::parse::ParseStream;

pub fn parse(input: ParseStream) -> Result<Action> {
    let usage =
        |span| Diagnostic::error(span, "expected an action").help("an action is a closure: `=> |lex| expression`");
    input.parse::<Token![=>]>()?;
    input.parse::<Token![|]>().map_err(|error| usage(error.span()))?;
    let parameter = match input.peek(Token![_]) {
        true => Ident::parse_any(input),
        false => input.parse(),
    };
    let parameter = parameter.map_err(|error| usage(error.span()))?;
    input.parse::<Token![|]>().map_err(|error| usage(error.span()))?;
    let mut body = Vec::new();
    while !input.peek(Token![;]) {
        body.push(input.parse::<TokenTree>()?);
    }
    if body.is_empty() {
        return Err(usage(input.span()));
    }
    if let [.., dash, arrow, TokenTree::Ident(verb)] | [.., dash, arrow, TokenTree::Ident(verb), _] = &body[..]
        && is_punct(dash, '-')
        && is_punct(arrow, '>')
        && ["push", "pop", "goto"].iter().any(|word| verb == word)
    {
        return Err(Diagnostic::error(dash.span(), "the mode change comes before the action")
            .help("write `Name = pattern -> push Mode => |lex| …;`"));
    }
    let mut powers = Powers::default();
    survey(&body, &parameter.to_string(), &mut powers);
    Ok(Action { parameter, body: body.into_iter().collect(), powers })
}

/// Errs on the side of more power: an unknown use may do anything.
fn survey(tokens: &[TokenTree], parameter: &str, powers: &mut Powers) {
    for (index, token) in tokens.iter().enumerate() {
        if let TokenTree::Group(group) = token {
            survey(&Vec::from_iter(group.stream()), parameter, powers);
        }
        if is_punct(token, '?') || is_word(token, "return") {
            powers.fails.get_or_insert(token.span());
        }
        let is_field = matches!(&tokens[..index], [.., before, dot] if is_punct(dot, '.') && !is_punct(before, '.'));
        if parameter == "_" || !is_word(token, parameter) || is_field {
            continue;
        }
        let method = match &tokens[index + 1..] {
            [dot, TokenTree::Ident(method), ..] if is_punct(dot, '.') => method.to_string(),
            _ => String::new(),
        };
        match method.as_str() {
            "text" | "span" | "line_col" | "state" | "state_mut" | "mode" => continue,
            "fail" => {
                powers.fails.get_or_insert(token.span());
                continue;
            }
            "peek" | "ahead" | "eat" | "eat_while" | "eat_until" | "rest" | "bump" => powers.reads_ahead = true,
            "push_mode" | "pop_mode" | "set_mode" => powers.changes_mode = true,
            "queue" => powers.queues = true,
            "keep" | "skip" | "give" => {}
            _ => (powers.reads_ahead, powers.changes_mode, powers.queues) = (true, true, true),
        }
        let what = match method.as_str() {
            "" => format!("hands `{parameter}` to other code"),
            method => format!("calls `{method}`"),
        };
        powers.steers.get_or_insert((token.span(), what));
    }
}

/// Whether the identifier `word` occurs anywhere in `tokens`.
pub fn mentions(tokens: &TokenStream, word: &str) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Group(group) => mentions(&group.stream(), word),
        other => is_word(&other, word),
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
