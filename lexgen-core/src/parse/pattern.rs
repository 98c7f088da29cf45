//! Token-level patterns, by recursive descent from the loosest operator to the tightest.

use super::stray;
use super::tokens::Result;
use crate::diagnostic::{Diagnostic, Place};
use crate::ir::spec::{Expr, ExprKind};
use proc_macro2::{Delimiter, Group, Ident, Span};
use syn::parse::ParseStream;
use syn::{Lit, Token, token};

const TOO_DEEP: &str = "the pattern nests too deeply";
const ATOM_HELP: &str = "a pattern is \"text\", 'c', r\"regex\", a name from `let`, or a pattern in parentheses";

/// Parses a pattern that nests at most `room` levels deep.
pub fn parse(input: ParseStream, room: usize) -> Result<Expr> {
    let mut branches = vec![both(input, room)?];
    while input.parse::<Option<Token![|]>>()?.is_some() {
        branches.push(both(input, room)?);
    }
    Ok(join(branches, ExprKind::Either))
}

/// A refusal for a limit must say which rule met it.
pub fn name_the_rule(mut error: Diagnostic, name: &Ident) -> Diagnostic {
    if error.message == TOO_DEEP {
        error.message = format!("`{name}` nests too deeply");
    }
    error
}

fn both(input: ParseStream, room: usize) -> Result<Expr> {
    let mut parts = vec![sequence(input, room)?];
    loop {
        if input.parse::<Option<Token![&]>>()?.is_some() {
            parts.push(sequence(input, room)?);
        } else if !input.peek(Token![->]) && input.parse::<Option<Token![-]>>()?.is_some() {
            let excluded = sequence(input, room)?;
            parts.push(expr(excluded.place.clone(), ExprKind::Not(excluded)));
        } else {
            return Ok(join(parts, ExprKind::Both));
        }
    }
}

fn sequence(input: ParseStream, room: usize) -> Result<Expr> {
    let mut parts = vec![unary(input, room)?];
    while starts_operand(input) {
        parts.push(unary(input, room)?);
    }
    Ok(join(parts, ExprKind::Sequence))
}

fn starts_operand(input: ParseStream) -> bool {
    let ahead = input.fork();
    if ahead.parse::<Ident>().is_ok() {
        // `Name =` or `Name(T) =` is the next rule, after a missing `;`.
        if ahead.peek(token::Paren) || ahead.peek(token::Brace) {
            let _ = ahead.parse::<Group>();
        }
        return !ahead.peek(Token![=]) || ahead.peek(Token![=>]);
    }
    // Not `peek(Lit)`, which takes `-1` for a literal.
    input.cursor().literal().is_some() || input.peek(token::Paren) || input.peek(Token![~])
}

fn unary(input: ParseStream, mut room: usize) -> Result<Expr> {
    if let Some(tilde) = input.parse::<Option<Token![~]>>()? {
        let inner = unary(input, deeper(room, tilde.span)?)?;
        return Ok(expr(Place::from(tilde.span).to(&inner.place), ExprKind::Not(inner)));
    }
    let mut inner = atom(input, room)?;
    loop {
        let span = input.span();
        let Some((min, max)) = repeat(input)? else { return Ok(inner) };
        room = deeper(room, span)?;
        inner = expr(inner.place.to(&span.into()), ExprKind::Repeat { inner, min, max });
    }
}

fn repeat(input: ParseStream) -> Result<Option<(u32, Option<u32>)>> {
    Ok(Some(if input.parse::<Option<Token![*]>>()?.is_some() {
        (0, None)
    } else if input.parse::<Option<Token![+]>>()?.is_some() {
        (1, None)
    } else if input.parse::<Option<Token![?]>>()?.is_some() {
        (0, Some(1))
    } else if input.peek(token::Brace) {
        counts(&input.parse()?)?
    } else {
        return Ok(None);
    }))
}

fn counts(braces: &Group) -> Result<(u32, Option<u32>)> {
    let parser = |input: ParseStream| {
        let number = || input.parse::<syn::LitInt>()?.base10_parse::<u32>();
        let min = number()?;
        Ok(match input.parse::<Option<Token![,]>>()? {
            None => (min, Some(min)),
            Some(_) if input.is_empty() => (min, None),
            Some(_) => (min, Some(number()?)),
        })
    };
    match syn::parse::Parser::parse2(parser, braces.stream()) {
        Ok((min, Some(max))) if max < min => {
            Err(Diagnostic::error(braces.span(), "the repeat counts are the wrong way round")
                .help(format!("write `{{{max},{min}}}`")))
        }
        Ok(counts) => Ok(counts),
        Err(_) => Err(Diagnostic::error(braces.span(), "expected a repeat count")
            .help("write `{n}`, `{n,}` or `{n,m}`; an action is `=> |lex| { … }`")),
    }
}

