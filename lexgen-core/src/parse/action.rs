//! Actions. Their Rust is left for the compiler to parse; we only see how it uses the lexer.

use super::tokens::{Result, braces, is_name, is_punct, is_word, mentions};
use crate::diagnostic::Diagnostic;
use crate::ir::spec::{Action, Options, Powers, StateTest};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Token;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;

/// `=> |lex| body` or `=> path`.
pub fn parse(input: ParseStream, options: &Options) -> Result<Action> {
    let usage = |span| {
        Diagnostic::error(span, "expected an action")
            .help("an action is a closure, `=> |lex| expression`, or a function's path, `=> parse_int`")
    };
    input.parse::<Token![=>]>()?;
    let Closure { pattern, body } = closure(input, "lex", |input| input.peek(Token![;])).map_err(usage)?;
    let Some(parameter) = plain_name(&pattern) else {
        return Err(Diagnostic::error(pattern[0].span(), "an action's parameter is a plain name")
            .help("write `|lex|`, with no type and no `mut`: it is a mutable reference already"));
    };
    if let [.., dash, arrow, TokenTree::Ident(verb)] | [.., dash, arrow, TokenTree::Ident(verb), _] = &body[..]
        && is_punct(dash, '-')
        && is_punct(arrow, '>')
        && ["push", "pop", "goto"].iter().any(|word| verb == word)
    {
        return Err(Diagnostic::error(dash.span(), "the mode change comes before the action")
            .help("write `Name = pattern -> push Mode => |lex| …;`"));
    }
    let powers = powers(&body, &parameter, options);
    Ok(Action { parameter, body: expression(&body)?, powers })
}

