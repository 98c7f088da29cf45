//! The plain loop, going on from a clone of the lexer after every token.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    output.tokens.clear();
    let mut lexer = lexer(text);
    while let Some(token) = lexer.next() {
        output.tokens.push(Stored::new(token.ok().map(|token| token as u32), lexer.span()));
        lexer = std::hint::black_box(&lexer).clone();
    }
}
