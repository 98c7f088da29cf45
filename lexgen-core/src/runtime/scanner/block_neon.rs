//! Sixteen bytes in a NEON register. A byte is marked if all its bits are set.
//!
//! SAFETY, for every intrinsic here: the module is only compiled where NEON is enabled.

use super::loads::chunk;
use core::arch::aarch64::*;

#[derive(Clone, Copy)]
pub struct Block(uint8x16_t);

impl Block {
    pub const LEN: usize = 16;

    #[inline(always)]
    pub fn at(input: &[u8], pos: usize) -> Option<Self> {
        // SAFETY: the load is of those sixteen bytes.
        chunk::<16>(input, pos).map(|bytes| Block(unsafe { vld1q_u8(bytes.as_ptr()) }))
    }

    //if tests_bytes
    #[inline(always)]
    pub fn is(self, byte: u8) -> Self {
        Block(unsafe { vceqq_u8(self.0, vdupq_n_u8(byte)) })
    }

    //if tests_ranges
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Self {
        Block(unsafe { vcleq_u8(vsubq_u8(self.0, vdupq_n_u8(low)), vdupq_n_u8(high - low)) })
    }

    //if tests_high
    /// Marks the bytes from 0x80 up.
    #[inline(always)]
    pub fn high(self) -> Self {
        Block(unsafe { vcltzq_s8(vreinterpretq_s8_u8(self.0)) })
    }

    //if tests_letters
    /// The bytes with `bits` set in each.
    #[inline(always)]
    pub fn with(self, bits: u8) -> Self {
        Block(unsafe { vorrq_u8(self.0, vdupq_n_u8(bits)) })
    }

    //if tests_unions
    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Block(unsafe { vorrq_u8(self.0, other.0) })
    }

    //if batch
    /// A bit for each byte whose mark is `marked`. Each byte keeps its own bit, and three rounds of
    /// pairwise sums gather them.
    #[inline(always)]
    pub fn bits(self, marked: bool) -> u64 {
        let bits = unsafe {
            let own = vandq_u8(self.0, vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201)));
            let twos = vpaddq_u8(own, own);
            let fours = vpaddq_u8(twos, twos);
            vgetq_lane_u16::<0>(vreinterpretq_u16_u8(vpaddq_u8(fours, fours)))
        };
        u64::from(if marked { bits } else { !bits })
    }

    /// The index of the first byte whose mark is `marked`. A narrowing shift leaves four bits of each.
    #[inline(always)]
    pub fn first(self, marked: bool) -> Option<usize> {
        let nibbles =
            unsafe { vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0)))) };
        let marks = if marked { nibbles } else { !nibbles };
        if marks == 0 { None } else { Some(marks.trailing_zeros() as usize / 4) }
    }
}
