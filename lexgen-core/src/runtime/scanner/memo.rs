//! Keeps lexing linear where long attempts keep failing.
//!
//! Reps ("Maximal-munch tokenization in linear time") remembers each (state, offset) from which
//! no match followed. Those *failed* pairs lie on paths of the automaton, so it is enough to keep
//! the states at one offset and to step them along: memory does not grow with the input.

use super::generated::{NO_STATES, StateBits, word_mut};
use super::tables::{SHORT_FALLBACK, Tables};
use core::ops::Range;

#[derive(Clone)]
pub struct Memo {
    /// A token that starts before this offset needs the memo, if it can run on and then fail.
    pub until: usize,
    /// Bytes read by long attempts that failed.
    wasted: usize,
    failed: Failed,
    /// Those of them that were read to get to the offset of `failed`, since that last moved.
    read_again: usize,
}

impl Memo {
    pub const NEW: Memo = Memo { until: 0, wasted: 0, failed: Failed::none(0), read_again: 0 };

    /// What checks a scan from `state` at `start` against the memo, if that is in use there.
    #[inline(always)]
    pub fn follower(&mut self, t: &Tables, input: &[u8], state: usize, start: usize) -> Option<Follower> {
        (start < self.until).then(|| {
            self.advance(t, input, start);
            Follower { failed: self.failed.clone(), state, pos: start, wait: 0 }
        })
    }

    /// Records that an attempt from `start` read the bytes `waste` in vain, from `state` on. A stray
    /// quote or two costs nothing more: the memo starts once the waste outgrows the input.
    #[inline(always)]
    pub fn record(&mut self, t: &Tables, input: &[u8], start: usize, mut state: usize, waste: Range<usize>) {
        if t.unbounded_states == 0 || waste.len() <= SHORT_FALLBACK {
            return;
        }
        self.wasted = self.wasted.saturating_add(waste.len());
        if start >= self.until && self.wasted / 2 <= waste.end {
            return;
        }
        self.until = self.until.max(waste.end);
        // The states are of no use before their offset, where a caller can go back to. So they are
        // dropped once reaching them has cost more than finding them anew.
        self.read_again += waste.len().min(self.failed.pos.saturating_sub(waste.start));
        if self.read_again > self.until - start {
            (self.failed, self.read_again) = (Failed::none(waste.start), 0);
        }
        let mut pos = waste.start;
        while pos == waste.start || pos < self.failed.pos {
            let (class, after) = t.read(input, pos);
            (state, pos) = (t.step(state, class), after);
        }
        self.advance(t, input, pos);
        self.failed.insert(t, state);
    }

    fn advance(&mut self, t: &Tables, input: &[u8], to: usize) {
        if self.failed.count > 0 && self.failed.pos < to {
            self.read_again = 0;
        }
        self.failed.advance(t, input, to);
    }

    //if conditions
    /// Drops the failures, which no longer hold once a rule is switched on or off.
    pub fn forget(&mut self) {
        (self.failed, self.read_again) = (Failed::none(0), 0);
    }

    //if stream
    /// Prepares for a stream to drop the first `count` bytes of `input`.
    pub fn rebase(&mut self, t: &Tables, input: &[u8], count: usize) {
        self.until = self.until.saturating_sub(count);
        self.wasted = self.wasted.saturating_sub(count.saturating_mul(2));
        self.advance(t, input, count);
        self.failed.pos -= count;
    }
}

/// States from which the text at `pos` leads to no match.
#[derive(Clone)]
struct Failed {
    states: StateBits,
    count: usize,
    pos: usize,
}

impl Failed {
    const fn none(pos: usize) -> Self {
        Failed { states: NO_STATES, count: 0, pos }
    }

    #[inline(always)]
    fn contains(&self, state: usize) -> bool {
        self.states.get(state / 64).is_some_and(|word| word >> (state % 64) & 1 != 0)
    }

    #[inline(always)]
    fn insert(&mut self, t: &Tables, state: usize) {
        if state != 0 && state <= t.unbounded_states && !self.contains(state) {
            *word_mut(&mut self.states, state / 64) |= 1 << (state % 64);
            self.count += 1;
        }
    }

    #[inline(never)]
    fn advance(&mut self, t: &Tables, input: &[u8], to: usize) {
        while self.count > 0 && self.pos < to {
            let (class, after) = t.read(input, self.pos);
            let before = core::mem::replace(self, Failed::none(after));
            for (word, &(mut bits)) in before.states.iter().enumerate() {
                while bits != 0 {
                    self.insert(t, t.step(word * 64 + bits.trailing_zeros() as usize, class));
                    bits &= bits - 1;
                }
            }
        }
        self.pos = self.pos.max(to);
    }
}

/// Follows a scan, to see whether it has joined a path that failed before.
///
/// A step costs as much as there are failed states, so it takes one for that many of the scan's.
pub struct Follower {
    failed: Failed,
    state: usize,
    pos: usize,
    wait: usize,
}

impl Follower {
    /// To be called after each step of the scan.
    #[inline(always)]
    pub fn has_failed_before(&mut self, t: &Tables, input: &[u8]) -> bool {
        self.wait += 1;
        if self.failed.count == 0 || self.wait < self.failed.count {
            return false;
        }
        let (class, after) = t.read(input, self.pos);
        (self.state, self.pos, self.wait) = (t.step(self.state, class), after, 0);
        self.failed.advance(t, input, after);
        self.failed.pos == after && self.failed.contains(self.state)
    }
}
