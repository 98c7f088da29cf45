//! A recursive parser that builds a tree of owned values.

use crate::*;

#[derive(Hash)]
enum Value {
    Null,
    Bool(bool),
    Number(u64),
    String(String),
    Array(Vec<Value>),
    Object(Vec<(String, Value)>),
}

pub fn run(text: &str, output: &mut Output) {
    let mut lexer = lexer(text);
    while let Some(first) = lexer.next() {
        output.keep(&first.ok().and_then(|first| value(first, &mut lexer)).expect("valid JSON"));
    }
}

fn value(first: Token, lexer: &mut Lexer) -> Option<Value> {
    Some(match first {
        Token::Null => Value::Null,
        Token::True => Value::Bool(true),
        Token::False => Value::Bool(false),
        Token::Number(number) => Value::Number(number.to_bits()),
        Token::String(text) => Value::String(text),
        Token::LeftBracket => {
            let mut items = Vec::new();
            loop {
                match lexer.next()?.ok()? {
                    Token::RightBracket => break Value::Array(items),
                    Token::Comma => {}
                    token => items.push(value(token, lexer)?),
                }
            }
        }
        Token::LeftBrace => {
            let mut members = Vec::new();
            loop {
                match lexer.next()?.ok()? {
                    Token::RightBrace => break Value::Object(members),
                    Token::Comma => {}
                    Token::String(key) => {
                        let Token::Colon = lexer.next()?.ok()? else { return None };
                        members.push((key, value(lexer.next()?.ok()?, lexer)?));
                    }
                    _ => return None,
                }
            }
        }
        _ => return None,
    })
}
