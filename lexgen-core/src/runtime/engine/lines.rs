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

    /// Moves either way, in time for the distance and, going back, for one line. `origin` is
    /// the earliest place that is known.
    pub fn seek(self, t: &Tables, input: &[u8], origin: Lines, to: usize) -> Self {
        if to >= self.pos {
            return self.advance(t, input, to);
        }
        let to = to.max(origin.pos);
        if to - origin.pos <= self.pos - to + BOM.len() {
            return origin.advance(t, input, to);
        }
        match count(&input[to..self.pos], |byte| byte == b'\n') {
            0 => Lines { pos: to, col: self.col - columns(t, input, to, self.pos), ..self },
            newlines => {
                let before = input[origin.pos..to].iter().rposition(|&byte| byte == b'\n');
                let line = |before| Lines { pos: origin.pos + before + 1, line: self.line - newlines, col: 1 };
                before.map_or(origin, line).advance(t, input, to)
            }
        }
    }

    fn advance(mut self, t: &Tables, input: &[u8], to: usize) -> Self {
        if self.pos < BOM.len() && to >= BOM.len() && t.is_bom(&input[..BOM.len()]) {
            self = Lines { pos: BOM.len(), ..Lines::START };
        }
        let passed = &input[self.pos..to];
        let newlines = count(passed, |byte| byte == b'\n');
        if newlines > 0 {
            self.pos += passed.iter().rposition(|&byte| byte == b'\n').map_or(0, |last| last + 1);
            (self.line, self.col) = (self.line + newlines, 1);
        }
        Lines { pos: to, col: self.col + columns(t, input, self.pos, to), ..self }
    }
}

fn columns(t: &Tables, input: &[u8], from: usize, to: usize) -> u64 {
    if t.text || input[from..to].is_ascii() {
        return count(&input[from..to], |byte| byte & 0xC0 != 0x80);
    }
    (from..to).filter(|&at| !continues_char(&input[..=at])).count() as u64
}

/// Sums in bytes, a chunk at a time, so that the compiler can use its widest vectors.
#[inline(always)]
fn count(bytes: &[u8], test: impl Fn(u8) -> bool) -> u64 {
    bytes.chunks(224).map(|chunk| chunk.iter().fold(0u8, |sum, &byte| sum + u8::from(test(byte)))).map(u64::from).sum()
}

/// Whether the last byte is one that an earlier UTF-8 lead byte calls for.
fn continues_char(bytes: &[u8]) -> bool {
    core::matches!(
        bytes,
        [.., 0xC2..=0xF4, 0x80..=0xBF]
            | [.., 0xE0..=0xF4, 0x80..=0xBF, 0x80..=0xBF]
            | [.., 0xF0..=0xF4, 0x80..=0xBF, 0x80..=0xBF, 0x80..=0xBF]
    )
}
