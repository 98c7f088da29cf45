//! Eight bytes in an integer, for any target and for `safe`. A byte is marked if its top bit is set.

use super::loads::chunk;

#[derive(Clone, Copy)]
pub struct Block(u64);

const fn splat(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

impl Block {
    pub const LEN: usize = 8;

    #[inline(always)]
    pub fn at(input: &[u8], pos: usize) -> Option<Self> {
        Some(Block(u64::from_le_bytes(*chunk(input, pos)?)))
    }

    //if tests_bytes
    #[inline(always)]
    pub fn is(self, byte: u8) -> Self {
        let difference = self.0 ^ splat(byte);
        Block(!(((difference & splat(0x7F)) + splat(0x7F)) | difference))
    }

    //if tests_ranges
    /// Both bounds are on one side of 0x80. Sums of seven bits never carry into the next byte.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Self {
        let seven = self.0 & splat(0x7F);
        let side = if low < 0x80 { !self.0 } else { self.0 };
        Block((seven + splat(0x80 - (low & 0x7F))) & !(seven + splat(0x7F - (high & 0x7F))) & side)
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
        Block(self.0 | splat(bits))
    }

    //if tests_unions
    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Block(self.0 | other.0)
    }

    //if batch
    /// A bit for each byte whose mark is `marked`. The product gathers them into the top byte.
    #[inline(always)]
    pub fn bits(self, marked: bool) -> u64 {
        (if marked { self.0 } else { !self.0 } & splat(0x80)).wrapping_mul(0x0002_0408_1020_4081) >> 56
    }

    /// The index of the first byte whose mark is `marked`.
    #[inline(always)]
    pub fn first(self, marked: bool) -> Option<usize> {
        let marks = if marked { self.0 } else { !self.0 } & splat(0x80);
        if marks != 0 { Some(marks.trailing_zeros() as usize / 8) } else { None }
    }
}
