//! Lines and columns, counted only when someone asks.

use super::memory::Memory;
use super::tables::{BOM, Tables};

/// The line and column at `pos`.
#[derive(Clone, Copy)]
pub struct Place {
    pub pos: usize,
    pub line: usize,
    pub col: usize,
}

/// The place of the character that holds `offset`, counting from line 1, column 1 at `origin`. It
/// goes on from the place in `memory`, and leaves the new one there.
pub fn locate(t: &Tables, input: &[u8], origin: usize, memory: &Memory, offset: usize) -> Place {
    let mut offset = offset.min(input.len());
    while t.text && input.get(offset).is_some_and(|byte| byte & 0xC0 == 0x80) {
        offset -= 1;
    }
    let origin = Place { pos: origin, line: 1, col: 1 };
    let last = memory.get().map_or(origin, |[pos, line, col]| Place { pos, line, col });
    let place = last.seek(t, input, origin, offset.max(origin.pos));
    memory.set([place.pos, place.line, place.col]);
    place
}

impl Place {
    /// Moves either way, in time for the distance and, going back, for one line.
    fn seek(self, t: &Tables, input: &[u8], origin: Place, to: usize) -> Self {
        if to >= self.pos {
            return self.advance(t, input, to);
        }
        if to - origin.pos <= self.pos - to + BOM.len() {
            return origin.advance(t, input, to);
        }
        match count(&input[to..self.pos], |byte| byte == b'\n') {
            0 => Place { pos: to, col: self.col - columns(input, t.text, to, self.pos), ..self },
            newlines => {
                let before = input[origin.pos..to].iter().rposition(|&byte| byte == b'\n');
                let line = |before| Place { pos: origin.pos + before + 1, line: self.line - newlines, col: 1 };
                before.map_or(origin, line).advance(t, input, to)
            }
        }
    }

    fn advance(mut self, t: &Tables, input: &[u8], to: usize) -> Self {
        if self.pos < BOM.len() && to >= BOM.len() && t.is_bom(&input[..BOM.len()]) {
            self = Place { pos: BOM.len(), line: 1, col: 1 };
        }
        let passed = &input[self.pos..to];
        let newlines = count(passed, |byte| byte == b'\n');
        if newlines > 0 {
            self.pos += passed.iter().rposition(|&byte| byte == b'\n').map_or(0, |last| last + 1);
            (self.line, self.col) = (self.line + newlines, 1);
        }
        Place { pos: to, col: self.col + columns(input, t.text, self.pos, to), ..self }
    }
}

fn columns(input: &[u8], is_text: bool, from: usize, to: usize) -> usize {
    //if !text
    if !is_text && !input[from..to].is_ascii() {
        return (from..to).filter(|&at| !continues_char(&input[..=at])).count();
    }
    count(&input[from..to], |byte| byte & 0xC0 != 0x80)
}

/// Sums in bytes, a chunk at a time, so that the compiler can use its widest vectors.
#[inline(always)]
fn count(bytes: &[u8], test: impl Fn(u8) -> bool) -> usize {
    bytes.chunks(224).map(|chunk| chunk.iter().fold(0u8, |sum, &byte| sum + u8::from(test(byte))) as usize).sum()
}

//if !text
/// Whether the last byte is one that an earlier UTF-8 lead byte calls for.
fn continues_char(bytes: &[u8]) -> bool {
    core::matches!(
        bytes,
        [.., 0xC2..=0xF4, 0x80..=0xBF]
            | [.., 0xE0..=0xF4, 0x80..=0xBF, 0x80..=0xBF]
            | [.., 0xF0..=0xF4, 0x80..=0xBF, 0x80..=0xBF, 0x80..=0xBF]
    )
}
