//! The plain loop, with `line_col` on a fresh clone after every token.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    output.tokens.clear();
    let mut lexer = lexer(text);
    while let Some(token) = lexer.next() {
        output.tokens.push(Stored::new(token.ok().map(|token| token as u32), lexer.span()));
        std::hint::black_box(lexer.clone().line_col());
    }
}
