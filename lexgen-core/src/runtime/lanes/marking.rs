//! Finds the tokens of a block of input with no branch that depends on the text.
//!
//! The block is cut into *lanes*, and a table automaton that restarts itself at each token's end
//! steps through all of them side by side. That leaves a *mark* at every byte, which says what ends
//! just before it.
//!
//! A lane starts from a guess, and the automaton cannot fall back. So marks are only used from a
//! place where a token is known to end, up to the next `LOST`.

use super::exits::Exit;
use super::loads::prefetch; //if x86_kernels
use super::marks::LOST;
use super::records::Record;
use super::tables::Mode;

pub struct LaneTables {
    /// A row of 256 entries for each state. An entry is the mark, and then the next state.
    pub next: &'static [u8],
    /// By `Tables::row`: the state before a token.
    pub begins: &'static [u8],
    /// By mark: the exit of what ended, and the `Modes::start` with which the automaton went on.
    pub exits: &'static [Exit; 256],
    pub modes: &'static [Mode; 256],
    /// After `LOST` come the marks of the matches that need the driver, of skipped text, of words
    /// that may be keywords, and of bare matches. These are where the last three start.
    pub first_skip: u8,
    pub first_word: u8,
    pub first_bare: u8,
    /// Whether there are so many kinds that the jumps of the `match` scanner are hard to predict.
    pub is_branchy: bool,
}

#[repr(align(64))]
pub struct CacheAligned<const N: usize>(pub [u8; N]);

/// A table that any byte can index.
pub const fn by_mark<T: Copy>(entries: &[T]) -> [T; 256] {
    let mut table = [entries[0]; 256];
    table.split_at_mut(entries.len()).0.copy_from_slice(entries);
    table
}

/// No marker has a shorter block.
pub const LEAST_BLOCK: usize = 1500;

/// A way to step through lanes.
pub trait Marker: Sync + core::panic::RefUnwindSafe {
    /// The lengths that a block can have, shortest first. Offsets in a block have 16 bits.
    fn block_lens(&self) -> [usize; 3];

    /// Marks a block of the length with the index `size`.
    fn mark(&self, size: usize, block: Unmarked);
}

pub struct Unmarked<'a> {
    /// The block, and the text after it.
    pub input: &'a [u8],
    pub marks: &'a mut [u8],
    /// The state in which the first lane starts, and the state before a token in the mode of the others.
    pub first: u8,
    pub others: u8,
    /// Where the block's records will go.
    pub upcoming: &'a [Record],
}

//if x86_kernels
/// Marking keeps the processor busy and leaves memory idle. So once it has passed `done` bytes of a
/// block, it asks for as much of the next block, and of the room for the records.
#[inline(always)]
pub fn fetch_ahead(next_block: &[u8], upcoming: &[Record], done: usize) {
    prefetch(next_block, done);
    prefetch(upcoming, done / size_of::<Record>());
}

/// Each lane runs on into the next, which by then has usually found the true state. This puts `LOST`
/// where it had not. By lane, `guesses` are the states after `overlap` bytes, and `lasts` those at the end.
#[inline(always)]
pub fn check_seams(marks: &mut [u8], lane_len: usize, overlap: usize, guesses: &[u8], lasts: &[u8]) {
    for lane in 1..guesses.len() {
        let mark = &mut marks[lane * lane_len + overlap];
        *mark = core::hint::select_unpredictable(guesses[lane] == lasts[lane - 1], *mark, LOST);
    }
}
