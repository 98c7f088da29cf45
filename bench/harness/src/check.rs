//! Compares a contender's tokens with those of logos.

use anyhow::{Result, bail};
use bench_common::{Agreement, Token};

/// Fails with the first difference.
pub fn compare(text: &str, expected: &[Token], found: &[Token], agreement: Agreement) -> Result<()> {
    let (expected, found) = match agreement {
        Agreement::KindsAndSpans => (expected, found),
        Agreement::SplitSpans => (&split(text, expected)[..], &spans(found)[..]),
        Agreement::Starts => (&starts(expected)[..], &starts(found)[..]),
    };
    if expected == found {
        return Ok(());
    }
    let at = expected.iter().zip(found).take_while(|(a, b)| a == b).count();
    let (expected, found) = (describe(text, expected.get(at)), describe(text, found.get(at)));
    bail!("token {at} should be {expected} but is {found}")
}

fn spans(tokens: &[Token]) -> Vec<Token> {
    tokens.iter().map(|&token| Token { kind: 0, ..token }).collect()
}

fn starts(tokens: &[Token]) -> Vec<Token> {
    tokens.iter().map(|&Token { start, .. }| Token { kind: 0, start, end: start }).collect()
}

/// The spans, with each operator cut into single characters.
fn split(text: &str, tokens: &[Token]) -> Vec<Token> {
    let in_operator = |byte: u8| byte.is_ascii_punctuation() && !b"_'\"".contains(&byte);
    let mut parts = Vec::new();
    for token in spans(tokens) {
        if text[token.span()].bytes().all(in_operator) {
            parts.extend(token.span().map(|at| Token::new(Some(0), at..at + 1)));
        } else {
            parts.push(token);
        }
    }
    parts
}

fn describe(text: &str, token: Option<&Token>) -> String {
    let Some(token) = token else {
        return "the end".to_owned();
    };
    let start: String = text.get(token.span()).unwrap_or("").chars().take(40).collect();
    match token.kind {
        Token::ERROR => format!("an error at {:?} {start:?}", token.span()),
        kind => format!("kind {kind} at {:?} {start:?}", token.span()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "a += b";

    fn expected() -> [Token; 3] {
        [(1, 0..1), (2, 2..4), (1, 5..6)].map(|(kind, span)| Token::new(Some(kind), span))
    }

    fn agrees(found: &[Token], agreement: Agreement) -> bool {
        compare(TEXT, &expected(), found, agreement).is_ok()
    }

    #[test]
    fn any_difference_is_found() {
        let tokens = expected();
        assert!(agrees(&tokens, Agreement::KindsAndSpans));
        assert!(!agrees(&spans(&tokens), Agreement::KindsAndSpans));
        assert!(!agrees(&tokens[..2], Agreement::KindsAndSpans));
        assert!(agrees(&starts(&tokens), Agreement::Starts));
        assert!(!agrees(&starts(&tokens[1..]), Agreement::Starts));
    }

    #[test]
    fn operators_are_split() {
        let parts = [0..1, 2..3, 3..4, 5..6].map(|span| Token::new(Some(7), span));
        assert!(agrees(&parts, Agreement::SplitSpans));
        assert!(!agrees(&expected(), Agreement::SplitSpans));
    }
}
