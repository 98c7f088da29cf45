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
    // that `is_boundary` has approved. Each batch forgets the marks of the last, and a stream drops
    // whole characters and moves its cursor by as much.
    unsafe { text.get_unchecked(start..end) }
}

/// The entry of `LANES.next` for `byte`, in the row that the entry `last` names.
#[inline(always)]
pub fn lane_step(table: &[[u8; 2]], last: usize, byte: u8) -> usize {
    let index = opaque(last & !0xFF | byte as usize);
    core::debug_assert!(index < table.len());
    // SAFETY: each entry, and each of `LANES.begins` with or without `WAIT_AFTER_BEGIN`, names a row,
    // and a row has all 256 bytes.
    opaque(u16::from_le_bytes(unsafe { *table.get_unchecked(index) }) as usize)
}

/// Hides which bits are zero. x86-64 then loads a byte straight into the low end of a lane's
/// register, which makes a step three instructions and not five.
#[inline(always)]
#[allow(unused_mut)]
fn opaque(mut value: usize) -> usize {
    // SAFETY: there is no instruction.
    #[cfg(all(target_arch = "x86_64", not(miri), not(debug_assertions)))]
    unsafe {
        core::arch::asm!("/* {0} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags));
    }
    value
}

/// The `N` bytes from `pos` on, if there are so many.
#[inline(always)]
pub fn chunk<const N: usize>(input: &[u8], pos: usize) -> Option<&[u8; N]> {
    // SAFETY: `pos` is an offset in a slice, so the sum does not wrap, and it has just been tested.
    (pos + N <= input.len()).then(|| unsafe { &*input.as_ptr().add(pos).cast() })
}
