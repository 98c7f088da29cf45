//! LALRPOP takes `spanned()` as it is. The grammar is in `grammar.lalrpop`.

use crate::token::Token;
use crate::{Error, Expr};
use lalrpop_util::{ParseError, lalrpop_mod};

lalrpop_mod!(pub grammar);

pub fn parse(source: &str) -> Result<Expr<'_>, Error> {
    grammar::SumParser::new().parse(Token::lexer(source).spanned()).map_err(|error| match error {
        ParseError::User { error } => error.into(),
        ParseError::UnrecognizedToken { token: (start, token, end), .. }
        | ParseError::ExtraToken { token: (start, token, end) } => Error::unexpected(start..end, Some(token)),
        ParseError::UnrecognizedEof { location, .. } => Error::unexpected(location..location, None),
        ParseError::InvalidToken { .. } => unreachable!("only LALRPOP's own lexer gives this"),
    })
}
