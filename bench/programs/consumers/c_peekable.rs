//! A recursive parser of brackets and calls, over `Peekable`.

use crate::*;

/// Conditional compilation leaves some brackets open.
const MAX_DEPTH: u32 = 200;

pub fn run(text: &str, output: &mut Output) {
    output.keep(&group(&mut lexer(text).peekable(), 0));
}

fn group(tokens: &mut std::iter::Peekable<Lexer>, depth: u32) -> u64 {
    use Token::*;
    let mut sum = 0;
    while let Some(token) = tokens.next() {
        let value = match token {
            Ok(Name(name)) if matches!(tokens.peek(), Some(Ok(LeftParen))) && depth < MAX_DEPTH => {
                tokens.next();
                mix(name.len() as u64, group(tokens, depth + 1))
            }
            Ok(Name(name)) => name.len() as u64,
            Ok(Integer(value)) => value,
            Ok(LeftParen | LeftBracket | LeftBrace) if depth < MAX_DEPTH => group(tokens, depth + 1),
            Ok(RightParen | RightBracket | RightBrace) if depth > 0 => break,
            _ => 1,
        };
        sum = mix(sum, value);
    }
    sum
}
