//! Splits C into statements, without looking inside the compound ones.

use super::tokens::{Token, bracketed};

const ONCE: [&str; 4] = ["while", "(", "0", ")"];

/// The top-level statements, looking into plain blocks, and whether each is outside any `#if`.
pub fn statements<'a, 't>(mut tokens: &'a [Token<'t>], text: &[u8]) -> Vec<(&'a [Token<'t>], bool)> {
    let mut found = Vec::new();
    let mut open_ifs = 0usize;
    // How many tokens are left at the `while (0)` of each open `do`.
    let mut loop_ends = Vec::new();
    while let [first, after @ ..] = tokens {
        if loop_ends.pop_if(|left| *left == tokens.len()).is_some() {
            tokens = &tokens[ONCE.len()..];
            continue;
        }
        let loop_end = after_block_run_once(tokens);
        loop_ends.extend(loop_end.map(<[_]>::len));
        if first.is("{") || first.is("}") || first.is(";") || loop_end.is_some() {
            tokens = after;
            continue;
        }
        let length = if first.is("#") {
            let directive = after.first().and_then(Token::word).unwrap_or_default();
            open_ifs += usize::from(directive.starts_with("if"));
            open_ifs = open_ifs.saturating_sub(usize::from(directive == "endif"));
            let line = text[first.offset..].iter().take_while(|&&byte| byte != b'\n').count();
            tokens.partition_point(|token| token.offset < first.offset + line)
        } else {
            statement_length(tokens)
        };
        found.push((&tokens[..length], open_ifs == 0));
        tokens = &tokens[length..];
    }
    found
}

/// For `do { … } while (0)` that nothing leaves early, the tokens from its `while` on.
fn after_block_run_once<'a, 't>(tokens: &'a [Token<'t>]) -> Option<&'a [Token<'t>]> {
    let (_, block) = tokens.split_first().filter(|(first, _)| first.is("do"))?;
    let (body, after) = bracketed(block)?;
    let runs_once = after.get(..ONCE.len())?.iter().zip(ONCE).all(|(token, text)| token.is(text));
    (runs_once && !body.iter().any(is_jump)).then_some(after)
}

/// At the top level of an action, either of these goes on to the next token.
pub fn is_jump(token: &Token) -> bool {
    token.is("break") || token.is("continue")
}

/// Up to a `;` or the `}` of a block, whichever comes first outside brackets.
fn statement_length(tokens: &[Token]) -> usize {
    let mut depth = 0usize;
    for (i, token) in tokens.iter().enumerate() {
        match (token.text, depth) {
            (b";", 0) | (b"}", 1) => return i + 1,
            (b"}", 0) => return i,
            (b"(" | b"{", _) => depth += 1,
            (b")" | b"}", 1..) => depth -= 1,
            _ => {}
        }
    }
    tokens.len()
}

/// What follows a statement's first word, without the `;`.
pub fn operand<'a, 't>(statement: &'a [Token<'t>]) -> &'a [Token<'t>] {
    match statement {
        [_, operand @ .., end] if end.is(";") => operand,
        _ => &statement[1..],
    }
}

/// The arguments of a statement that is one call with no call inside.
pub fn arguments<'a, 't>(statement: &'a [Token<'t>]) -> Option<&'a [Token<'t>]> {
    match operand(statement) {
        [open, inner @ .., close] if open.is("(") && close.is(")") && !inner.iter().any(|token| token.is(")")) => {
            Some(inner)
        }
        _ => None,
    }
}
