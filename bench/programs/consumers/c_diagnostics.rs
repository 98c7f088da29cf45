//! A checker that gathers each error, as the error type of the grammar, with its span.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    let mut lexer = lexer(text);
    let (mut sum, mut faults) = (0, Vec::new());
    while let Some(token) = lexer.next() {
        match token {
            Ok(Token::Name(text) | Token::Number(text) | Token::Text(text)) => sum = mix(sum, text.len() as u64),
            Ok(Token::Integer(value)) => sum = mix(sum, value.into()),
            Ok(_) => sum = mix(sum, 1),
            Err(error) => faults.push((custom(error), lexer.span())),
        }
    }
    output.keep(&(sum, faults));
}
