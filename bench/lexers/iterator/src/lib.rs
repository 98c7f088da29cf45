//! lexgen's iterators, each with one call site. `bench-safe` is built from this file too.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

use bench_common::{Contender, Grammar, Token};

macro_rules! fill {
    ($grammar:ident) => {
        Some(|text, tokens| {
            let mut lexer = $grammar::Token::lexer(text);
            while let Some(token) = lexer.next() {
                tokens.push(Token::new(token.ok().map(|t| t as u32), lexer.span()));
            }
        })
    };
}

pub fn contender(name: &str) -> Contender {
    Contender::filling(name, |grammar| match grammar {
        Grammar::C => fill!(c),
        Grammar::Json => fill!(json),
        Grammar::Rust => fill!(rust),
        Grammar::Sql => fill!(sql),
        Grammar::Fallback => fill!(fallback),
    })
}
