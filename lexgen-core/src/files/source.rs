//! Spec files, as people save them.

use super::Error;
use proc_macro2::{TokenStream, TokenTree};
use std::path::Path;

/// The text of a spec, and the name that messages give it.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    /// Drops a byte-order mark and reads CRLF as LF, as rustc does, also inside literals.
    pub fn new(name: impl Into<String>, text: impl AsRef<str>) -> Self {
        let text = text.as_ref();
        Source { name: name.into(), text: text.strip_prefix('\u{feff}').unwrap_or(text).replace("\r\n", "\n") }
    }

    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let name = path.as_ref().display().to_string();
        let bytes = std::fs::read(&path).map_err(|error| Error::new(format!("error: cannot read {name}: {error}")))?;
        match decode(&bytes) {
            Ok(text) => Ok(Source::new(name, with_line_feeds(&text))),
            Err((before, cause)) => {
                let line = with_line_feeds(&before).matches('\n').count() + 1;
                Err(Error::new(format!(
                    "error: {name}:{line}: {cause} on line {line}\n  = help: save the file as UTF-8"
                )))
            }
        }
    }
}

/// On failure, the text before the fault, and its cause.
fn decode(bytes: &[u8]) -> Result<String, (String, String)> {
    // A spec starts with an ASCII character, so a zero beside it is UTF-16 with no mark.
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err((String::new(), "UTF-32 is not supported".to_owned()));
        }
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => u16::from_be_bytes,
        _ => return decode_utf8(bytes),
    };
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::new();
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match character {
            Ok(character) => text.push(character),
            Err(_) => return Err((text, "invalid UTF-16 (half of a surrogate pair)".to_owned())),
        }
    }
    if odd.is_empty() { Ok(text) } else { Err((text, "invalid UTF-16 (an odd number of bytes)".to_owned())) }
}

/// In a file with no LF, lines end in CR.
fn with_line_feeds(text: &str) -> String {
    if text.contains('\n') { text.to_owned() } else { text.replace('\r', "\n") }
}

/// A byte that is not UTF-8 is read as Latin-1 in a comment, where a wrong guess changes no token.
fn decode_utf8(bytes: &[u8]) -> Result<String, (String, String)> {
    let mut text = String::new();
    let mut guesses = Vec::new();
    for chunk in bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).utf8_chunks() {
        text += chunk.valid();
        for &byte in chunk.invalid() {
            guesses.push((text.len(), byte));
            text.push(char::from(byte));
        }
    }
    match first_outside_comments(&text, &guesses) {
        Some((offset, byte)) => Err((text[..offset].to_owned(), format!("invalid UTF-8 (byte 0x{byte:02X})"))),
        None => Ok(text),
    }
}

/// `guesses` are offsets in `text`, in order, each with its byte.
fn first_outside_comments(text: &str, guesses: &[(usize, u8)]) -> Option<(usize, u8)> {
    let first = *guesses.first()?;
    let from = |offset| guesses.get(guesses.partition_point(|guess| guess.0 < offset)).copied();
    let mut pending = match with_line_feeds(text).parse::<TokenStream>() {
        Ok(tokens) => Vec::from_iter(tokens),
        Err(error) => return from(error.span().byte_range().start).or(Some(first)),
    };
    let mut outside = Vec::new();
    while let Some(token) = pending.pop() {
        let range = token.span().byte_range();
        match token {
            TokenTree::Group(group) => pending.extend(group.stream()),
            // The tokens of a doc comment have the comment's span.
            _ if text[range.start..].starts_with('/') => {}
            _ => outside.extend(from(range.start).filter(|guess| guess.0 < range.end)),
        }
    }
    outside.into_iter().min()
}
