//! The table scanner. It handles every case, and takes over wherever the `match` scanner stops:
//! errors, long fallbacks, and the end of what a stream has so far.

use super::*;

/// What is known of the input after the bytes at hand.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Last,
    Open,
    /// The start of a character that is not ASCII has arrived.
    NonAscii,
}

#[derive(Clone, Copy)]
pub struct Match {
    pub exit: Exit,
    pub start: usize,
    pub end: usize,
}

impl Match {
    #[inline(always)]
    pub fn slow(start: usize) -> Self {
        Match { exit: SLOW, start, end: start }
    }
}

/// A scan in progress. Its offsets count from the token's start, as a stream moves its buffer.
#[derive(Clone, Copy)]
struct Walk {
    state: usize,
    len: usize,
    exit: Exit,
    matched_state: usize,
    matched_len: usize,
}

#[derive(Clone)]
pub struct Walker {
    /// Tokens that start before this offset must come here if they can run on and then fail.
    // when: memo | stream
    pub until: usize,
    /// Bytes read by long attempts that failed.
    // when: memo
    wasted: usize,
    // when: memo
    doomed: Doomed,
    // when: stream
    paused: Option<Walk>,
    /// An offset past every byte that has been looked at.
    // when: edit
    pub reach: usize,
}

impl Walker {
    #[inline]
    pub fn new() -> Self {
        Walker {
            // when: memo | stream
            until: 0,
            // when: memo
            wasted: 0,
            // when: memo
            doomed: Doomed::new(0),
            // when: stream
            paused: None,
            // when: edit
            reach: 0,
        }
    }

    /// The exit and the end of the longest match at `start`, which is before the end of the input.
    #[cold]
    #[inline(never)]
    pub fn longest(&mut self, t: &Tables, input: &[u8], ending: Ending, start: usize, mode: Mode) -> (Exit, usize) {
        let state = t.start(mode, input, start);
        let mut walk = Walk { state, len: 0, exit: NO_MATCH, matched_state: state, matched_len: 0 };
        // when: stream
        if let Some(paused) = self.paused.take() {
            walk = paused;
        }
        // when: memo
        let mut shadow = (start < self.until && walk.len == 0).then(|| {
            self.doomed.advance(t, input, start);
            Shadow::new(&self.doomed, state, start)
        });
        // Where to take the scan up again, if more input could change its result.
        // when: stream | guards
        let mut undecided = None;
        loop {
            if start + walk.len == input.len() {
                // when: stream
                if t.can_go_on(walk.state, ending) {
                    undecided = undecided.or(Some(walk));
                }
                break;
            }
            let (class, after) = t.read(input, start + walk.len);
            let state = t.step(walk.state, class);
            if state == 0 {
                break;
            }
            let mut exit = t.accept(state);
            // when: guards
            if (GUARDED..SKIP).contains(&exit) {
                exit = t.choose(exit, input, ending, after).unwrap_or_else(|| {
                    undecided = undecided.or(Some(walk));
                    NO_MATCH
                });
            }
            (walk.state, walk.len) = (state, after - start);
            if exit != NO_MATCH {
                (walk.exit, walk.matched_state, walk.matched_len) = (exit, state, walk.len);
                // when: stream
                undecided.take();
            }
            // when: memo
            if shadow.as_mut().is_some_and(|shadow| shadow.sees_doom(t, input)) {
                break;
            }
        }
        // when: stream
        if undecided.is_some() {
            (self.paused, self.until) = (undecided, self.until.max(start + 1));
            return (STARVED, start);
        }
        // when: edit
        self.look(start + walk.len + t.lookahead);
        // when: memo
        self.account(t, input, start, &walk);
        let end = if walk.exit == NO_MATCH { t.read(input, start).1 } else { start + walk.matched_len };
        let exit = if walk.exit == NO_MATCH && t.is_bom(&input[..end]) { SKIP } else { walk.exit };
        (exit, end)
    }

    /// A stray quote or two costs nothing more: the memo starts once the waste outgrows the input.
    // when: memo
    fn account(&mut self, t: &Tables, input: &[u8], start: usize, walk: &Walk) {
        let (waste, reach) = (walk.len - walk.matched_len, start + walk.len);
        if waste > SHORT_FALLBACK {
            self.wasted = self.wasted.saturating_add(waste);
            if start < self.until || self.wasted / 2 > reach {
                self.doomed.insert(t, input, walk.matched_state, start + walk.matched_len);
                self.until = self.until.max(reach);
            }
        }
    }

    // when: edit
    #[inline]
    pub fn look(&mut self, reach: usize) {
        self.reach = self.reach.max(reach);
    }

    /// Prepares for a stream to drop the first `count` bytes of `input`.
    // when: stream
    pub fn rebase(&mut self, t: &Tables, input: &[u8], count: usize) {
        self.until = self.until.saturating_sub(count);
        // when: memo
        {
            self.wasted = self.wasted.saturating_sub(count.saturating_mul(2));
            self.doomed.advance(t, input, count);
            self.doomed.pos -= count;
        }
    }
}
