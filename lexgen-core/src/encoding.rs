//! The text of a spec file, however it was saved.

use crate::diagnostic::Diagnostic;
use proc_macro2::Span;
use std::path::Path;

/// Bytes that are not UTF-8 and were read as Latin-1: each one's offset in the text, in order.
pub type Guesses = [(usize, u8)];

/// Finds the first guess that is not in a comment.
pub type FindFault = fn(&str, &Guesses) -> Option<(usize, u8)>;

pub const HELP: &str = "save the file as UTF-8";

/// The text, with LF at each line's end. On failure, the line of the fault and its cause.
pub fn spec_text(bytes: &[u8], find_fault: FindFault) -> Result<String, (usize, String)> {
    match decode(bytes, find_fault) {
        Ok(text) => Ok(as_rustc_reads(&with_line_feeds(&text))),
        Err((before, cause)) => Err((with_line_feeds(&before).matches('\n').count() + 1, cause)),
    }
}

/// The text of the file that the `include` at `at` names.
pub fn read_included(path: &Path, at: Span, find_fault: FindFault) -> Result<String, Diagnostic> {
    let name = path.display();
    let bytes = std::fs::read(path).map_err(|error| Diagnostic::error(at, format!("cannot read {name}: {error}")))?;
    spec_text(&bytes, find_fault)
        .map_err(|(line, cause)| Diagnostic::error(at, format!("{name} has {cause} on line {line}")).help(HELP))
}

/// Drops a byte-order mark and reads CRLF as LF, also inside literals.
pub fn as_rustc_reads(text: &str) -> String {
    text.strip_prefix('\u{feff}').unwrap_or(text).replace("\r\n", "\n")
}

/// On failure, the text before the fault, and its cause.
fn decode(bytes: &[u8], find_fault: FindFault) -> Result<String, (String, String)> {
    // A spec starts with an ASCII character, so a zero beside it is UTF-16 with no mark.
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err((String::new(), "UTF-32 is not supported".to_owned()));
        }
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => u16::from_be_bytes,
        _ => return decode_utf8(bytes, find_fault),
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
pub fn with_line_feeds(text: &str) -> String {
    if text.contains('\n') { text.to_owned() } else { text.replace('\r', "\n") }
}

/// A byte that is not UTF-8 is read as Latin-1 in a comment, where a wrong guess changes no token.
fn decode_utf8(bytes: &[u8], find_fault: FindFault) -> Result<String, (String, String)> {
    let mut text = String::new();
    let mut guesses = Vec::new();
    for chunk in bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).utf8_chunks() {
        text += chunk.valid();
        for &byte in chunk.invalid() {
            guesses.push((text.len(), byte));
            text.push(char::from(byte));
        }
    }
    match find_fault(&text, &guesses) {
        Some((offset, byte)) => Err((text[..offset].to_owned(), format!("invalid UTF-8 (byte 0x{byte:02X})"))),
        None => Ok(text),
    }
}
