//! The bytes of a flex file, and messages about places in them.

use std::ops::Range;

use crate::io::text::one_line;

/// A flex file with no byte-order mark, in which every line ends in a plain `\n`.
///
/// It stays bytes, because to flex `é` is one byte in a Latin-1 file and two in a UTF-8 one.
pub struct Text {
    pub bytes: Vec<u8>,
    line_starts: Vec<usize>,
    is_utf8: bool,
}

impl Text {
    pub fn new(file: &[u8]) -> Self {
        let file = match file {
            [0xef, 0xbb, 0xbf, rest @ ..] => rest.to_vec(),
            [0xff, 0xfe, rest @ ..] => from_utf16(rest, u16::from_le_bytes),
            [0xfe, 0xff, rest @ ..] => from_utf16(rest, u16::from_be_bytes),
            // A flex file starts with an ASCII character, so a zero beside it is UTF-16 with no mark.
            [1..=0x7f, 0, ..] => from_utf16(file, u16::from_le_bytes),
            [0, 1..=0x7f, ..] => from_utf16(file, u16::from_be_bytes),
            _ => file.to_vec(),
        };
        // Beside any `\n`, a lone `\r` is a byte of a pattern or an action.
        let line_end = if file.trim_ascii_end().contains(&b'\n') { b'\n' } else { b'\r' };
        let mut bytes = Vec::with_capacity(file.len() + 1);
        let mut line_starts = Vec::new();
        for line in file.split_inclusive(|&byte| byte == line_end) {
            let line = line.strip_suffix(b"\n").unwrap_or(line);
            line_starts.push(bytes.len());
            bytes.extend(line.strip_suffix(b"\r").unwrap_or(line));
            bytes.push(b'\n');
        }
        let is_utf8 = str::from_utf8(&bytes).is_ok();
        Text { bytes, line_starts, is_utf8 }
    }

    /// The line that holds `offset`, counted from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset).max(1)
    }

    /// A part of the file for people to read. A file that is not UTF-8 is taken as Latin-1.
    pub fn show(&self, span: Range<usize>) -> String {
        let bytes = &self.bytes[span];
        if self.is_utf8 {
            String::from_utf8_lossy(bytes).into_owned()
        } else {
            bytes.iter().copied().map(char::from).collect()
        }
    }

    /// Where `span` is in the whole file as [`show`](Self::show) gives it.
    pub fn shown_span(&self, span: &Range<usize>) -> Range<usize> {
        let shown = |offset: usize| {
            let (before, after) = self.bytes.split_at(offset.min(self.bytes.len()));
            if self.is_utf8 {
                before.len() + after.iter().take_while(|&&byte| byte & 0xc0 == 0x80).count()
            } else {
                before.len() + before.iter().filter(|byte| !byte.is_ascii()).count()
            }
        };
        shown(span.start)..shown(span.end)
    }
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Vec<u8> {
    let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
    String::from_utf16_lossy(&units).into_bytes()
}

/// Escapes what could end a comment, steer a terminal or reorder the text on screen.
pub fn printable(line: &str) -> String {
    Vec::from_iter(line.split('\t').map(one_line)).join("\t")
}

/// Something that flex would refuse.
#[derive(Clone)]
pub struct Fault {
    pub span: Range<usize>,
    pub message: String,
    pub help: String,
}

impl Fault {
    pub fn new(span: Range<usize>, message: impl Into<String>, help: impl Into<String>) -> Self {
        Fault { span, message: message.into(), help: help.into() }
    }
}

/// Something that the user has to port or look at.
#[derive(Clone)]
pub struct Note {
    pub offset: usize,
    pub message: String,
}

impl Note {
    pub fn new(offset: usize, message: impl Into<String>) -> Self {
        Note { offset, message: message.into() }
    }
}
