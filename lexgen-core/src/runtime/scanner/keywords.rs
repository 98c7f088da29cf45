//! Keywords by perfect hash, once another rule, the *host*, has found where the word ends.

use super::exits::{Exit, SLOW};
use super::hashes::{LONG_KEYWORD, filter_row, keyword_hash, long_hash, long_offsets};
use super::loads::chunk;

pub struct Keywords {
    pub host: Exit,
    /// The bits of eight bytes that go into a hash.
    pub hashed: u64,
    /// By `filter_row`: 32 bits, one for the length, modulo 32, of each keyword that starts so.
    pub lengths: &'static [u8],
    /// Sees the first eight bytes, and has a multiplier for each length, whose low zero bits shift
    /// out the bytes after the word. It gives `SLOW` where those bytes cannot settle it.
    pub short: Hashed,
    /// Sees the three eights of `long_offsets`, and has a multiplier for each and for the length.
    pub long: Hashed,
}

/// A table with as many buckets as slots, a power of two.
pub struct Hashed {
    pub multipliers: &'static [u64],
    /// Two bytes for each bucket, which move its words to free slots.
    pub displacements: &'static [u8],
    /// For each slot: a mask and the masked text for each eight, the exit (4 bytes) and the length (4).
    pub slots: &'static [u8],
}

impl Keywords {
    /// For a match of the host, the exit of the keyword that it is, if any. Most other words are
    /// told by their length and their first two bytes, long before a hash would be ready.
    #[inline(always)]
    pub fn look_up(&self, input: &[u8], start: usize, end: usize) -> Exit {
        let (word, rows) = (first_eight(input, start), self.lengths.as_chunks().0);
        if u32::from_le_bytes(rows[filter_row(word) % rows.len()]) >> ((end - start) % 32) & 1 == 0 {
            return self.host;
        }
        self.hash(word, input, start, end)
    }

    //if batch
    /// The same, for a word that starts as some keyword does. A branch on the filter would be mispredicted.
    #[inline(always)]
    pub fn look_up_likely(&self, input: &[u8], start: usize, end: usize) -> Exit {
        self.hash(first_eight(input, start), input, start, end)
    }

    #[inline(always)]
    fn hash(&self, word: u64, input: &[u8], start: usize, end: usize) -> Exit {
        let len = (end - start).min(LONG_KEYWORD);
        let hash = (word & self.hashed).wrapping_mul(self.short.multipliers[len]);
        let found = self.short.find(hash, [word], len, self.host);
        if found == SLOW && !self.long.slots.is_empty() { self.look_up_long(&input[start..end]) } else { found }
    }

    #[inline(always)]
    fn look_up_long(&self, text: &[u8]) -> Exit {
        let Some([first, middle, last]) = long_offsets(text.len()) else { return SLOW };
        let words = [eight(text, first), eight(text, middle), eight(text, last)];
        self.long.find(long_hash(words, self.hashed, text.len(), self.long.multipliers), words, text.len(), self.host)
    }
}

impl Hashed {
    #[inline(always)]
    fn find<const N: usize>(&self, hash: u64, words: [u64; N], len: usize, otherwise: Exit) -> Exit {
        let (size, count) = (16 * N + 8, self.displacements.len() / 2);
        let (bucket, home) = keyword_hash(hash, count);
        let slot = (home ^ u16::from_le_bytes(self.displacements.as_chunks().0[bucket]) as usize) % count * size;
        let (exit_and_len, mut index) = (eight(self.slots, slot + 16 * N), 0);
        let mut differences = (exit_and_len >> 32) ^ len as u64;
        while index < N {
            let at = slot + 16 * index;
            differences |= (words[index] & eight(self.slots, at)) ^ eight(self.slots, at + 8);
            index += 1;
        }
        core::hint::select_unpredictable(differences == 0, exit_and_len as Exit, otherwise)
    }
}

#[inline(always)]
fn eight(bytes: &[u8], at: usize) -> u64 {
    bytes[at..].first_chunk().map_or(0, |chunk| u64::from_le_bytes(*chunk))
}

/// The eight bytes from `start` on, with zeros past the end of the input.
#[inline(always)]
fn first_eight(input: &[u8], start: usize) -> u64 {
    match chunk(input, start) {
        Some(bytes) => u64::from_le_bytes(*bytes),
        None => last_bytes(input, start),
    }
}

/// The fewer than eight bytes from `start` on.
#[cold]
#[inline]
fn last_bytes(input: &[u8], start: usize) -> u64 {
    match input.last_chunk() {
        Some(last) => u64::from_le_bytes(*last) >> (8 * (start + 8 - input.len())),
        None => input[start..].iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}
