//! The plain loop, with a lexer that has been through the text once already.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    output.tokens.clear();
    let mut lexer = lexer(text);
    std::hint::black_box(lexer.by_ref().count());
    lexer = lexer.starting_at(0, TokenMode::Main).unwrap();
    while let Some(token) = lexer.next() {
        output.tokens.push(Stored::new(token.ok().map(|token| token as u32), lexer.span()));
    }
}
