//! Keywords by perfect hash, once another rule has found where the word ends.

use super::*;

/// A table with as many buckets as slots, a power of two. Its parameters count bytes.
pub struct Keywords<const BUCKETS: usize, const BYTES: usize> {
    /// The bits of a word that go into the hash, and a multiplier for each length. Its low zero
    /// bits shift out the bytes after the word.
    pub hashed: u64,
    pub multipliers: [u64; LONG_KEYWORD + 1],
    /// Two bytes for each bucket, which move its words to free slots.
    pub displacements: [u8; BUCKETS],
    /// For each slot: a mask (8 bytes), the masked word (8), the exit (4) and the length (4).
    pub slots: [u8; BYTES],
}

impl<const BUCKETS: usize, const BYTES: usize> Keywords<BUCKETS, BYTES> {
    /// The exit of the keyword that starts with these eight bytes and has this length, or else
    /// `host`. There is no branch on the word.
    #[inline(always)]
    pub fn find(&self, word: u64, len: usize, host: Exit) -> Exit {
        let len = len.min(LONG_KEYWORD);
        let (bucket, home) = keyword_hash((word & self.hashed).wrapping_mul(self.multipliers[len]), BYTES / 24);
        let at = (home ^ u16::from_le_bytes(take(&self.displacements, 2 * bucket)) as usize) % (BYTES / 24) * 24;
        let slot = &self.slots;
        let same = word & u64::from_le_bytes(take(slot, at)) == u64::from_le_bytes(take(slot, at + 8));
        let fits = len as u32 == u32::from_le_bytes(take(slot, at + 20));
        core::hint::select_unpredictable(same & fits, u32::from_le_bytes(take(slot, at + 16)), host)
    }
}

#[inline(always)]
fn take<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    bytes[at..].first_chunk().map_or([0; N], |chunk| *chunk)
}

/// The eight bytes from `start` on, with zeros past the end of the input.
#[inline(always)]
pub fn first_eight(input: &[u8], start: usize) -> u64 {
    match input.get(start..start + 8) {
        Some(bytes) => u64::from_le_bytes(take(bytes, 0)),
        None => last_bytes(input, start),
    }
}

/// The fewer than eight bytes from `start` on.
#[cold]
#[inline]
fn last_bytes(input: &[u8], start: usize) -> u64 {
    match input.last_chunk() {
        Some(last) => u64::from_le_bytes(*last) >> (8 * (start + 8 - input.len())),
        None => input[start..].iter().rfold(0, |word, &byte| word << 8 | byte as u64),
    }
}
