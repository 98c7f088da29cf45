//! Sixteen bytes in an SSE2 register. A byte is marked if its top bit is set.
//!
//! SAFETY, for every intrinsic here: the module is only compiled where SSE2 is enabled.

use super::loads::chunk;
#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

#[derive(Clone, Copy)]
pub struct Block(__m128i);

impl Block {
    pub const LEN: usize = 16;

    #[inline(always)]
    pub fn at(input: &[u8], pos: usize) -> Option<Self> {
        // SAFETY: the load is of those sixteen bytes.
        chunk::<16>(input, pos).map(|bytes| Block(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }))
    }

    //if tests_bytes
    #[inline(always)]
    pub fn is(self, byte: u8) -> Self {
        Block(unsafe { _mm_cmpeq_epi8(self.0, _mm_set1_epi8(byte as i8)) })
    }

    //if tests_ranges
    /// Shifts the range down to the lowest signed bytes, where one comparison tests it.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Self {
        let (shift, bound) = (0x80u8.wrapping_sub(low), 0x81u8.wrapping_add(high - low));
        Block(unsafe { _mm_cmplt_epi8(_mm_add_epi8(self.0, _mm_set1_epi8(shift as i8)), _mm_set1_epi8(bound as i8)) })
    }

    //if tests_high
    /// Marks the bytes from 0x80 up.
    #[inline(always)]
    pub fn high(self) -> Self {
        self
    }

    //if tests_letters
    /// The bytes with `bits` set in each.
    #[inline(always)]
    pub fn with(self, bits: u8) -> Self {
        Block(unsafe { _mm_or_si128(self.0, _mm_set1_epi8(bits as i8)) })
    }

    //if tests_unions
    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Block(unsafe { _mm_or_si128(self.0, other.0) })
    }

    /// A bit for each byte whose mark is `marked`.
    #[inline(always)]
    pub fn bits(self, marked: bool) -> u64 {
        u64::from(unsafe { _mm_movemask_epi8(self.0) } as u32 ^ if marked { 0 } else { 0xFFFF })
    }

    /// The index of the first byte whose mark is `marked`.
    #[inline(always)]
    pub fn first(self, marked: bool) -> Option<usize> {
        let marks = self.bits(marked) as u32;
        if marks != 0 { Some(marks.trailing_zeros() as usize) } else { None }
    }
}
