//! Loops of a state on itself, a block of bytes at a time.

use super::*;

/// The end of the run, from `pos`, of bytes that have `bit` in `sets`.
#[inline(always)]
pub fn run_by_table(input: &[u8], mut pos: usize, sets: &[u8; 256], bit: u8) -> usize {
    while pos < input.len() && sets[input[pos] as usize] & bit != 0 {
        pos += 1;
    }
    pos
}

/// As `run_by_table`, given a function that finds the byte of a block that ends the run.
#[inline(always)]
pub fn run_by_block(
    input: &[u8],
    mut pos: usize,
    sets: &[u8; 256],
    bit: u8,
    stop: impl Fn(Block) -> Option<usize>,
) -> usize {
    while let Some(block) = Block::at(input, pos) {
        if let Some(first) = stop(block) {
            return pos + first;
        }
        pos += Block::LEN;
    }
    run_by_table(input, pos, sets, bit)
}
