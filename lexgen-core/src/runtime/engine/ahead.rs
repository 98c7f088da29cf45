//! Finds matches ahead of the cursor, so that taking one is a load.
//!
//! Only the automaton works ahead: actions run as their tokens are taken. When anything moves the
//! cursor or changes the mode, the list is *parked*. It is taken up again at the first place where
//! the cursor and the marks agree that a token ends, and the `match` scanner fills the gap.

use super::*;
use alloc::{boxed::Box, vec::Vec};

/// Puts an index past the end of any list.
const PARKED: usize = 1 << (usize::BITS - 1);

/// A new lexer takes this many bytes by `match`, so that one that is soon dropped wastes nothing.
const LEAST_PAUSE: usize = 192;
const LONGEST_PAUSE: usize = 32 << 10;
/// With more bytes than this to a token, the `match` scanner's vector loops are quicker.
const SPARSE: usize = 28;

pub struct Ahead {
    /// Unless it is parked, this entry of `found` is the cursor's next match, or has the exit `SLOW`.
    next: usize,
    found: Option<Box<Found>>,
    /// Where the block that is marked starts.
    base: usize,
    /// The `match` scanner has all the tokens that start before this offset.
    resume_at: usize,
    marks: Vec<u8>,
    /// The block's length, or 0 for none.
    len: usize,
    /// The offset in the block from which `found` was collected.
    from: usize,
    /// How many of the block's matches were used, and how many the `match` scanner had to find.
    hits: usize,
    misses: usize,
    /// An index into `BLOCK_LENS`, which grows while the blocks pay.
    size: usize,
    pause: usize,
}

impl Ahead {
    #[inline(always)]
    pub fn new(pos: usize) -> Self {
        Ahead {
            next: PARKED,
            found: None,
            base: 0,
            resume_at: pos + LEAST_PAUSE,
            marks: Vec::new(),
            len: 0,
            from: 0,
            hits: 0,
            misses: 0,
            size: 0,
            pause: LEAST_PAUSE,
        }
    }

    /// Starts on an input that will be lexed to its end, with the same allocations.
    #[inline]
    pub fn reuse(&mut self) {
        self.forget();
        // A byte-order mark is the table scanner's.
        (self.resume_at, self.size, self.pause) = (1, BLOCK_LENS.len() - 1, LEAST_PAUSE);
    }

    /// The next match, if it is at hand and its exit is below `bound`.
    #[inline(always)]
    pub fn take_below(&mut self, bound: Exit) -> Option<Match> {
        let (exits, spans, base) = self.at_hand();
        let (&exit, &[start, end]) = (exits.first().filter(|&&exit| exit < bound)?, spans.first()?);
        self.next += 1;
        Some(Match { exit, start: base + start as usize, end: base + end as usize })
    }

    /// The next match after `pos`. `None` leaves it to the `match` scanner.
    #[inline(always)]
    pub fn take(&mut self, input: &[u8], pos: usize, modes: &Modes) -> Option<Match> {
        if self.at_hand().0.first().is_none_or(|&exit| exit == SLOW) {
            self.park();
            if pos < self.resume_at || !self.catch_up(input, pos, modes) {
                return None;
            }
        }
        self.take_below(END)
    }

    /// Whether the list can go on in `mode` after the match just taken, which ends at `end`.
    #[inline(always)]
    pub fn goes_on_in(&self, mode: Mode, end: usize) -> bool {
        self.marks.get(end.wrapping_sub(self.base)).is_some_and(|&mark| LANES.modes[mark as usize] == mode)
    }

    /// The `match` scanner has all the tokens that start before this offset.
    #[inline(always)]
    pub fn resume_at(&self) -> usize {
        self.resume_at
    }

    /// The matches at hand, which end in one with the exit `SLOW`, and the offset that they count from.
    #[inline(always)]
    pub fn at_hand(&self) -> (&[Exit], &[[u16; 2]], usize) {
        if self.next >= MOST_FOUND {
            return (&[], &[], 0);
        }
        self.found.as_ref().map_or((&[], &[], 0), |found| (&found.exits[self.next..], &found.spans[self.next..], self.base))
    }

