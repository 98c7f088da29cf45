//! A loop that hands on tokens, with their fields and spans, a thousand at a time.

use crate::*;

const BATCH: usize = 1024;

pub fn run(text: &str, output: &mut Output) {
    let mut lexer = lexer(text);
    let mut tokens = Vec::with_capacity(BATCH);
    while let Some(token) = lexer.next() {
        let span = lexer.span();
        tokens.push((token.ok(), span.start as u32, span.end as u32));
        if tokens.len() == BATCH {
            output.keep(&tokens);
            tokens.clear();
        }
    }
    output.keep(&tokens);
}
