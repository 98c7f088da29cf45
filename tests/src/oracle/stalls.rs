//! When a lexer is `Stuck`: api.md, "Actions that get no further", a sentence at a time.

use std::ops::Range;

/// The count from which a stall is an error.
pub const STUCK_AT: usize = 1000;

#[derive(Clone, Default)]
pub struct Stalls {
    count: usize,
    /// Where the previous stall left the lexer.
    previous: usize,
    /// The latest span that an action has left, as its start and its end.
    latest: (usize, usize),
    /// The fewest modes that an action has left pushed, from the one that left `latest` on.
    fewest: usize,
}

impl Stalls {
    /// Takes note of an action whose rule's own match began at `began`, and which left `span` and
    /// `pushed` modes. Says whether its item is a `Stuck` error.
    pub fn is_stuck_after(&mut self, began: usize, span: &Range<usize>, pushed: usize) -> bool {
        let stalls = span.end <= began;
        let counts = stalls && span.end <= self.previous;
        if stalls {
            self.previous = span.end;
        }
        let is_later = (span.start, span.end) > self.latest;
        if is_later {
            self.latest = (span.start, span.end);
        }
        if is_later || pushed < self.fewest {
            (self.count, self.fewest) = (0, pushed);
            return false;
        }
        self.count += usize::from(counts);
        counts && self.count >= STUCK_AT
    }
}
