//! Stops actions that keep giving back all their text. `docs/api.md` has the rule.

use core::ops::Range;

const MOST_STALLS: u32 = 1000;

#[derive(Clone, Default)]
pub struct Stalls {
    /// The latest span that an action has left.
    furthest: (u64, u64),
    /// The fewest modes pushed since then. A new low is progress too, and cannot go on for ever.
    shallowest: usize,
    /// Where the last stall left the lexer.
    last: u64,
    count: u32,
}

impl Stalls {
    /// To be called after an action that has left the lexer at `span`, with `depth` modes pushed.
    ///
    /// It may be left out if the action has not stalled and its text is not kept, as the next span
    /// then starts later than any so far.
    #[inline]
    pub fn is_stuck(&mut self, span: Range<u64>, depth: usize, stalled: bool) -> bool {
        let counts = stalled && span.end <= core::mem::replace(&mut self.last, span.end);
        if (span.start, span.end) > self.furthest || depth < self.shallowest {
            (self.furthest, self.shallowest, self.count) = (self.furthest.max((span.start, span.end)), depth, 0);
            return false;
        }
        self.count = self.count.saturating_add(counts.into());
        counts && self.count >= MOST_STALLS
    }

    //if edit
    /// Whether what has happened so far can still matter to an item that starts at `offset`.
    pub fn matter_at(&self, offset: usize) -> bool {
        self.furthest.0.max(self.last) >= offset as u64
    }
}
