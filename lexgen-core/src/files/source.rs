//! Spec files, as people save them.

use super::Error;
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
            Ok(text) if !text.contains('\n') => Ok(Source::new(name, text.replace('\r', "\n"))),
            Ok(text) => Ok(Source::new(name, text)),
            Err((before, cause)) => {
                let line = before.matches('\n').count() + 1;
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
        _ => {
            return std::str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
                let (before, rest) = bytes.split_at(error.valid_up_to());
                (String::from_utf8_lossy(before).into_owned(), format!("invalid UTF-8 (byte 0x{:02X})", rest[0]))
            });
        }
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
