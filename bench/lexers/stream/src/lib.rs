//! lexgen's `TokenReader`, reading from a slice.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

use bench_common::{Contender, Grammar, Token};

macro_rules! fill {
    ($grammar:ident) => {
        Some(|text, tokens| {
            let mut reader = $grammar::TokenReader::new(text.as_bytes());
            while reader.fill() {
                let mut lexer = reader.tokens();
                while let Some(token) = lexer.next() {
                    let span = lexer.span();
                    let span = span.start as usize..span.end as usize;
                    tokens.push(Token::new(token.ok().map(|t| t as u32), span));
                }
            }
        })
    };
}

pub fn contender() -> Contender {
    Contender::filling("stream", |grammar| match grammar {
        Grammar::C => fill!(c),
        Grammar::Json => fill!(json),
        Grammar::Rust => fill!(rust),
        Grammar::Sql => fill!(sql),
        Grammar::Fallback => fill!(fallback),
    })
}
