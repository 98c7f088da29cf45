//! Rounds a user's offsets to whole characters.

use super::*;

/// The first character boundary at least `len` bytes after `from`, or the end of the input.
#[inline(always)]
pub fn boundary_after(input: &Text, from: usize, len: usize) -> usize {
    let mut to = from.saturating_add(len).min(input.len());
    while !is_boundary(input, to) {
        to += 1;
    }
    to
}

/// The last character boundary at or before `pos`, which is within the input.
#[inline(always)]
pub fn boundary_before(input: &Text, mut pos: usize) -> usize {
    while !is_boundary(input, pos) {
        pos -= 1;
    }
    pos
}
