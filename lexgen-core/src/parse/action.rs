//! Actions. Their Rust is left for the compiler to parse; we only see how it uses the lexer.

use super::{Result, is_punct, is_word};
use crate::diagnostic::Diagnostic;
use crate::ir::spec::{Action, Powers, StateTest};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::Token;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;

/// `=> |lex| body` or `=> path`.
pub fn parse(input: ParseStream) -> Result<Action> {
    input.parse::<Token![=>]>()?;
    let (parameter, body) = closure(input, "lex", |input| input.peek(Token![;])).map_err(|span| {
        Diagnostic::error(span, "expected an action")
            .help("an action is a closure, `=> |lex| expression`, or a function's path, `=> parse_int`")
    })?;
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

/// `if |state| body` or `if path`.
pub fn state_test(input: ParseStream) -> Result<StateTest> {
    input.parse::<Token![if]>()?;
    let ends = |input: ParseStream| input.peek(Token![;]) || input.peek(Token![->]) || input.peek(Token![=>]);
    let (parameter, body) = closure(input, "state", ends).map_err(|span| {
        Diagnostic::error(span, "expected a guard")
            .help("a guard is a closure over the state: `if |state| state.is_async`")
    })?;
    Ok(StateTest { parameter, body: body.into_iter().collect() })
}

/// A closure's parameter and body, or else where it goes wrong. A path `f` is `|name| f(name)`.
fn closure(
    input: ParseStream,
    name: &str,
    ends: fn(ParseStream) -> bool,
) -> std::result::Result<(Ident, Vec<TokenTree>), Span> {
    let (start, at) = (input.span(), |error: syn::Error| error.span());
    if !input.peek(Token![|]) {
        let path = input.parse::<syn::ExprPath>().map_err(|_| start)?.into_token_stream();
        if !ends(input) {
            return Err(start);
        }
        let name = if mentions(&path, name) { format!("{name}_") } else { name.to_owned() };
        let parameter = Ident::new(&name, path.span());
        let call = quote_spanned!(path.span()=> #path(#parameter));
        return Ok((parameter, Vec::from_iter(call)));
    }
    input.parse::<Token![|]>().map_err(at)?;
    let parameter = if input.peek(Token![_]) { Ident::parse_any(input) } else { input.parse() }.map_err(at)?;
    input.parse::<Token![|]>().map_err(at)?;
    let mut body = Vec::new();
    while !ends(input) {
        body.push(input.parse().map_err(at)?);
    }
    if body.is_empty() { Err(input.span()) } else { Ok((parameter, body)) }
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
            "text" | "span" | "line_col" | "mode" | "group" => continue,
            "state" | "state_mut" => {
                powers.uses_state = true;
                continue;
            }
            "source" => {
                powers.source.get_or_insert(token.span());
                continue;
            }
            "fail" => {
                powers.fails.get_or_insert(token.span());
                continue;
            }
            "peek" | "ahead" | "rest" => powers.reads_ahead = true,
            "eat" | "eat_while" | "eat_until" | "bump" => (powers.reads_ahead, powers.lengthens) = (true, true),
            "push_mode" | "pop_mode" | "set_mode" => powers.changes_mode = true,
            "queue" | "queue_at" => powers.queues = true,
            "keep" | "skip" | "give" => {}
            _ => {
                (powers.reads_ahead, powers.changes_mode, powers.queues) = (true, true, true);
                (powers.uses_state, powers.hands_on) = (true, true);
            }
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
