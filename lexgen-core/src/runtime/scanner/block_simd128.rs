//! Sixteen bytes in a WebAssembly vector. A byte is marked if its top bit is set.

use super::loads::chunk;
use core::arch::wasm32::*;

#[derive(Clone, Copy)]
pub struct Block(v128);

impl Block {
    pub const LEN: usize = 16;

    #[inline(always)]
    pub fn at(input: &[u8], pos: usize) -> Option<Self> {
        // SAFETY: the load is of those sixteen bytes, and needs no alignment.
        chunk::<16>(input, pos).map(|bytes| Block(unsafe { v128_load(bytes.as_ptr().cast()) }))
    }

    //if tests_bytes
    #[inline(always)]
    pub fn is(self, byte: u8) -> Self {
        Block(u8x16_eq(self.0, u8x16_splat(byte)))
    }

    //if tests_ranges
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Self {
        Block(u8x16_le(u8x16_sub(self.0, u8x16_splat(low)), u8x16_splat(high - low)))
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
        Block(v128_or(self.0, u8x16_splat(bits)))
    }

    //if tests_unions
    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Block(v128_or(self.0, other.0))
    }

    /// A bit for each byte whose mark is `marked`.
    #[inline(always)]
    pub fn bits(self, marked: bool) -> u64 {
        let bits = u8x16_bitmask(self.0);
        u64::from(if marked { bits } else { !bits })
    }

    /// The index of the first byte whose mark is `marked`.
    #[inline(always)]
    pub fn first(self, marked: bool) -> Option<usize> {
        let marks = self.bits(marked);
        if marks == 0 { None } else { Some(marks.trailing_zeros() as usize) }
    }
}
