//! The tokens that actions have queued.

use super::ring::{ROOM, Ring};
use core::ops::Range;

#[derive(Clone)]
pub struct Queue<Q> {
    tokens: Ring<(Q, Option<Range<u64>>)>,
    /// There are tokens, or the last item was one. Any action that hands `lex` to a function may
    /// queue, so one test must tell that it has not.
    busy: bool,
    /// The span of the last item, if it was queued with one.
    pub shown: Option<Range<u64>>,
    /// No span in the queue starts before this.
    earliest: u64,
}

/// All of a queue but its tokens.
#[derive(Clone)]
pub struct Bookmark {
    len: usize,
    busy: bool,
    shown: Option<Range<u64>>,
    earliest: u64,
}

impl<Q> Queue<Q> {
    #[inline(always)]
    pub fn new() -> Self {
        Queue { tokens: Ring::new(), busy: false, shown: None, earliest: u64::MAX }
    }

    #[inline(always)]
    pub fn is_busy(&self) -> bool {
        self.busy
    }

    /// Moves on from the last item, and says whether a token waits.
    #[inline]
    pub fn has_next(&mut self) -> bool {
        (self.shown, self.busy) = (None, !self.tokens.is_empty());
        self.busy
    }

    /// False if there is no room.
    #[inline]
    pub fn push(&mut self, token: Q, span: Option<Range<u64>>) -> bool {
        let has_room = self.tokens.len() < ROOM;
        if has_room {
            self.earliest = self.earliest.min(span.as_ref().map_or(u64::MAX, |span| span.start));
            self.tokens.push_back((token, span));
            self.busy = true;
        }
        has_room
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Q> {
        let (token, span) = self.tokens.pop_front()?;
        self.shown = span;
        if self.tokens.is_empty() {
            self.earliest = u64::MAX;
        }
        Some(token)
    }

    #[inline(always)]
    pub fn bookmark(&self) -> Bookmark {
        Bookmark { len: self.tokens.len(), busy: self.busy, shown: self.shown.clone(), earliest: self.earliest }
    }

    /// Goes back by one item. `taken` is that item, if it came from here.
    pub fn rewind(&mut self, Bookmark { len, busy, shown, earliest }: Bookmark, taken: Option<Q>) {
        self.tokens.truncate(len.saturating_sub(taken.is_some().into()));
        if let Some(token) = taken.filter(|_| len > 0) {
            self.tokens.push_front((token, self.shown.take()));
        }
        (self.busy, self.shown, self.earliest) = (busy, shown, earliest);
    }

    //if stream | edit
    /// How many tokens wait, and an offset at or before all of their spans.
    #[inline(always)]
    pub fn extent(&self) -> (usize, u64) {
        (self.tokens.len(), self.earliest)
    }

    //if replay
    /// Goes back to an earlier `extent`.
    pub fn undo(&mut self, (len, earliest): (usize, u64)) {
        self.earliest = earliest;
        self.tokens.truncate(len);
    }
}
