//! Loops of a state on itself. Each finds the end of the run, from `pos`, of bytes that have `bit`
//! in `sets`.
//!
//! A block test has no branch to mispredict, but the next token must wait for its result. A test
//! of each byte costs no wait where the run's length is predictable.

use super::block::Block; //if blocks
use super::hints::rarely;
use super::loads::chunk;

#[inline(always)]
fn run_by_byte(input: &[u8], mut pos: usize, sets: &[u8; 256], bit: u8) -> usize {
    while pos < input.len() && sets[input[pos] as usize] & bit != 0 {
        pos += 1;
    }
    pos
}

/// The first of the next `N` bytes that ends the run. `None` if there are fewer.
#[inline(always)]
fn probe<const N: usize>(input: &[u8], pos: usize, sets: &[u8; 256], bit: u8) -> Option<Option<usize>> {
    let bytes = chunk::<N>(input, pos)?;
    let mut at = 0;
    while at < N {
        if sets[bytes[at] as usize] & bit == 0 {
            return Some(Some(pos + at));
        }
        at += 1;
    }
    Some(None)
}

#[inline(always)]
pub fn run_by_table(input: &[u8], mut pos: usize, sets: &[u8; 256], bit: u8) -> usize {
    while let Some(end) = probe::<4>(input, pos, sets, bit) {
        match end {
            Some(end) => return end,
            None => pos += 4,
        }
    }
    rarely(());
    run_by_byte(input, pos, sets, bit)
}

//if spaces
/// For blanks, whose long runs are indentation.
#[inline(always)]
pub fn run_of_spaces(input: &[u8], mut pos: usize, sets: &[u8; 256], bit: u8) -> usize {
    if input.get(pos).is_none_or(|&byte| sets[byte as usize] & bit == 0) {
        return pos;
    }
    while let Some(block) = Block::at(input, pos) {
        if let Some(spaces) = block.is(b' ').first(false) {
            pos += spaces;
            break;
        }
        pos += Block::LEN;
    }
    if input.get(pos).is_none_or(|&byte| sets[byte as usize] & bit == 0) {
        return pos;
    }
    run_by_table(input, pos, sets, bit)
}

//if blocks
/// Probes `PROBES` bytes first. `stop` finds the byte of a block that ends the run, with `terms`
/// comparisons: in an integer, more than one or two are no quicker than the table.
#[inline(always)]
pub fn run_by_block<const PROBES: usize>(
    input: &[u8],
    mut pos: usize,
    sets: &[u8; 256],
    bit: u8,
    terms: usize,
    stop: impl Fn(Block) -> Option<usize>,
) -> usize {
    if Block::LEN == 8 && terms > 2 {
        return run_by_table(input, pos, sets, bit);
    }
    if PROBES > 0 {
        match probe::<PROBES>(input, pos, sets, bit) {
            Some(Some(end)) => return end,
            Some(None) => pos += PROBES,
            None => {}
        }
    }
    // Most runs end in their first block, which so needs none of the loop's set-up.
    match Block::at(input, pos).map(&stop) {
        Some(Some(first)) => return pos + first,
        Some(None) => pos += Block::LEN,
        None => {}
    }
    while let Some(block) = Block::at(input, pos) {
        if let Some(first) = stop(block) {
            return pos + first;
        }
        pos += Block::LEN;
    }
    rarely(());
    run_by_byte(input, pos, sets, bit)
}
