//! The plain loop over a `TokenReader` that reads a slice.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    output.tokens.clear();
    let mut reader = TokenReader::new(text.as_bytes());
    while reader.fill() {
        let mut lexer = reader.tokens();
        while let Some(token) = lexer.next() {
            let span = lexer.span();
            let span = span.start as usize..span.end as usize;
            output.tokens.push(Stored::new(token.ok().map(|token| token as u32), span));
        }
    }
}
