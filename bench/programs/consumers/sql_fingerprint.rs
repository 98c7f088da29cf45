//! Gives each statement a fingerprint that ignores its constants, as a query monitor does.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    use Token::*;
    let mut lexer = lexer(text);
    let (mut fingerprint, mut depth) = (0, 0u64);
    while let Some(token) = lexer.next() {
        match token {
            Ok(Semicolon) => output.keep(&(std::mem::take(&mut fingerprint), std::mem::take(&mut depth))),
            Ok(LeftParen) => depth += 1,
            Ok(RightParen) => depth = depth.saturating_sub(1),
            Ok(Name | QuotedName) => fingerprint = mix(fingerprint, lexer.span().len() as u64),
            Ok(IntLiteral | FloatLiteral | StringLiteral | EscapeStringLiteral | Comma) => {}
            Ok(token) => fingerprint = mix(fingerprint, token as u64 + depth),
            Err(_) => output.keep(&lexer.span()),
        }
    }
    output.keep(&fingerprint);
}
