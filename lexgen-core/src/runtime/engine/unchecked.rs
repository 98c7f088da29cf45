//! The loads that skip their bounds check. A `safe` lexer has `checked.rs` instead.
//!
//! These trust their arguments, which come from this module alone: nothing here is exported, and
//! no offset that a user gives is stored in a cursor before it has been checked.

use super::*;

/// The text between two offsets of a cursor over `text`.
#[inline(always)]
pub fn slice(text: &Text, start: usize, end: usize) -> &Text {
    core::debug_assert!(text.get(start..end).is_some());
    // SAFETY: a cursor starts on a character boundary of the one text that it is kept with, and
    // moves only by whole characters, to marks, which are never inside a character, or to offsets
    // that `is_boundary` has approved. A stream that drops text moves its cursor and forgets its marks.
    unsafe { text.get_unchecked(start..end) }
}

/// The entry of `LANES.next` at a row that the table itself has named.
#[inline(always)]
pub fn lane_entry(table: &[[u8; 2]], index: usize) -> u16 {
    core::debug_assert!(index < table.len());
    // SAFETY: each entry, and each of `LANES.begins`, names a row, and a row has all 256 bytes.
    u16::from_le_bytes(unsafe { *table.get_unchecked(index) })
}
