//! The plain loop through `lookahead`, with a peek and a line at every token.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    output.tokens.clear();
    let mut lexer = lexer(text).lookahead();
    while let Some(token) = lexer.next() {
        output.tokens.push(Stored::new(token.ok().map(|token| token as u32), lexer.span()));
        std::hint::black_box((lexer.peek().is_some(), lexer.line_col()));
    }
}
