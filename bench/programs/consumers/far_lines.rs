//! The plain loop, with the line of every token and of the end of the text.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    output.tokens.clear();
    let mut lexer = lexer(text);
    while let Some(token) = lexer.next() {
        output.tokens.push(Stored::new(token.ok().map(|token| token as u32), lexer.span()));
        std::hint::black_box((lexer.line_col(), lexer.line_col_at(text.len())));
    }
}