/// `if |state| body` or `if path`.
pub fn state_test(input: ParseStream) -> Result<StateTest> {
    input.parse::<Token![if]>()?;
    let ends = |input: ParseStream| {
        input.peek(Token![;]) || input.peek(Token![->]) || input.peek(Token![=>]) || super::after::is_next(input)
    };
    let Closure { pattern, body } = closure(input, "state", ends).map_err(|span| {
        Diagnostic::error(span, "expected a guard")
            .help("a guard is a closure over the state: `if |state| state.is_async`")
    })?;
    Ok(match plain_name(&pattern) {
        Some(parameter) => StateTest { parameter, body: expression(&body)? },
        // As in `|&depth|` or `|state: &State|`.
        None => {
            let parameter = Ident::new("lexer_state", Span::mixed_site());
            StateTest { body: quote!({ let #(#pattern)* = #parameter; #(#body)* }), parameter }
        }
    })
}

/// Refuses code that ends in a `.`. The compiler would read `lex.` as `lex`, and go on to blame the type of that.
fn expression(body: &[TokenTree]) -> Result<TokenStream> {
    let mut tail = body.to_vec();
    // A macro's braces may hold anything.
    while let Some(block) = tail.last().and_then(braces).filter(|_| !tail.iter().any(|token| is_punct(token, '!'))) {
        tail = Vec::from_iter(block.stream());
    }
    match dangling_dot(&tail) {
        Some(dot) => Err(Diagnostic::error(dot, "expected a method or a field after this `.`")
            .help("finish the expression, as in `lex.text()`")),
        None => Ok(quote!(#(#body)*)),
    }
}

pub fn dangling_dot(tokens: &[TokenTree]) -> Option<Span> {
    let [.., before, dot] = tokens else { return None };
    (is_punct(dot, '.') && !is_punct(before, '.')).then(|| dot.span())
}

/// `|pattern| body`. Neither is empty.
struct Closure {
    pattern: Vec<TokenTree>,
    body: Vec<TokenTree>,
}

/// The closure, or else where it goes wrong. A path `f` is `|name| f(name)`.
fn closure(input: ParseStream, name: &str, ends: fn(ParseStream) -> bool) -> std::result::Result<Closure, Span> {
    let (start, at) = (input.span(), |error: syn::Error| error.span());
    input.parse::<Option<Token![move]>>().map_err(at)?;
    if !input.peek(Token![|]) {
        let path = input.parse::<syn::ExprPath>().ok().filter(|_| ends(input)).ok_or(start)?.into_token_stream();
        let name = if mentions(&path, name) { format!("{name}_") } else { name.to_owned() };
        let parameter = Ident::new(&name, path.span());
        let call = quote_spanned!(path.span()=> #path(#parameter));
        return Ok(Closure { pattern: vec![parameter.into()], body: Vec::from_iter(call) });
    }
    let after_bar = |to_next_bar: bool| {
        input.parse::<Token![|]>().map_err(at)?;
        let mut tokens = Vec::new();
        while !(ends(input) || to_next_bar && input.peek(Token![|])) {
            tokens.push(input.parse().map_err(at)?);
        }
        if tokens.is_empty() { Err(input.span()) } else { Ok(tokens) }
    };
    Ok(Closure { pattern: after_bar(true)?, body: after_bar(false)? })
}

fn plain_name(pattern: &[TokenTree]) -> Option<Ident> {
    match pattern {
        [TokenTree::Ident(blank)] if blank == "_" => Some(blank.clone()),
        _ => syn::parse2(pattern.iter().cloned().collect()).ok(),
    }
}

/// The standard macros that an action is likely to use, and the keywords that can stand before a `!`.
const NEVER_RETURN: &str = "assert assert_eq assert_ne cfg dbg debug_assert debug_assert_eq debug_assert_ne eprint \
    eprintln format matches panic print println todo unimplemented unreachable vec write writeln if while match";

pub fn powers(body: &[TokenTree], parameter: &Ident, options: &Options) -> Powers {
    let mut powers = Powers::default();
    survey(body, &parameter.to_string(), options, &mut powers);
    powers
}

/// For code that is still being typed, as `lex.` is: the methods that an editor should offer, short of those whose
/// layers would ask more of the user's types.
pub fn grant_unseen(powers: &mut Powers, options: &Options) {
    powers.reads_ahead |= !(options.stream && options.state.is_some());
    powers.steers |= !(options.batch && options.state.is_some());
}

/// Errs on the side of more power: an unknown use may do anything.
fn survey(tokens: &[TokenTree], parameter: &str, options: &Options, powers: &mut Powers) {
    for (index, token) in tokens.iter().enumerate() {
        if let TokenTree::Group(group) = token {
            survey(&Vec::from_iter(group.stream()), parameter, options, powers);
        }
        if is_punct(token, '?') || is_word(token, "return") {
            powers.fails = true;
        }
        if let [TokenTree::Ident(name), bang, TokenTree::Group(_), ..] = &tokens[index..] {
            powers.has_macro |= is_punct(bang, '!') && !NEVER_RETURN.split(' ').any(|word| name == word);
        }
        let is_field = matches!(&tokens[..index], [.., before, dot] if is_punct(dot, '.') && !is_punct(before, '.'));
        if parameter == "_" || !is_name(token, parameter) || is_field {
            continue;
        }
        let method = match &tokens[index + 1..] {
            [dot, TokenTree::Ident(method), ..] if is_punct(dot, '.') => method.unraw().to_string(),
            [dot] | [dot, TokenTree::Punct(_), ..] if is_punct(dot, '.') => {
                grant_unseen(powers, options);
                continue;
            }
            _ => String::new(),
        };
        match method.as_str() {
            "text" | "span" | "line_col" | "mode" => continue,
            "group" => {
                if let Some(TokenTree::Group(arguments)) = tokens.get(index + 3)
                    && let Ok(name) = syn::parse2::<syn::LitStr>(arguments.stream())
                {
                    powers.groups.push((name.value(), name.span()));
                }
                continue;
            }
            "state" | "state_mut" => {
                powers.uses_state = true;
                continue;
            }
            "source" => {
                powers.source.get_or_insert(token.span());
                continue;
            }
            "fail" | "fail_at" => {
                (powers.fails, powers.fails_at) = (true, powers.fails_at || method == "fail_at");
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
        powers.steers = true;
    }
}
