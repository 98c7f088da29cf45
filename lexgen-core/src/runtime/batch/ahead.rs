//! Finds a batch's matches ahead of its cursor, by lanes.
//!
//! Only the automaton works ahead: actions run as their tokens are taken. When one moves the cursor
//! or changes the mode, the list is taken up again at the first place where the cursor and the
//! marks agree that a token ends, and the `match` scanner fills the gap.

use super::exits::{Exit, SLOW};
use super::lanes::{BLOCK_LENS, Found, MARKS_PADDING, MOST_FOUND, NO_MORE, collect, look_up_keywords, mark};
use super::marks::{LOST, WAIT_AFTER_BEGIN};
use super::modes::Modes;
use super::scanner::LANES;
use super::tables::Mode;
use alloc::{boxed::Box, vec::Vec};

/// For how many bytes the `match` scanner takes over after a block that did not pay.
const LEAST_PAUSE: usize = 1 << 10;
const LONGEST_PAUSE: usize = LEAST_PAUSE.saturating_mul(64);
/// With more bytes than this to a token, the `match` scanner's vector loops are quicker.
const SPARSE: usize = 16;

#[derive(Default)]
pub struct Ahead {
    /// The `match` scanner has all the tokens that start before this offset.
    pub resume_at: usize,
    pause: usize,
    /// Where the block that is marked starts, and its length, or 0 for none.
    base: usize,
    len: usize,
    marks: Vec<u8>,
    found: Option<Box<Found>>,
    /// The offset in the block from which `found` was collected, and the first entry not yet taken.
    from: usize,
    next: usize,
    /// How many of the block's matches were used, and how many the `match` scanner had to find.
    hits: usize,
    misses: usize,
    /// An index into `BLOCK_LENS`, which grows while the blocks pay.
    size: usize,
}

/// Matches that end in one with the exit `SLOW`. Their offsets count from `base`.
pub struct Listed<'a> {
    pub exits: &'a [Exit],
    pub spans: &'a [[u16; 2]],
    pub base: usize,
}

impl Ahead {
    /// Starts on an input of `len` bytes, with the same allocations.
    #[inline]
    pub fn restart(&mut self, len: usize) {
        // A byte-order mark is the table scanner's.
        self.resume_at = if len < BLOCK_LENS[0] { usize::MAX } else { 1 };
        (self.len, self.size, self.pause) = (0, BLOCK_LENS.len() - 1, LEAST_PAUSE);
    }

    /// The matches after `pos`, if the marks know any.
    #[inline]
    pub fn list_after(&mut self, input: &[u8], pos: usize, modes: &Modes) -> Option<Listed<'_>> {
        if pos < self.resume_at || pos.wrapping_sub(self.base) >= self.len && !self.next_block(input, pos, modes) {
            return None;
        }
        let at = pos - self.base;
        let mark = self.marks[at];
        if mark > LOST && LANES.modes[mark as usize] == modes.current {
            self.next = self.seek(at).unwrap_or_else(|| self.list(input, at));
            let found = self.found.as_ref()?;
            if found.exits[self.next] != SLOW {
                return Some(Listed {
                    exits: &found.exits[self.next..],
                    spans: &found.spans[self.next..],
                    base: self.base,
                });
            }
        }
        self.misses += 1;
        None
    }

    #[inline(always)]
    pub fn pass(&mut self, count: usize) {
        (self.next, self.hits) = (self.next + count, self.hits + count);
    }

    /// The index of the first match that ends after `at`, if the list covers it.
    #[inline(always)]
    fn seek(&self, at: usize) -> Option<usize> {
        let (spans, mut next) = (&self.found.as_ref().filter(|_| at >= self.from)?.spans, self.next);
        while spans[next][1] as usize <= at {
            next += 1;
        }
        while next > 0 && spans[next - 1][1] as usize > at {
            next -= 1;
        }
        (spans[next] != NO_MORE).then_some(next)
    }

    #[inline(never)]
    fn list(&mut self, input: &[u8], at: usize) -> usize {
        self.from = at;
        let found =
            self.found.get_or_insert_with(|| Box::new(Found { exits: [0; MOST_FOUND], spans: [[0; 2]; MOST_FOUND] }));
        let count = collect(&self.marks[..self.len + MARKS_PADDING], at, found);
        if LANES.hashes {
            look_up_keywords(&input[self.base..], found, count);
        }
        0
    }

    /// Judges whether the block paid. If not, the `match` scanner gets ever more to itself.
    fn leave_block(&mut self, pos: usize) {
        if self.hits * SPARSE >= self.len && self.hits >= 8 * self.misses {
            (self.size, self.pause) = ((self.size + 1).min(BLOCK_LENS.len() - 1), LEAST_PAUSE);
        } else {
            (self.size, self.resume_at) = (self.size.saturating_sub(1), pos.saturating_add(self.pause));
            self.pause = self.pause.saturating_mul(4).min(LONGEST_PAUSE);
        }
        self.len = 0;
    }

    /// Marks a block that holds `pos`, unless that would not pay.
    #[inline(never)]
    fn next_block(&mut self, input: &[u8], pos: usize, modes: &Modes) -> bool {
        if self.len > 0 {
            self.leave_block(pos);
            if pos < self.resume_at {
                return false;
            }
        }
        // The last block of an input may reach back, for a third of its length.
        let fits = |&size: &usize| BLOCK_LENS[size] <= input.len() && 2 * BLOCK_LENS[size] / 3 <= input.len() - pos;
        let Some(size) = (0..=self.size).rfind(fits) else {
            self.resume_at = usize::MAX;
            return false;
        };
        let begin = |mode: &Mode| LANES.begins.get(*mode as usize).copied();
        let Some(first) = begin(&modes.current) else {
            self.resume_at = pos + LEAST_PAUSE;
            return false;
        };
        let len = BLOCK_LENS[size];
        self.marks.resize(self.marks.len().max(len + MARKS_PADDING), 0);
        (self.base, self.len, self.from) = (pos.min(input.len() - len), len, usize::MAX);
        (self.hits, self.misses) = (0, 0);
        // Further on, the text is more likely to be in the outermost mode.
        let others = modes.below.first().and_then(begin).unwrap_or(first) + WAIT_AFTER_BEGIN;
        mark(size, &input[self.base..], &mut self.marks, first, others);
        self.marks[len] = LOST;
        true
    }
}
