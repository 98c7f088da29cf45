//! Finds the tokens of a block of input with no branch that depends on the text.
//!
//! The block is cut into *lanes*, and a table automaton that restarts itself at each token's end
//! steps through all of them side by side. Each step waits for a load, and the lanes hide each
//! other's wait. That leaves a *mark* at every byte, which says what ends just before it.
//!
//! A lane starts from a guess, and the automaton cannot fall back. So marks are only used from a
//! place where a token is known to end, up to the next `LOST`.

use super::block::Block;
use super::exits::{Exit, GUARDED, SKIP, SLOW};
use super::loads::lane_step;
use super::marks::LOST;
use super::scanner::{LANES, keyword};
use super::tables::Mode;

pub struct LaneTables {
    /// A row of 256 entries for each state. An entry is the mark, and then the next state.
    pub next: &'static [u8],
    /// By mode: the state before a token.
    pub begins: &'static [u8],
    /// By mark: the exit of what ended, and the mode in which the automaton went on.
    pub exits: &'static [Exit; 256],
    pub modes: &'static [Mode; 256],
    /// The marks before this one, and after `LOST`, are of skipped text.
    pub first_token: u8,
    /// Whether some words are left to `keyword`.
    pub hashes: bool,
}

#[repr(align(64))]
pub struct CacheAligned<const N: usize>(pub [u8; N]);

/// A table that any byte can index.
pub const fn by_mark<T: Copy>(entries: &[T]) -> [T; 256] {
    let mut table = [entries[0]; 256];
    table.split_at_mut(entries.len()).0.copy_from_slice(entries);
    table
}

/// As many as x86-64 has registers for.
const LANE_COUNT: usize = 10;
/// Each lane runs on this far into the next one, which by then has usually found the true state.
const OVERLAP: usize = 64;
/// The lengths are even, but none is a power of two, so that the lanes fall in different sets of the cache.
const LANE_LENS: [usize; 3] = [152, 760, 4072];

/// The lengths that a block can have.
pub const BLOCK_LENS: [usize; 3] = [block_len(0), block_len(1), block_len(2)];

const fn block_len(size: usize) -> usize {
    LANE_COUNT * LANE_LENS[size] + OVERLAP
}

/// Marks the front of `input`. The first lane starts in the state `first`, and the rest in `others`.
pub fn mark(size: usize, input: &[u8], marks: &mut [u8], first: u8, others: u8) {
    let mut states = [usize::from(others) << 8; LANE_COUNT];
    states[0] = usize::from(first) << 8;
    match size {
        0 => mark_lanes::<{ LANE_LENS[0] }>(input, marks, states),
        1 => mark_lanes::<{ LANE_LENS[1] }>(input, marks, states),
        _ => mark_lanes::<{ LANE_LENS[2] }>(input, marks, states),
    }
}

/// With a constant length, the addresses in all the lanes are offsets from one.
#[inline(never)]
fn mark_lanes<const LANE: usize>(input: &[u8], marks: &mut [u8], states: [usize; LANE_COUNT]) {
    let len = LANE_COUNT * LANE + OVERLAP;
    let (input, marks) = (&input[..len], &mut marks[..len]);
    let guesses = step_lanes::<LANE>(input, marks, states, 0, OVERLAP);
    let truths = step_lanes::<LANE>(input, marks, guesses, OVERLAP, OVERLAP + LANE);
    for lane in 1..LANE_COUNT {
        let mark = &mut marks[lane * LANE + OVERLAP];
        *mark = core::hint::select_unpredictable(guesses[lane] >> 8 == truths[lane - 1] >> 8, *mark, LOST);
    }
}

#[inline(always)]
fn step_lanes<const LANE: usize>(
    input: &[u8],
    marks: &mut [u8],
    mut states: [usize; LANE_COUNT],
    mut at: usize,
    end: usize,
) -> [usize; LANE_COUNT] {
    let table = LANES.next.as_chunks().0;
    while at + 1 < end {
        let mut lane = 0;
        while lane < LANE_COUNT {
            let pos = lane * LANE + at;
            states[lane] = lane_step(table, states[lane], input[pos]);
            marks[pos] = states[lane] as u8;
            // Two stores to one line of the cache cost little more than one.
            states[lane] = lane_step(table, states[lane], input[pos + 1]);
            marks[pos + 1] = states[lane] as u8;
            lane += 1;
        }
        at += 2;
    }
    states
}

/// The marks of a block are followed by a `LOST`, and by enough for `collect` to read in groups of 64.
pub const MARKS_PADDING: usize = 1 + 64;

pub const MOST_FOUND: usize = 512;

/// Matches that are not skipped. Their offsets count from the start of the block.
pub struct Found {
    pub exits: [Exit; MOST_FOUND],
    pub spans: [[u16; 2]; MOST_FOUND],
}

/// The span that follows the last match of a list. Its exit is `SLOW`.
pub const NO_MORE: [u16; 2] = [u16::MAX; 2];

/// Lists the matches after the mark at `from`, up to a `LOST` or until `found` is nearly full, and
/// returns how many. `marks` include their padding.
#[inline(always)]
pub fn collect(marks: &[u8], from: usize, found: &mut Found) -> usize {
    let (mut start, mut first, mut count) = (from as u16, from + 1, 0);
    for group in marks[first..].as_chunks::<64>().0 {
        let lost = mask(group, |block| block.is(LOST).bits(true));
        let mut ends = mask(group, |block| block.is(0).bits(false)) & !lost & lost.wrapping_sub(1);
        while ends != 0 {
            let at = ends.trailing_zeros() as usize;
            let (mark, end) = (group[at % 64], (first + at) as u16);
            // A skip is written like a token, and then written over.
            (found.exits[count % MOST_FOUND], found.spans[count % MOST_FOUND]) =
                (LANES.exits[mark as usize], [start, end]);
            (start, count, ends) = (end, count + usize::from(mark >= LANES.first_token), ends & (ends - 1));
        }
        // There must be room for another group, and for the two entries below.
        if lost != 0 || count + 64 + 2 > MOST_FOUND {
            break;
        }
        first += 64;
    }
    // Skipped text at the end has an entry too, or it would be listed again after each of its matches.
    if start > count.checked_sub(1).map_or(from as u16, |last| found.spans[last][1]) {
        (found.exits[count], found.spans[count], count) = (SKIP, [start; 2], count + 1);
    }
    (found.exits[count], found.spans[count]) = (SLOW, NO_MORE);
    count
}

/// Settles the exits from `GUARDED` up among the first `count`. Later ones have been settled before.
#[inline(always)]
pub fn look_up_keywords(block: &[u8], found: &mut Found, count: usize) {
    let groups = found.exits.as_chunks_mut::<64>().0.iter_mut().zip(found.spans.as_chunks::<64>().0);
    for (exits, spans) in groups.take(count.div_ceil(64)) {
        // With a sign, the exits from `SKIP` up are negative.
        let flags = core::array::from_fn(|at| u8::from(exits[at] as i32 >= GUARDED as i32));
        let mut pending = mask(&flags, |flags| flags.is(1).bits(true));
        while pending != 0 {
            let at = pending.trailing_zeros() as usize % 64;
            exits[at] = keyword(exits[at], block, spans[at][0] as usize, spans[at][1] as usize);
            pending &= pending - 1;
        }
    }
}

#[inline(always)]
fn mask(group: &[u8; 64], bits: impl Fn(Block) -> u64) -> u64 {
    let (mut mask, mut at) = (0, 0);
    while let Some(block) = Block::at(group, at) {
        (mask, at) = (mask | bits(block) << at, at + Block::LEN);
    }
    mask
}
