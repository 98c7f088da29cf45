//! chumsky takes pairs of a token and its span. Its input cannot fail, so lexing comes first.

use crate::token::{Token, TokenError};
use crate::{Error, Expr, Operator};
use chumsky::input::ValueInput;
use chumsky::prelude::*;

pub fn parse(source: &str) -> Result<Expr<'_>, Error> {
    let tokens: Vec<(Token, SimpleSpan)> = Token::lexer(source)
        .spanned()
        .map(|item| item.map(|(start, token, end)| (token, (start..end).into())))
        .collect::<Result<_, TokenError>>()?;
    // Errors at the end of the input point just past the last token, as LALRPOP's do.
    let end = tokens.last().map_or(0, |(_, span)| span.end);
    let input = tokens.as_slice().map((end..end).into(), |(token, span)| (token, span));
    // With no recovery in the grammar, a failure has one error.
    let result = sum().parse(input).into_result();
    result.map_err(|errors| Error::unexpected(errors[0].span().into_range(), errors[0].found().copied()))
}

pub fn sum<'t, 's: 't, I>() -> impl Parser<'t, I, Expr<'s>, extra::Err<Rich<'t, Token<'s>>>>
where
    I: ValueInput<'t, Token = Token<'s>, Span = SimpleSpan>,
{
    recursive(|sum| {
        let int = select! { Token::Int(value) => Expr::Int(value) };
        let name = select! { Token::Name(name) => name };
        let name = name.map_with(|name, extra| Expr::Name(name, SimpleSpan::into_range(extra.span())));
        let atom = choice((int, name, sum.delimited_by(just(Token::Open), just(Token::Close))));

        let join = |left, (operator, right)| Expr::binary(left, operator, right);
        let times = just(Token::Star).to(Operator::Multiply);
        let product = atom.clone().foldl(times.then(atom).repeated(), join);
        let sign = just(Token::Plus).to(Operator::Add).or(just(Token::Minus).to(Operator::Subtract));
        product.clone().foldl(sign.then(product).repeated(), join)
    })
}
