//! A highlighter, which joins neighbouring tokens of one colour.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    use Token::*;
    let mut lexer = lexer(text);
    let mut runs = Vec::with_capacity(1024);
    let (mut colour, mut previous) = (0u8, Blank);
    while let Some(token) = lexer.next() {
        let token = token.unwrap_or(Dollar);
        let next = match token {
            Blank => continue,
            Comment => 1,
            Name if matches!(previous, Fn | Struct | Enum | Trait | Mod) => 2,
            Name if text.as_bytes()[lexer.span().start].is_ascii_uppercase() => 3,
            Name | Lifetime => 4,
            IntLiteral | FloatLiteral | CharLiteral | StringLiteral | RawStringLiteral => 5,
            _ if (As as u8..=Yield as u8).contains(&(token as u8)) => 6,
            _ => 7,
        };
        if next != colour {
            runs.push((lexer.span().start as u32, next));
            if runs.len() == 1024 {
                output.keep(&runs);
                runs.clear();
            }
        }
        (colour, previous) = (next, token);
    }
    output.keep(&runs);
}
