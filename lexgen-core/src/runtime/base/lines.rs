//! Lines and columns, counted only when someone asks.

use super::memory::Memory;
use super::tables::Columns; //if positions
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
    //if stream & positions
    // A line feed may yet arrive, and make the return part of its line end.
    if input.len() == place.pos && input.ends_with(b"\r") {
        return place;
    }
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
        match line_starts(t, input, to, self.pos) {
            0 => Place { pos: to, col: self.col - columns(t, input, to, self.pos), ..self },
            lines => {
                let line = |pos| Place { pos, line: self.line - lines, col: 1 };
                last_line_start(t, input, origin.pos, to).map_or(origin, line).advance(t, input, to)
            }
        }
    }

    fn advance(mut self, t: &Tables, input: &[u8], to: usize) -> Self {
        if self.pos < BOM.len() && to >= BOM.len() && t.is_bom(&input[..BOM.len()]) {
            self = Place { pos: BOM.len(), line: 1, col: 1 };
        }
        let lines = line_starts(t, input, self.pos, to);
        if lines > 0 {
            self =
                Place { pos: last_line_start(t, input, self.pos, to).unwrap_or(to), line: self.line + lines, col: 1 };
        }
        Place { pos: to, col: self.col + columns(t, input, self.pos, to), ..self }
    }
}

/// How many lines start after `from`, up to and including `to`.
fn line_starts(t: &Tables, input: &[u8], from: usize, to: usize) -> usize {
    //if positions
    if !t.line_ends.is_empty() {
        return (from..to).filter(|&at| ends_line(t, input, at)).count();
    }
    count(&input[from..to], |byte| byte == b'\n')
}

fn last_line_start(t: &Tables, input: &[u8], from: usize, to: usize) -> Option<usize> {
    return (from..to).rfind(|&at| ends_line(t, input, at)).map(|last| last + 1); //if positions
    return input[from..to].iter().rposition(|&byte| byte == b'\n').map(|last| from + last + 1); //if !positions
}

//if positions
/// Whether the byte at `at` is the last of a line.
#[inline(always)]
fn ends_line(t: &Tables, input: &[u8], at: usize) -> bool {
    match input[at] {
        b'\n' => true,
        b'\r' if input.get(at + 1) == Some(&b'\n') => false,
        byte @ ..0x80 => t.line_ends.contains(&byte.into()),
        _ => t.line_ends.iter().any(|end| input[..=at].ends_with(end.encode_utf8(&mut [0; 4]).as_bytes())),
    }
}

fn columns(t: &Tables, input: &[u8], from: usize, to: usize) -> usize {
    //if positions
    match t.columns {
        Columns::Chars => {}
        Columns::Bytes => return to - from,
        // A character of four bytes is two units.
        Columns::Utf16 => {
            let is_fourth =
                |&at: &usize| core::matches!(input[..=at], [.., 0xF0..=0xF4, 0x80..=0xBF, 0x80..=0xBF, 0x80..=0xBF]);
            let pairs = if input[from..to].is_ascii() { 0 } else { (from..to).filter(is_fourth).count() };
            return characters(t, input, from, to) + pairs;
        }
    }
    characters(t, input, from, to)
}

fn characters(t: &Tables, input: &[u8], from: usize, to: usize) -> usize {
    //if !text
    if !t.text && !input[from..to].is_ascii() {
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
