//! The plain loop, with a clone that looks one token ahead each time.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    output.tokens.clear();
    let mut lexer = lexer(text);
    while let Some(token) = lexer.next() {
        output.tokens.push(Stored::new(token.ok().map(|token| token as u32), lexer.span()));
        output.keep(&matches!(lexer.clone().next(), Some(Ok(Token::LeftParen))));
    }
}