    #[inline(always)]
    pub fn pass(&mut self, count: usize) {
        self.next += count;
    }

    #[inline(always)]
    pub fn park(&mut self) {
        self.next |= PARKED;
    }

    /// The cursor has jumped to `pos`.
    #[inline]
    pub fn jump(&mut self, pos: usize) {
        self.park();
        if self.len == 0 {
            self.resume_at = self.resume_at.min(pos + self.pause);
        }
    }

    /// The input has lost `count` bytes at its front, and may go on to grow. The cursor is at `pos`.
    pub fn shift(&mut self, count: usize, pos: usize) {
        if count > 0 && self.len > 0 {
            self.leave_block(pos + count);
        }
        self.resume_at = if self.resume_at == usize::MAX { 1 } else { self.resume_at.saturating_sub(count).max(1) };
    }

    /// Drops the block, as the input is no longer the one that was marked.
    #[inline]
    pub fn forget(&mut self) {
        (self.next, self.len, self.hits, self.misses) = (PARKED, 0, 0, 0);
    }

    /// Moves `next` to the match after `pos`, if the marks know it.
    #[inline(never)]
    fn catch_up(&mut self, input: &[u8], pos: usize, modes: &Modes) -> bool {
        if pos.wrapping_sub(self.base) >= self.len && !self.next_block(input, pos, modes) {
            return false;
        }
        let at = pos - self.base;
        let mark = self.marks[at];
        if mark > LOST && LANES.modes[mark as usize] == modes.current {
            self.next = self.seek(at).unwrap_or_else(|| self.list(input, at));
            if self.at_hand().0.first().is_some_and(|&exit| exit != SLOW) {
                return true;
            }
            self.park();
        }
        self.misses += 1;
        false
    }

    /// The index of the first match that ends after `at`, if the list covers it.
    #[inline(always)]
    fn seek(&self, at: usize) -> Option<usize> {
        let mut next = Some(self.next & !PARKED).filter(|_| at >= self.from)?;
        let spans = &self.found.as_ref()?.spans;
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
        self.hits += self.next & !PARKED;
        self.from = at;
        let found = self.found.get_or_insert_with(|| Box::new(Found { exits: [0; MOST_FOUND], spans: [[0; 2]; MOST_FOUND] }));
        let count = collect(&self.marks[..self.len + 65], at, found);
        if LANES.hashes {
            look_up_keywords(&input[self.base..], found, count);
        }
        0
    }

    /// Judges whether the block paid. If not, the `match` scanner gets ever more to itself.
    fn leave_block(&mut self, pos: usize) {
        let hits = self.hits + (self.next & !PARKED);
        if hits * SPARSE >= self.len && hits >= 3 * self.misses {
            (self.size, self.pause) = ((self.size + 1).min(BLOCK_LENS.len() - 1), LEAST_PAUSE);
        } else {
            (self.size, self.resume_at) = (self.size.saturating_sub(1), pos + self.pause);
            self.pause = (4 * self.pause).min(LONGEST_PAUSE);
        }
        self.forget();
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
        let begin = |mode: &Mode| LANES.begins.get(*mode as usize).copied().filter(|&state| state != 0);
        let Some(first) = begin(&modes.current) else {
            self.resume_at = pos + LEAST_PAUSE;
            return false;
        };
        let len = BLOCK_LENS[size];
        self.marks.resize(self.marks.len().max(len + 65), 0);
        (self.base, self.len, self.from, self.resume_at) = (pos.min(input.len() - len), len, usize::MAX, 1);
        // Further on, the text is more likely to be in the outermost mode.
        mark(size, &input[self.base..], &mut self.marks, first, modes.below.first().and_then(begin).unwrap_or(first));
        self.marks[len] = LOST;
        true
    }
}
