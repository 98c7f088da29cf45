//! The plain loop, with `line_col` and `starting_at` after every token.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    output.tokens.clear();
    let mut lexer = lexer(text);
    while let Some(token) = lexer.next() {
        let span = lexer.span();
        output.tokens.push(Stored::new(token.ok().map(|token| token as u32), span.clone()));
        std::hint::black_box(lexer.line_col());
        lexer = lexer.starting_at(span.end, TokenMode::Main).unwrap();
    }
}
