//! The grammars for the crates.io package `lexgen`, an unrelated project. Its lexers always count
//! lines and columns too.

mod c;
mod json;
mod rust;
mod sql;

use bench_common::{Contender, Grammar, Token};

macro_rules! fill {
    ($grammar:ident) => {
        Some(|text, tokens| {
            for item in $grammar::Lexer::new(text) {
                tokens.push(match item {
                    Ok((start, kind, end)) => Token::new(Some(kind as u32), start.byte_idx..end.byte_idx),
                    // Its errors have no end, so each is taken to be one character.
                    Err(error) => {
                        let start = error.location.byte_idx;
                        let length = text[start..].chars().next().map_or(0, char::len_utf8);
                        Token::new(None, start..start + length)
                    }
                });
            }
        })
    };
}

pub fn contender() -> Contender {
    Contender::filling("lexgen-crate", |grammar| match grammar {
        Grammar::C => fill!(c),
        Grammar::Json => fill!(json),
        Grammar::Rust => fill!(rust),
        Grammar::Sql => fill!(sql),
        Grammar::Fallback => None,
    })
}
