//! The plain loop, with the line and column of each end of every token, the later first.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    output.tokens.clear();
    let mut lexer = lexer(text);
    while let Some(token) = lexer.next() {
        output.tokens.push(Stored::new(token.ok().map(|token| token as u32), lexer.span()));
        std::hint::black_box([lexer.span().end, lexer.span().start].map(|offset| lexer.line_col_at(offset)));
    }
}
