//! The plain loop, with each of a parser's calls that steer after every token.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    output.tokens.clear();
    let mut lexer = lexer(text);
    while let Some(token) = lexer.next() {
        output.tokens.push(Stored::new(token.ok().map(|token| token as u32), lexer.span()));
        lexer.bump(0);
        lexer.set_mode(TokenMode::Main);
        std::hint::black_box((lexer.push_mode(TokenMode::Main), lexer.pop_mode()));
    }
}
