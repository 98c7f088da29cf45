//! A `TokenFeed` that gets a byte at a time, with the line of every token.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    output.tokens.clear();
    let mut feed = TokenFeed::new();
    for chunk in text.as_bytes().chunks(1).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => feed.feed(chunk),
            None => feed.finish(),
        }
        let mut lexer = feed.tokens();
        while let Some(token) = lexer.next() {
            let span = lexer.span().start as usize..lexer.span().end as usize;
            output.tokens.push(Stored::new(token.ok().map(|token| token as u32), span));
            std::hint::black_box(lexer.line_col());
        }
    }
}
