//! What `unchecked.rs` has, for a `safe` lexer.

use super::text::Text;

/// The text between two offsets of a `Cursor` over `text`.
#[inline(always)]
pub fn slice(text: &Text, start: usize, end: usize) -> &Text {
    core::debug_assert!(text.get(start..end).is_some());
    // With no panic, the checks vanish wherever the result is unused.
    text.get(start..end).unwrap_or_default()
}

#[inline(always)]
pub fn chunk<const N: usize>(input: &[u8], pos: usize) -> Option<&[u8; N]> {
    // Of the ways to say this, this one gives the quickest checks.
    input.get(..pos.wrapping_add(N))?.last_chunk()
}

//if batch
#[inline(always)]
pub fn lane_step(table: &[[u8; 2]], last: usize, byte: u8) -> usize {
    u16::from_le_bytes(table[last & !0xFF | byte as usize]) as usize
}
