//! Finds a batch's matches ahead of its cursor, by lanes.
//!
//! Only the automaton works ahead: actions run as their tokens are taken. When one moves the cursor
//! or changes the mode, the list is taken up again at the first place where the cursor and the
//! marks agree that a token ends, and the `match` scanner fills the gap.

use super::collecting::{List, MARKS_PADDING};
use super::exits::{Match, SKIP};
use super::generated::TABLES;
use super::kernel::Kernel;
use super::marking::{LEAST_BLOCK, Unmarked};
use super::marks::LOST;
use super::modes::Modes;
use super::records::Records;
use super::scanner::LANES;
use super::tables::Mode;
use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

/// How many bytes the `match` scanner takes before the text is judged again, at least and at most.
const SAMPLE: usize = 2 << 10;
const LONGEST_PAUSE: usize = SAMPLE.saturating_mul(128);
/// How many it takes before the text is first judged.
const FIRST_SAMPLE: usize = 128;
/// The most that it takes after marks that were of no use.
const LONGEST_GAP: usize = 256;
/// A block pays if it gives this many matches for each that the `match` scanner has to find.
const HITS_A_MISS: usize = 8;

#[derive(Default)]
pub struct Ahead {
    /// Chosen when it is first needed.
    kernel: Option<Kernel>,
    /// For tests: every block is taken to pay.
    is_eager: bool,
    resume_at: usize,
    pause: usize,
    gap: usize,
    /// The offset and the number of items at which the text was last judged.
    judged: (usize, usize),
    /// The offset from which matches are not wanted soon.
    horizon: usize,
    /// Where the block that is marked starts, and its length, or 0 for none.
    base: usize,
    len: usize,
    marks: Vec<u8>,
    list: Option<Box<List>>,
    /// The first match in the list that is not yet taken.
    next: usize,
    /// How many of the block's matches were used, and how many the `match` scanner had to find.
    hits: usize,
    misses: usize,
    /// An index into the lengths of a block, which grows while the blocks pay.
    size: usize,
}

impl Ahead {
    /// For tests and benchmarks.
    #[inline]
    pub fn with_kernel(name: &str, is_eager: bool) -> Option<Self> {
        Some(Ahead { kernel: Some(Kernel::named(name)?), is_eager, ..Ahead::default() })
    }

    //if threads
    /// One for another thread.
    #[inline]
    pub fn fork(&self) -> Self {
        Ahead { kernel: self.kernel, is_eager: self.is_eager, ..Ahead::default() }
    }

    /// Starts on the text at `span`, with no items, and with the same allocations.
    #[inline]
    pub fn restart(&mut self, span: Range<usize>) {
        if span.end < LEAST_BLOCK {
            return self.resume_at = usize::MAX;
        }
        // This also leaves a byte-order mark to the other scanners.
        self.resume_at = span.start.saturating_add(FIRST_SAMPLE);
        (self.horizon, self.judged, self.size, self.pause) = (span.end, (span.start, 0), 2, SAMPLE);
        (self.len, self.hits, self.misses) = (0, 0, 0);
    }

    //if threads
    #[inline]
    pub fn set_horizon(&mut self, horizon: usize) {
        self.horizon = horizon;
    }

    /// The `match` scanner has all the tokens that start before this offset.
    #[inline(always)]
    pub fn resume_at(&self) -> usize {
        self.resume_at
    }

