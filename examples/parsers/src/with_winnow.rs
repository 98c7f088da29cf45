//! winnow takes a slice of tokens. Each carries its span, and is equal to its kind.

use crate::token::{Token, TokenError, TokenKind};
use crate::{Error, Expr, Operator};
use std::ops::Range;
use winnow::combinator::{alt, cut_err, delimited, opt};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::{any, literal};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spanned<'s>(pub Token<'s>, pub Range<usize>);

/// With this, `literal(kind)` matches a token of that kind.
impl PartialEq<TokenKind> for Spanned<'_> {
    fn eq(&self, kind: &TokenKind) -> bool {
        self.0.kind() == *kind
    }
}

pub type Tokens<'t, 's> = TokenSlice<'t, Spanned<'s>>;

pub fn parse(source: &str) -> Result<Expr<'_>, Error> {
    let tokens: Vec<Spanned> = Token::lexer(source)
        .spanned()
        .map(|item| item.map(|(start, token, end)| Spanned(token, start..end)))
        .collect::<Result<_, TokenError>>()?;
    let end = tokens.last().map_or(0, |last| last.1.end);
    // An error's offset counts tokens.
    sum.parse(Tokens::new(&tokens)).map_err(|error| match tokens.get(error.offset()) {
        Some(Spanned(token, span)) => Error::unexpected(span.clone(), Some(*token)),
        None => Error::unexpected(end..end, None),
    })
}

pub fn sum<'s>(input: &mut Tokens<'_, 's>) -> ModalResult<Expr<'s>> {
    let (plus, minus) = (literal(TokenKind::Plus), literal(TokenKind::Minus));
    let mut sign = opt(alt((plus.value(Operator::Add), minus.value(Operator::Subtract))));
    let mut left = product(input)?;
    while let Some(operator) = sign.parse_next(input)? {
        left = Expr::binary(left, operator, product(input)?);
    }
    Ok(left)
}

fn product<'s>(input: &mut Tokens<'_, 's>) -> ModalResult<Expr<'s>> {
    let mut left = atom(input)?;
    while opt(literal(TokenKind::Star)).parse_next(input)?.is_some() {
        left = Expr::binary(left, Operator::Multiply, atom(input)?);
    }
    Ok(left)
}

fn atom<'s>(input: &mut Tokens<'_, 's>) -> ModalResult<Expr<'s>> {
    let leaf = any.verify_map(|Spanned(token, span): &Spanned<'s>| match *token {
        Token::Int(value) => Some(Expr::Int(value)),
        Token::Name(name) => Some(Expr::Name(name, span.clone())),
        _ => None,
    });
    // With the cuts, an error inside the brackets is reported there, and not at the `(`.
    let group = delimited(literal(TokenKind::Open), cut_err(sum), cut_err(literal(TokenKind::Close)));
    alt((leaf, group)).parse_next(input)
}
