//! Hash and displace: the top bits of a product pick a bucket, whose words are then moved together
//! to free slots.

use crate::runtime::exits::{Exit, SLOW};
use crate::runtime::hashes::keyword_hash;
use std::collections::BTreeMap;

pub const MOST_WORDS: usize = 20_000;

/// The fields of the runtime's `Hashed`, which describes them. All are empty if there are no words.
#[derive(Default)]
pub struct Hashed {
    pub multipliers: Vec<u64>,
    pub displacements: Vec<u8>,
    pub slots: Vec<u8>,
}

/// A mask and the masked text for each of `N` eights of bytes.
#[derive(Clone, Copy, PartialEq)]
struct Slot<const N: usize> {
    eights: [(u64, u64); N],
    exit: Exit,
    len: usize,
}

/// Words by what goes into their hash.
pub struct Slots<const N: usize> {
    hashed: u64,
    by_key: BTreeMap<([u64; N], usize), Slot<N>>,
}

impl<const N: usize> Slots<N> {
    pub fn new(hashed: u64) -> Self {
        Slots { hashed, by_key: BTreeMap::new() }
    }

    /// Words that the hash cannot tell apart share a slot, which leaves them to the table scanner.
    pub fn add(&mut self, eights: [(u64, u64); N], len: usize, exit: Exit) {
        let slot = Slot { eights, exit, len };
        let known = self.by_key.entry((eights.map(|(_, text)| text & self.hashed), len)).or_insert(slot);
        if *known != slot {
            known.exit = SLOW;
            for ((mask, text), (other_mask, other_text)) in known.eights.iter_mut().zip(eights) {
                *mask &= other_mask & !(*text ^ other_text);
                *text &= *mask;
            }
        }
    }

    /// Whether every word has a slot of its own that gives its exit.
    pub fn settles_all(&self) -> bool {
        self.by_key.values().all(|slot| slot.exit != SLOW)
    }

    /// Tries sets of `count` multipliers, each made by `shape` from its index and an odd number.
    pub fn place(
        &self,
        count: usize,
        shape: impl Fn(usize, u64) -> u64,
        hash: impl Fn([u64; N], usize, &[u64]) -> u64,
    ) -> Option<Hashed> {
        if self.by_key.is_empty() {
            return Some(Hashed::default());
        }
        let slot_count =
            Some((self.by_key.len() * 3 / 2).next_power_of_two()).filter(|_| self.by_key.len() <= MOST_WORDS)?;
        let mut random: u64 = 1;
        (0..200).find_map(|_| {
            let mut multiplier = |index| {
                random = random.wrapping_mul(0xD134_2543_DE82_EF95).wrapping_add(0x9E37_79B9_7F4A_7C16);
                shape(index, random.rotate_left(32) | 1)
            };
            let multipliers: Vec<u64> = (0..count).map(&mut multiplier).collect();
            let hashes = self.by_key.iter().map(|(&(key, len), &slot)| (hash(key, len, &multipliers), slot));
            let (displacements, slots) = displace(hashes, slot_count)?;
            // A free slot is all zeros: it takes only the length 0, which no token has.
            let encode = |slot: Option<Slot<N>>| {
                let Slot { eights, exit, len } = slot.unwrap_or(Slot { eights: [(0, 0); N], exit: 0, len: 0 });
                eights.into_iter().flat_map(|(mask, text)| [mask, text]).chain([u64::from(exit) | (len as u64) << 32])
            };
            Some(Hashed {
                multipliers,
                displacements: displacements.into_iter().flat_map(u16::to_le_bytes).collect(),
                slots: slots.into_iter().flat_map(encode).flat_map(u64::to_le_bytes).collect(),
            })
        })
    }
}

fn displace<T: Copy>(hashes: impl Iterator<Item = (u64, T)>, slot_count: usize) -> Option<(Vec<u16>, Vec<Option<T>>)> {
    let mut buckets = vec![Vec::new(); slot_count];
    for (hash, slot) in hashes {
        let (bucket, home) = keyword_hash(hash, slot_count);
        buckets[bucket].push((home, slot));
    }
    let mut order: Vec<usize> = (0..slot_count).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let (mut displacements, mut slots) = (vec![0; slot_count], vec![None; slot_count]);
    for bucket in order {
        let shift =
            (0..slot_count).find(|shift| buckets[bucket].iter().all(|(home, _)| slots[home ^ shift].is_none()))?;
        displacements[bucket] = shift as u16;
        for &(home, slot) in &buckets[bucket] {
            if slots[home ^ shift].replace(slot).is_some() {
                return None;
            }
        }
    }
    Some((displacements, slots))
}
