//! The hash functions of keywords, which the generator uses too.

/// The slot of a short keyword holds eight bytes. All greater lengths count as this one.
pub const LONG_KEYWORD: usize = 9;

/// Where three eights of bytes start that cover a long keyword. `None` for any other length.
#[inline(always)]
pub fn long_offsets(len: usize) -> Option<[usize; 3]> {
    (LONG_KEYWORD..=24).contains(&len).then(|| [0, len / 2 - 4, len - 8])
}

#[inline(always)]
pub fn long_hash([first, middle, last]: [u64; 3], hashed: u64, len: usize, multipliers: &[u64]) -> u64 {
    let front = (first & hashed).wrapping_mul(multipliers[0]) ^ (middle & hashed).wrapping_mul(multipliers[1]);
    (front.rotate_left(32) ^ (last & hashed).wrapping_mul(multipliers[2]) ^ len as u64).wrapping_mul(multipliers[3])
}

/// The bucket of a keyword's hash, and its slot before displacement. `slots` is a power of two.
#[inline(always)]
pub fn keyword_hash(hash: u64, slots: usize) -> (usize, usize) {
    let top = hash >> 1 >> (63 - 2 * slots.trailing_zeros());
    ((top / slots as u64) as usize, (top % slots as u64) as usize)
}

pub const FILTER_ROWS: usize = 256;

/// A hash of the first two bytes of a word, which is the same for either case of a letter.
#[inline(always)]
pub fn filter_row(word: u64) -> usize {
    ((word & 0x1F) ^ (word >> 5 & 0xF8)) as usize
}
