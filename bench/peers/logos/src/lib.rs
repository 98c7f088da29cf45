//! The grammars for logos.

mod c;
mod fallback;
mod json;
mod rust;
mod sql;

use bench_common::{Fill, Grammar, Token};
use logos::Logos;

macro_rules! fill {
    ($grammar:ident) => {
        |text, tokens| {
            let mut lexer = $grammar::Token::lexer(text);
            while let Some(token) = lexer.next() {
                tokens.push(Token::new(token.ok().map(|t| t as u32), lexer.span()));
            }
        }
    };
}

/// The harness loads this crate as a shared library and finds this by name.
#[unsafe(no_mangle)]
pub fn lexer(grammar: Grammar) -> Fill {
    match grammar {
        Grammar::C => fill!(c),
        Grammar::Json => fill!(json),
        Grammar::Rust => fill!(rust),
        Grammar::Sql => fill!(sql),
        Grammar::Fallback => fill!(fallback),
    }
}
