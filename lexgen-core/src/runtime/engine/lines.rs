//! Lines and columns, counted only when someone asks.

use super::*;

/// The line and column at `pos`.
#[derive(Clone, Copy)]
pub struct Lines {
    pub pos: usize,
    pub line: u64,
    pub col: u64,
}

impl Lines {
    pub const START: Lines = Lines { pos: 0, line: 1, col: 1 };

    pub fn advance(mut self, t: &Tables, input: &[u8], to: usize) -> Self {
        if self.pos == 0 && to >= 3 && t.is_bom(&input[..3]) {
            self.pos = 3;
        }
        let passed = &input[self.pos..to];
        let newlines = count(passed, |byte| byte == b'\n');
        if newlines > 0 {
            self.pos += passed.iter().rposition(|&byte| byte == b'\n').map_or(0, |last| last + 1);
            (self.line, self.col) = (self.line + newlines, 1);
        }
        let line = &input[self.pos..to];
        self.col += match t.text || line.is_ascii() {
            true => count(line, |byte| byte & 0xC0 != 0x80),
            false => (self.pos..to).filter(|&at| !continues_char(&input[..=at])).count() as u64,
        };
        Lines { pos: to, ..self }
    }
}

/// Sums in bytes, a chunk at a time, so that the compiler can use its widest vectors.
#[inline(always)]
fn count(bytes: &[u8], test: impl Fn(u8) -> bool) -> u64 {
    bytes.chunks(224).map(|chunk| chunk.iter().fold(0u8, |sum, &byte| sum + test(byte) as u8) as u64).sum()
}

/// Whether the last byte is one that an earlier UTF-8 lead byte calls for.
fn continues_char(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [.., 0xC2..=0xF4, 0x80..=0xBF]
            | [.., 0xE0..=0xF4, 0x80..=0xBF, 0x80..=0xBF]
            | [.., 0xF0..=0xF4, 0x80..=0xBF, 0x80..=0xBF, 0x80..=0xBF]
    )
}
