//! The loads that skip their bounds check. A `safe` lexer has `checked.rs` instead.
//!
//! These trust their arguments, so the module is private, and so is each that passes offsets on to it.

use super::text::Text;

/// The text between two offsets of a `Cursor` over `text`.
#[inline(always)]
pub fn slice(text: &Text, start: usize, end: usize) -> &Text {
    core::debug_assert!(text.get(start..end).is_some());
    // SAFETY: only `cursor.rs` calls this, and it keeps its offsets on the boundaries of its own text.
    unsafe { text.get_unchecked(start..end) }
}

/// The `N` bytes from `pos` on, if there are so many.
#[inline(always)]
pub fn chunk<const N: usize>(input: &[u8], pos: usize) -> Option<&[u8; N]> {
    // SAFETY: `pos` is an offset in a slice, so the sum does not wrap, and it has just been tested.
    (pos + N <= input.len()).then(|| unsafe { &*input.as_ptr().add(pos).cast() })
}

//if batch
/// The entry of `LANES.next` for `byte`, in the row that the entry `last` names.
#[inline(always)]
pub fn lane_step(table: &[[u8; 2]], last: usize, byte: u8) -> usize {
    let index = opaque(last & !0xFF | byte as usize);
    core::debug_assert!(index < table.len());
    // SAFETY: each entry, and each of `LANES.begins` with or without `WAIT_AFTER_BEGIN`, names a row,
    // and a row has all 256 bytes.
    opaque(u16::from_le_bytes(unsafe { *table.get_unchecked(index) }) as usize)
}

//if batch
/// Hides which bits are zero. x86-64 then loads a byte straight into the low end of a lane's
/// register, which makes a step three instructions and not five.
#[inline(always)]
fn opaque(mut value: usize) -> usize {
    // SAFETY: there is no instruction.
    #[cfg(all(target_arch = "x86_64", not(miri), not(debug_assertions)))]
    unsafe {
        core::arch::asm!("/* {0} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags));
    }
    value
}

//if x86_kernels
/// Asks for the line of the cache that holds this entry, which may lie past the end.
#[inline(always)]
pub fn prefetch<T>(all: &[T], at: usize) {
    // SAFETY: SSE is enabled, and a prefetch of any address does no harm.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T1>(all.as_ptr().wrapping_add(at).cast());
    }
}
