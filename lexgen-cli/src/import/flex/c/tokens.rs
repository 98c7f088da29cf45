//! A forgiving C tokenizer: any bytes give some tokens.

use std::ops::Range;

/// The operators of two bytes that must not be taken for two of one.
const PAIRS: [&[u8; 2]; 14] =
    [b"::", b"->", b"==", b"!=", b"<=", b">=", b"+=", b"-=", b"|=", b"&=", b"++", b"--", b"<<", b"##"];

#[derive(Debug, Clone, Copy)]
pub struct Token<'t> {
    pub text: &'t [u8],
    /// For a token out of a macro's body, the offset of the macro's use.
    pub offset: usize,
    /// The macro that the token came out of, as the action names it.
    pub origin: Option<&'t str>,
    /// False for a token of a macro's body, as opposed to one of its arguments.
    pub is_written: bool,
}

impl<'t> Token<'t> {
    pub fn is(&self, text: &str) -> bool {
        self.text == text.as_bytes()
    }

    /// The text, unless it is a literal that is not UTF-8.
    pub fn as_str(&self) -> &'t str {
        str::from_utf8(self.text).unwrap_or("\u{fffd}")
    }

    pub fn end(&self) -> usize {
        self.offset + self.text.len()
    }

    /// The text of an identifier or keyword.
    pub fn word(&self) -> Option<&'t str> {
        let is_word = is_word_byte(self.text[0]) && !self.text[0].is_ascii_digit();
        str::from_utf8(self.text).ok().filter(|_| is_word)
    }

    fn is_comment(&self) -> bool {
        self.text.starts_with(b"/*") || self.text.starts_with(b"//")
    }
}

/// The tokens in a part of the file, without its comments.
pub fn tokens(text: &[u8], span: Range<usize>) -> Vec<Token<'_>> {
    scan(text, span).filter(|token| !token.is_comment()).collect()
}

pub fn comments(text: &[u8], span: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    scan(text, span).filter(Token::is_comment).map(|token| token.offset..token.end())
}

fn scan(text: &[u8], span: Range<usize>) -> impl Iterator<Item = Token<'_>> {
    let mut rest = &text[span.clone()];
    std::iter::from_fn(move || {
        rest = rest.trim_ascii_start();
        let offset = span.end - rest.len();
        let text = rest.split_off(..token_length(rest)?)?;
        Some(Token { text, offset, origin: None, is_written: true })
    })
}

fn token_length(rest: &[u8]) -> Option<usize> {
    let length = match *rest {
        [] => return None,
        [b'/', b'*', ref body @ ..] => body.windows(2).position(|pair| pair == b"*/").map(|i| i + 4),
        [b'/', b'/', ..] => rest.iter().position(|&byte| byte == b'\n'),
        [b'"' | b'\'', ..] => Some(quoted_length(rest)),
        [first, second, ..] if PAIRS.contains(&&[first, second]) => Some(2),
        [first, ..] if is_word_byte(first) => rest.iter().position(|&byte| !is_word_byte(byte)),
        _ => Some(1),
    };
    Some(length.map_or(rest.len(), |length| length.min(rest.len())))
}

fn quoted_length(rest: &[u8]) -> usize {
    let mut length = 1;
    loop {
        match rest.get(length) {
            None | Some(b'\n') => return length,
            Some(b'\\') => length += 2,
            Some(&byte) if byte == rest[0] => return length + 1,
            Some(_) => length += 1,
        }
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// What is inside the `( )` or `{ }` that `tokens` start with, and what comes after.
pub fn bracketed<'a, 't>(tokens: &'a [Token<'t>]) -> Option<(&'a [Token<'t>], &'a [Token<'t>])> {
    let (open, close) =
        [("(", ")"), ("{", "}")].into_iter().find(|pair| tokens.first().is_some_and(|t| t.is(pair.0)))?;
    let mut depth = 0;
    let end = tokens.iter().position(|token| {
        depth += i32::from(token.is(open)) - i32::from(token.is(close));
        depth == 0
    })?;
    Some((&tokens[1..end], &tokens[end + 1..]))
}

/// An action without the braces around all of it, if it has them.
pub fn unbraced(text: &[u8], action: &Range<usize>) -> Range<usize> {
    let all: Vec<Token> = scan(text, action.clone()).collect();
    match bracketed(&all) {
        Some((inside, [])) if all[0].is("{") => all[0].end()..all[inside.len() + 1].offset,
        _ => action.clone(),
    }
}

/// Removes any parentheses around all of an expression.
pub fn unparenthesised<'a, 't>(mut tokens: &'a [Token<'t>]) -> &'a [Token<'t>] {
    // `(a) + (b)` loses its outer pair too, but is then no simpler to any caller.
    while let [open, inner @ .., close] = tokens
        && open.is("(")
        && close.is(")")
    {
        tokens = inner;
    }
    tokens
}

pub fn texts<'t>(tokens: &[Token<'t>]) -> Vec<&'t str> {
    tokens.iter().map(Token::as_str).collect()
}

/// The arguments in a list of tokens, or of their texts.
pub fn split_at_commas<'a, 't, T>(list: &'a [T], text: impl Fn(&T) -> &'t str) -> impl Iterator<Item = &'a [T]> {
    let mut depth = 0;
    list.split(move |item| {
        depth += i32::from(text(item) == "(") - i32::from(text(item) == ")");
        depth == 0 && text(item) == ","
    })
}
