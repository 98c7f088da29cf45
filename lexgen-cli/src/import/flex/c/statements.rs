//! Splits C into statements. Only blocks and `if` are looked into.

use super::tokens::{Token, bracketed};

const ONCE: [&str; 4] = ["while", "(", "0", ")"];
/// Deeper statements are taken whole. It bounds every recursion over them.
const MAX_DEPTH: usize = 64;

pub struct Statement<'a, 't> {
    pub tokens: &'a [Token<'t>],
    /// For an `if`, what runs when its condition holds, and what runs otherwise.
    pub branches: Option<[Vec<Statement<'a, 't>>; 2]>,
}

/// The statements that run one after another. A loop, a `switch` and an `#if` count as one each.
pub fn statements<'a, 't>(tokens: &'a [Token<'t>], text: &[u8]) -> Vec<Statement<'a, 't>> {
    let mut found = Vec::new();
    read_all(tokens, text, 0, &mut found);
    found
}

fn read_all<'a, 't>(mut tokens: &'a [Token<'t>], text: &[u8], depth: usize, found: &mut Vec<Statement<'a, 't>>) {
    while !tokens.is_empty() {
        tokens = read_one(tokens, text, depth, found);
    }
}

/// Gives the tokens after the statement.
fn read_one<'a, 't>(
    tokens: &'a [Token<'t>],
    text: &[u8],
    depth: usize,
    found: &mut Vec<Statement<'a, 't>>,
) -> &'a [Token<'t>] {
    let [first, after @ ..] = tokens else { return tokens };
    if first.is(";") || first.is("}") {
        return after;
    }
    if depth < MAX_DEPTH {
        if let Some((body, rest)) = block(tokens) {
            read_all(body, text, depth + 1, found);
            return rest;
        }
        if first.is("if")
            && let Some((_, rest)) = bracketed(after)
        {
            let (mut then, mut otherwise) = (Vec::new(), Vec::new());
            let mut rest = read_one(rest, text, depth + 1, &mut then);
            if rest.first().is_some_and(|word| word.is("else")) {
                rest = read_one(&rest[1..], text, depth + 1, &mut otherwise);
            }
            found.push(Statement { tokens: &tokens[..tokens.len() - rest.len()], branches: Some([then, otherwise]) });
            return rest;
        }
    }
    let length = if first.is("#") { directive_length(tokens, text) } else { statement_length(tokens) };
    let (tokens, rest) = tokens.split_at(length.max(1));
    found.push(Statement { tokens, branches: None });
    rest
}

/// The inside of `{ … }`, or of a `do { … } while (0)` that nothing leaves early, and what comes after.
fn block<'a, 't>(tokens: &'a [Token<'t>]) -> Option<(&'a [Token<'t>], &'a [Token<'t>])> {
    match tokens {
        [open, ..] if open.is("{") => bracketed(tokens),
        [word, block @ ..] if word.is("do") => {
            let (body, after) = bracketed(block)?;
            let (end, rest) = after.split_at_checked(ONCE.len())?;
            let runs_once =
                end.iter().zip(ONCE).all(|(token, text)| token.is(text) || (text == "0" && token.is("false")));
            let semicolon = usize::from(rest.first().is_some_and(|token| token.is(";")));
            (runs_once && !body.iter().any(is_jump)).then_some((body, &rest[semicolon..]))
        }
        _ => None,
    }
}

/// Outside a loop, either of these ends an action and goes on to the next token.
pub fn is_jump(token: &Token) -> bool {
    token.is("break") || token.is("continue")
}

/// Whether `word (…)` heads a statement, and is no call.
pub fn is_control_word(word: &str) -> bool {
    ["if", "for", "while", "switch", "catch"].contains(&word)
}

/// An `#if` goes to its `#endif`, and any other directive to the end of its line.
fn directive_length(tokens: &[Token], text: &[u8]) -> usize {
    if !tokens.get(1).is_some_and(|name| name.as_str().starts_with("if")) {
        let line = text[tokens[0].offset..].iter().take_while(|&&byte| byte != b'\n').count();
        return tokens.iter().take_while(|token| token.offset < tokens[0].offset + line).count();
    }
    let mut depth = 0;
    let end = tokens.windows(2).position(|pair| {
        if pair[0].is("#") {
            depth += i32::from(pair[1].as_str().starts_with("if")) - i32::from(pair[1].is("endif"));
        }
        depth == 0
    });
    end.map_or(tokens.len(), |hash| hash + 2)
}

/// Up to a `;`, or the `}` of a block, outside brackets.
fn statement_length(tokens: &[Token]) -> usize {
    let mut depth = 0usize;
    for (i, token) in tokens.iter().enumerate() {
        let goes_on = || tokens.get(i + 1).is_some_and(|next| [";", "else", "catch"].contains(&next.as_str()));
        match (token.text, depth) {
            (b";", 0) => return i + 1,
            (b"}", 1) if !goes_on() => return i + 1,
            (b"}", 0) => return i,
            (b"(" | b"{", _) => depth += 1,
            (b")" | b"}", 1..) => depth -= 1,
            _ => {}
        }
    }
    tokens.len()
}

/// A statement without its `;`.
pub fn unterminated<'a, 't>(statement: &'a [Token<'t>]) -> &'a [Token<'t>] {
    match statement {
        [body @ .., end] if end.is(";") => body,
        _ => statement,
    }
}

/// What follows a statement's first word, without the `;`.
pub fn operand<'a, 't>(statement: &'a [Token<'t>]) -> &'a [Token<'t>] {
    unterminated(&statement[1..])
}
