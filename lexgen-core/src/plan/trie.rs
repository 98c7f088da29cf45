//! The class of each character that is not ASCII, as the three levels that `Tables::read_wide` reads.

use crate::automaton::alphabet::Alphabet;
use std::collections::HashMap;

/// One level of the trie, in which equal blocks of 64 entries are stored once.
#[derive(Default)]
struct Level {
    bytes: Vec<u8>,
    blocks: HashMap<[u16; 64], u16>,
    uniform: HashMap<u16, u16>,
}

impl Level {
    fn append(&mut self, block: [u16; 64]) -> u16 {
        self.bytes.extend(block.iter().flat_map(|entry| entry.to_le_bytes()));
        (self.bytes.len() / 128 - 1) as u16
    }

    fn add(&mut self, block: [u16; 64]) -> u16 {
        let index = self.blocks.get(&block).copied().unwrap_or_else(|| self.append(block));
        *self.blocks.entry(block).or_insert(index)
    }

    fn add_uniform(&mut self, entry: u16) -> u16 {
        let block = self.uniform.get(&entry).copied().unwrap_or_else(|| self.add([entry; 64]));
        *self.uniform.entry(entry).or_insert(block)
    }
}

pub fn trie(alphabet: &Alphabet) -> [Vec<u8>; 3] {
    let (mut top, mut middle, mut leaves) = (Vec::new(), Level::default(), Level::default());
    let uniform = |first: u32, len: u32| {
        Some(alphabet.run_at(first)).filter(|run| run.1 >= first + len - 1).map(|run| run.0.0 as u16)
    };
    for page in (0..0x11_0000).step_by(4096) {
        let mut leaf = |index: usize| {
            let first = page + 64 * index as u32;
            let mut run = alphabet.run_at(first);
            match uniform(first, 64) {
                Some(class) => leaves.add_uniform(class),
                None => leaves.add(std::array::from_fn(|offset| {
                    if first + offset as u32 > run.1 {
                        run = alphabet.run_at(run.1 + 1);
                    }
                    run.0.0 as u16
                })),
            }
        };
        let block = match uniform(page, 4096) {
            // `read_wide` finds these by their order.
            _ if page < 0x1_0000 => middle.append(std::array::from_fn(leaf)),
            Some(_) => middle.add_uniform(leaf(0)),
            None => middle.add(std::array::from_fn(leaf)),
        };
        top.extend(block.to_le_bytes());
    }
    [top, middle.bytes, leaves.bytes]
}