fn atom(input: ParseStream, room: usize) -> Result<Expr> {
    if input.peek(token::Paren) {
        return parenthesised(input, room);
    }
    if input.cursor().literal().is_some() {
        return literal(&input.parse()?);
    }
    let Ok(name) = input.parse::<Ident>() else {
        return Err(match input.peek(Token![^]) || input.peek(Token![!]) {
            true => stray::unexpected(input),
            false => Diagnostic::error(input.span(), "expected a pattern").help(ATOM_HELP),
        });
    };
    let place = Place::from(name.span());
    let function: fn(Expr) -> ExprKind = match name.to_string().as_str() {
        "nocase" if input.peek(token::Paren) => ExprKind::NoCase,
        "until" if input.peek(token::Paren) => ExprKind::Until,
        "eof" => {
            return Err(Diagnostic::error(place, "`eof` is a whole pattern by itself")
                .help("give `eof` a rule of its own, or write `p $` for `p` at the end of a line or of the input"));
        }
        other => return Ok(expr(place, ExprKind::Name(other.trim_start_matches("r#").to_owned()))),
    };
    let argument = parenthesised(input, room)?;
    Ok(expr(place.to(&argument.place), function(argument)))
}

fn parenthesised(input: ParseStream, room: usize) -> Result<Expr> {
    let (_, span, _) = input.cursor().group(Delimiter::Parenthesis).expect("peeked by the caller");
    let open = || {
        let content;
        syn::parenthesized!(content in input);
        Ok::<_, syn::Error>(content)
    };
    let content = open()?;
    if content.is_empty() {
        return Ok(expr(span.join().into(), ExprKind::Text(String::new())));
    }
    let inner = parse(&content, deeper(room, span.open())?)?;
    if !content.is_empty() {
        return Err(stray::unexpected(&content));
    }
    Ok(expr(span.join().into(), ExprKind::Sequence(vec![inner])))
}

fn literal(literal: &Lit) -> Result<Expr> {
    let fault = |message: &str| Err(Diagnostic::error(literal.span(), message).help(ATOM_HELP));
    let kind = match literal {
        Lit::Str(text) => match text.token().to_string().split_once('"') {
            Some((prefix, _)) if !prefix.is_empty() => {
                ExprKind::Regex { source: text.value(), opening: prefix.len() + 1 }
            }
            _ => ExprKind::Text(text.value()),
        },
        Lit::Char(character) => ExprKind::Text(character.value().to_string()),
        Lit::ByteStr(bytes) if bytes.token().to_string().starts_with("br") => {
            return Err(Diagnostic::error(literal.span(), "`br\"…\"` is not a pattern")
                .help("write a regex as `r\"…\"`, also in a `bytes` lexer, and literal bytes as `b\"…\"`"));
        }
        Lit::ByteStr(bytes) => ExprKind::Bytes(bytes.value()),
        Lit::Byte(byte) => ExprKind::Bytes(vec![byte.value()]),
        _ => return fault("this literal is not a pattern"),
    };
    if !literal.suffix().is_empty() {
        return Err(Diagnostic::error(
            literal.span(),
            format!("`{}` is stuck to the end of this literal", literal.suffix()),
        )
        .help("put a space after the closing quote; to have a `\"` in a regex, write `r#\"…\"#`"));
    }
    Ok(expr(literal.span().into(), kind))
}

fn deeper(room: usize, span: Span) -> Result<usize> {
    room.checked_sub(1).ok_or_else(|| {
        Diagnostic::error(span, TOO_DEEP).help("flatten it, or raise the limit with `#[lexer(max_nesting = …)]`")
    })
}

fn expr(place: Place, kind: ExprKind) -> Expr {
    Expr { place, kind: Box::new(kind) }
}

fn join(mut parts: Vec<Expr>, kind: fn(Vec<Expr>) -> ExprKind) -> Expr {
    match parts.len() {
        1 => parts.remove(0),
        len => expr(parts[0].place.to(&parts[len - 1].place), kind(parts)),
    }
}
