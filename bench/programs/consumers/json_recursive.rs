//! A recursive parser that is handed its first token and takes the rest from an iterator.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    let mut tokens = lexer(text).map(|token| token.ok().unwrap());
    while let Some(first) = tokens.next() {
        output.keep(&value(first, &mut tokens));
    }
}

fn value<'s>(first: Token<'s>, tokens: &mut impl Iterator<Item = Token<'s>>) -> u64 {
    let mut sum = 0;
    match first {
        Token::Number(number) => number.to_bits(),
        Token::String(text) => text.len() as u64,
        Token::True | Token::False | Token::Null => 1,
        Token::LeftBracket => loop {
            match tokens.next().unwrap() {
                Token::RightBracket => break sum,
                Token::Comma => {}
                token => sum = mix(sum, value(token, tokens)),
            }
        },
        Token::LeftBrace => loop {
            match tokens.next().unwrap() {
                Token::RightBrace => break sum,
                Token::Comma => {}
                Token::String(key) => {
                    assert!(matches!(tokens.next(), Some(Token::Colon)));
                    let token = tokens.next().unwrap();
                    sum = mix(sum, key.len() as u64 ^ value(token, tokens));
                }
                _ => panic!("expected a key"),
            }
        },
        _ => panic!("expected a value"),
    }
}
