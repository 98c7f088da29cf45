//! The part of a lexer that names the user's types. It lands in the user's module, so these files
//! import nothing: the emitter drops `use super::*` and `pub(super)`, spells out the prelude's
//! names, and puts the enum's name for `Token`. This file stands in for what is generated.

mod action;
mod attempt;
mod batch;
mod driver;
mod edit;
mod lexer;
mod lookahead;
#[path = "../program/main.rs"]
mod program;
mod reading;
mod stream;

use super::engine as TokenEngine;
use super::program as TokenProgram;
use TokenEngine::{TokenCause, TokenError};
use {action::*, attempt::*, driver::*, lexer::*, lookahead::*, stream::*};

type TokenStateOf<'s> = Vec<u8>;
type TokenDriverOf<'s> = TokenDriver<TokenStateOf<'s>, Token<'static>>;
type TokenErrorOf = std::convert::Infallible;

type Token<'s> = TokenKind;

#[derive(Clone, Copy, Debug)]
pub enum TokenKind {
    Word,
}

#[derive(Clone, Copy)]
pub enum TokenMode {
    Main,
}

impl Token<'_> {
    fn kind(&self) -> TokenKind {
        TokenKind::Word
    }
}

impl TokenKind {
    const VARIANTS: &'static [TokenKind] = &[TokenKind::Word];

    fn name(self) -> &'static str {
        "Word"
    }
}

impl TokenMode {
    const VARIANTS: &'static [TokenMode] = &[TokenMode::Main];

    fn name(self) -> &'static str {
        "Main"
    }
}

impl<'s> TokenLexer<'s> {
    fn plain(_kind: u32, text: &'s str) -> Token<'s> {
        Token::Word
    }
}

impl<'s> TokenAction<'s, '_> {
    fn rule(&mut self, _exit: u32) -> Result<Token<'s>, TokenStop<'s>> {
        Err(TokenStop::new(TokenOutcome::Skip))
    }
}
