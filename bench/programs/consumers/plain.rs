//! The plain loop: stores each kind and span in a reused array.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    output.tokens.clear();
    let mut lexer = lexer(text);
    while let Some(token) = lexer.next() {
        output.tokens.push(Stored::new(token.ok().map(|token| token as u32), lexer.span()));
    }
}