    /// Records the bare matches from `pos` on that end before `until`, as far as the marks know them.
    /// Returns a match that is not bare, or else an empty `SKIP` where the `match` scanner must go on.
    #[inline(never)]
    pub fn take(&mut self, input: &[u8], mut pos: usize, until: usize, modes: &Modes, items: &mut Records) -> Match {
        let kernel = *self.kernel.get_or_insert_with(Kernel::best);
        if pos.wrapping_sub(self.base) >= self.len && !self.next_block(kernel, input, pos, items, modes) {
            return (SKIP, pos, pos);
        }
        let (base, mark) = (self.base, self.marks[pos - self.base]);
        let list = self.list.get_or_insert_with(|| Box::new(List::EMPTY));
        let mut is_known = mark > LOST && LANES.modes[usize::from(mark)] == modes.start();
        while is_known {
            let first = seek(list, self.next, pos - base).unwrap_or_else(|| {
                kernel.collector.list(&self.marks[..self.len + MARKS_PADDING], pos - base, list);
                0
            });
            let (bounds, before) = (list.bounds(), items.len);
            let is_wanted = |&end: &u16| base + usize::from(end) < until;
            let wanted = if is_wanted(&bounds[list.len]) { list.len } else { bounds[1..].partition_point(is_wanted) };
            let stop = kernel.collector.record(list, first..wanted, input, base, items);
            self.hits += items.len - before;
            self.gap = 0;
            if let Some((index, exit)) = stop {
                (self.next, self.hits) = (index + 1, self.hits + 1);
                return (exit, base + usize::from(bounds[index]), base + usize::from(bounds[index + 1]));
            }
            self.next = wanted.max(first);
            (pos, is_known) = (base + usize::from(bounds[self.next]), wanted == list.len && !list.is_last);
        }
        // A lane that guessed wrong may stay so for long, and each look at its marks costs a call.
        (self.resume_at, self.misses) = (pos.saturating_add(self.gap), self.misses + 1);
        self.gap = (2 * self.gap + 1).min(LONGEST_GAP);
        (SKIP, pos, pos)
    }

    /// Whether a block is likely to pay, to judge by the text since the last call. If not, this
    /// says how much the `match` scanner takes first. `count` is the number of items so far.
    fn will_pay(&mut self, kernel: Kernel, pos: usize, count: usize) -> bool {
        let (from, before) = core::mem::replace(&mut self.judged, (pos, count));
        let is_dense =
            count.saturating_sub(before).saturating_mul(kernel.most_bytes_a_token) >= pos.saturating_sub(from);
        let (was_marked, has_missed) = (self.len > 0, self.hits / HITS_A_MISS < self.misses);
        (self.len, self.hits, self.misses) = (0, 0, 0);
        if is_dense && !has_missed || self.is_eager {
            (self.size, self.pause) =
                if was_marked { ((self.size + 1).min(2), SAMPLE) } else { (self.size, self.pause) };
            return true;
        }
        (self.size, self.resume_at) = (self.size.saturating_sub(1), pos.saturating_add(self.pause));
        // Only another block can tell whether the misses go on, so those become ever rarer.
        self.pause = self.pause.saturating_mul(4).min(if has_missed { LONGEST_PAUSE } else { 4 * SAMPLE });
        false
    }

    /// Marks a block that holds `pos`, unless that would not pay.
    #[inline(never)]
    fn next_block(&mut self, kernel: Kernel, input: &[u8], pos: usize, items: &Records, modes: &Modes) -> bool {
        if !self.will_pay(kernel, pos, items.len) {
            return false;
        }
        // A third of a block may be of no use. The last block of an input reaches back.
        let (lens, wanted) = (kernel.marker.block_lens(), self.horizon.saturating_sub(pos));
        let Some(size) = (0..=self.size).rfind(|&size| lens[size] <= input.len() && lens[size] / 3 * 2 <= wanted)
        else {
            self.resume_at = self.horizon;
            return false;
        };
        let begin = |start: &Mode| LANES.begins.get(TABLES.row(*start)).copied();
        let Some(first) = begin(&modes.start()) else {
            self.resume_at = pos.saturating_add(SAMPLE);
            return false;
        };
        let len = lens[size];
        self.marks.resize(self.marks.len().max(len + MARKS_PADDING), 0);
        (self.base, self.len) = (pos.min(input.len() - len), len);
        if let Some(list) = &mut self.list {
            (list.len, list.is_last) = (0, false);
        }
        // Further on, the text is more likely to be in the outermost mode.
        let others = modes.below.first().and_then(begin).unwrap_or(first);
        let (input, marks, upcoming) = (&input[self.base..], &mut self.marks[..], items.upcoming());
        kernel.marker.mark(size, Unmarked { input, marks, first, others, upcoming });
        self.marks[len] = LOST;
        true
    }
}

/// The index in the list of the match that starts at `at`, where the marks say that one does.
/// It is looked for from the index `near`.
#[inline(always)]
fn seek(list: &List, near: usize, at: usize) -> Option<usize> {
    let (bounds, mut index) = (list.bounds(), near.min(list.len));
    if at < usize::from(bounds[0]) || at >= usize::from(bounds[list.len]) + usize::from(list.is_last) {
        return None;
    }
    while usize::from(bounds[index]) < at {
        index += 1;
    }
    while usize::from(bounds[index]) > at {
        index -= 1;
    }
    Some(index)
}
