//! Vectors as plain arrays: for any target, and for `safe`.

use super::block::Block;
use super::generated::TABLES;
use super::records::Record;
use super::vector::Shuffle; //if shuffles
use super::vector::Vector;
use core::array::from_fn;

#[derive(Clone, Copy)]
pub struct Plain;

impl Vector for Plain {
    #[inline(always)]
    fn enable<R>(self, job: impl FnOnce() -> R) -> R {
        job()
    }

    #[inline(always)]
    fn below(self, bytes: &[u8; 64], bound: u8) -> u64 {
        let (mut flags, mut bits, mut at) = ([0; 64], 0, 0);
        while at < 64 {
            (flags[at], at) = (if bytes[at] < bound { 0xFF } else { 0 }, at + 1);
        }
        at = 0;
        while let Some(block) = Block::at(&flags, at) {
            (bits, at) = (bits | block.bits(true) << at, at + Block::LEN);
        }
        bits
    }

    #[inline(always)]
    fn pack_marks(self, group: &[u8; 64], mut chosen: u64, first: u16, marks: &mut [u8; 64], ends: &mut [u16; 64]) {
        let mut count = 0;
        while chosen != 0 {
            let at = chosen.trailing_zeros() as usize;
            (marks[count % 64], ends[count % 64]) = (group[at % 64], first + at as u16);
            (count, chosen) = (count + 1, chosen & (chosen - 1));
        }
    }

    #[inline(always)]
    fn pack_records(self, marks: &[u8; 64], bounds: &[u16; 65], mut chosen: u64, base: u32, out: &mut [Record; 64]) {
        let mut count = 0;
        while chosen != 0 {
            let at = chosen.trailing_zeros() as usize % 64;
            let (code, end) = (TABLES.kinds as u16 + u16::from(marks[at]), bounds[at + 1]);
            out[count % 64] = Record::new(code, end - bounds[at], base + u32::from(end));
            (count, chosen) = (count + 1, chosen & (chosen - 1));
        }
    }
}

//if shuffles
/// Too slow for use. With it, any machine can test the logic of `shuffling.rs`.
impl Shuffle for Plain {
    type Bytes = [u8; 64];

    #[inline]
    fn load(self, bytes: &[u8; 64]) -> [u8; 64] {
        *bytes
    }

    #[inline]
    fn store(self, bytes: [u8; 64]) -> [u8; 64] {
        bytes
    }

    #[inline]
    fn load_quarters(self, quarters: [&[u8; 16]; 4]) -> [u8; 64] {
        from_fn(|at| quarters[at / 16][at % 16])
    }

    #[inline]
    fn store_quarters(self, bytes: [u8; 64]) -> [[u8; 16]; 4] {
        from_fn(|quarter| bytes.as_chunks().0[quarter])
    }

    #[inline]
    fn interleave(self, left: [u8; 64], right: [u8; 64]) -> [[u8; 64]; 2] {
        [0, 8].map(|half| from_fn(|at| [&left, &right][at % 2][at / 16 * 16 + half + at % 16 / 2]))
    }

    #[inline]
    fn look_up(self, table: &[u8], indexes: [u8; 64]) -> [u8; 64] {
        indexes.map(|index| table[usize::from(index) % table.len()])
    }

    #[inline]
    fn wrapping_add(self, left: [u8; 64], right: [u8; 64]) -> [u8; 64] {
        from_fn(|at| left[at].wrapping_add(right[at]))
    }

    #[inline]
    fn min(self, left: [u8; 64], right: [u8; 64]) -> [u8; 64] {
        from_fn(|at| left[at].min(right[at]))
    }

    #[inline]
    fn equal(self, left: [u8; 64], right: [u8; 64]) -> u64 {
        self.below(&from_fn(|at| left[at] ^ right[at]), 1)
    }

    #[inline]
    fn has_bit(self, bytes: [u8; 64], bit: u8) -> u64 {
        !self.below(&bytes.map(|byte| byte & bit), 1)
    }

    #[inline]
    fn select(self, chosen: u64, these: [u8; 64], others: [u8; 64]) -> [u8; 64] {
        from_fn(|at| if chosen >> at & 1 != 0 { these[at] } else { others[at] })
    }
}
