//! Checks that tags nest, and measures the text and the attributes.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    output.keep(&document(lexer(text)).expect("well-formed markup"));
}

fn document(mut lexer: Lexer) -> Option<u64> {
    let (mut open, mut sum) = (Vec::new(), 0);
    while let Some(token) = lexer.next() {
        match token.ok()? {
            Token::Text(text) | Token::Entity(text) => sum = mix(sum, (text.len() + open.len()) as u64),
            Token::Open => {
                let Token::Name(tag) = lexer.next()?.ok()? else { return None };
                loop {
                    match lexer.next()?.ok()? {
                        Token::Name(text) | Token::Value(text) => sum = mix(sum, text.len() as u64),
                        Token::Eq => {}
                        Token::Close => break open.push(tag),
                        Token::CloseEmpty => break,
                        _ => return None,
                    }
                }
            }
            Token::OpenEnd => match (lexer.next()?.ok()?, lexer.next()?.ok()?) {
                (Token::Name(tag), Token::Close) if open.pop() == Some(tag) => {}
                _ => return None,
            },
            _ => return None,
        }
    }
    open.is_empty().then_some(sum)
}
