//! The compiler's hand-written lexer. It leaves keywords and operators of several characters to a
//! later stage, so it does less than the grammar does; it also nests comments, so a little more.

use bench_common::{Agreement, Contender, Grammar, Token};
use rustc_lexer::TokenKind;

fn fill(text: &str, tokens: &mut Vec<Token>) {
    let mut end = 0;
    for token in rustc_lexer::tokenize(text) {
        let start = end;
        end += token.len;
        let kind = match token.kind {
            TokenKind::Whitespace | TokenKind::LineComment | TokenKind::BlockComment { .. } => {
                continue;
            }
            TokenKind::Unknown => None,
            TokenKind::Ident | TokenKind::RawIdent => Some(0),
            TokenKind::Literal { .. } => Some(1),
            TokenKind::Lifetime { .. } => Some(2),
            _ => Some(text.as_bytes()[start].into()),
        };
        tokens.push(Token::new(kind, start..end));
    }
}

pub fn contender() -> Contender {
    Contender::filling("rustc_lexer", |grammar| match grammar {
        Grammar::Rust => Some(fill),
        _ => None,
    })
    .agreeing_on(Agreement::SplitSpans)
}
