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
    pub until: usize,
    /// All tokens that start before this offset must come here.
    pub all_until: usize,
    /// A bit for each condition that failed when it was last tested.
    pub off: Switches,
    /// Bytes read by long attempts that failed.
    wasted: usize,
    doomed: Doomed,
    paused: Option<Walk>,
    /// An offset past every byte that has been looked at.
    pub reach: usize,
}

impl Walker {
    #[inline]
    pub fn new(t: &Tables) -> Self {
        Walker {
            until: 0,
            // Only this scanner looks for a byte-order mark.
            all_until: usize::from(t.bom == Bom::Skip),
            off: ALL_ON,
            wasted: 0,
            doomed: Doomed::new(0),
            paused: None,
            reach: 0,
        }
    }

    /// Tests each condition. What was learnt under other values no longer holds.
    #[inline]
    pub fn switch(&mut self, t: &Tables, holds: impl Fn(usize) -> bool) {
        let mut off = ALL_ON;
        for index in 0..t.conditions.min(8 * off.len()) {
            off[index / 8] |= u8::from(!holds(index)) << (index % 8);
        }
        if off != self.off {
            (self.off, self.doomed, self.paused) = (off, Doomed::new(0), None);
        }
    }

    /// The exit and the end of the longest match at `start`, which is before the end of the input.
    #[cold]
    #[inline(never)]
    pub fn longest(&mut self, t: &Tables, input: &[u8], ending: Ending, start: usize, mode: Mode) -> (Exit, usize) {
        if t.bom == Bom::Skip && start == 0 {
            if input.starts_with(BOM) {
                return (SKIP, BOM.len());
            }
            if ending != Ending::Last && BOM.starts_with(input) {
                return (STARVED, 0);
            }
        }
        let state = t.start(mode, input, start);
        let mut walk = Walk { state, len: 0, exit: NO_MATCH, matched_state: state, matched_len: 0 };
        if let Some(paused) = self.paused.take() {
            walk = paused;
        }
        let mut shadow = (t.perilous > 0 && start < self.until && walk.len == 0).then(|| {
            self.doomed.advance(t, input, start);
            Shadow::new(&self.doomed, state, start)
        });
        // Where to take the scan up again, if more input could change its result.
        let mut undecided = None;
        loop {
            if start + walk.len == input.len() {
                if t.can_go_on(walk.state, ending) {
                    undecided = undecided.or(Some(walk));
                }
                break;
            }
            let (class, after) = t.read(input, start + walk.len);
            let state = t.step(walk.state, class);
            if !t.is_live(state, &self.off) {
                if t.conditions > 0 && state != 0 && start >= self.all_until {
                    // The other scanners take every rule to be there, and would read all this for each token.
                    self.all_until = dead_end(t, input, state, after);
                }
                break;
            }
            let mut exit = t.accept(state);
            if !t.choices.is_empty() && (GUARDED..SKIP).contains(&exit) {
                exit = t.choose(exit, input, ending, after, &self.off).unwrap_or_else(|| {
                    undecided = undecided.or(Some(walk));
                    NO_MATCH
                });
            }
            (walk.state, walk.len) = (state, after - start);
            if exit != NO_MATCH {
                (walk.exit, walk.matched_state, walk.matched_len) = (exit, state, walk.len);
                undecided.take();
            }
            // A long error takes all that its attempt reads, so that is never read again.
            let must_finish = t.long_errors && walk.exit == NO_MATCH;
            if !must_finish && shadow.as_mut().is_some_and(|shadow| shadow.sees_doom(t, input)) {
                break;
            }
        }
        if undecided.is_some() {
            (self.paused, self.all_until) = (undecided, self.all_until.max(start + 1));
            return (STARVED, start);
        }
        self.look(t, start + walk.len + t.lookahead);
        if walk.exit != NO_MATCH {
            self.account(t, input, start, &walk);
            return (walk.exit, start + walk.matched_len);
        }
        let one = t.read(input, start).1;
        let (exit, end) = match t.long_errors {
            _ if start == 0 && t.is_bom(&input[..one]) => (SKIP, one),
            true => return (NO_MATCH, one.max(start + walk.len)),
            false => (NO_MATCH, one),
        };
        self.account(t, input, start, &walk);
        (exit, end)
    }

    /// A stray quote or two costs nothing more: the memo starts once the waste outgrows the input.
    fn account(&mut self, t: &Tables, input: &[u8], start: usize, walk: &Walk) {
        let (waste, reach) = (walk.len - walk.matched_len, start + walk.len);
        if t.perilous > 0 && waste > SHORT_FALLBACK {
            self.wasted = self.wasted.saturating_add(waste);
            if start < self.until || self.wasted / 2 > reach {
                let end = start + walk.matched_len;
                self.until = self.until.max(reach);
                self.doomed.drop_if_too_far(end, waste, self.until - start);
                self.doomed.insert(t, input, walk.matched_state, end);
            }
        }
    }

    #[inline(always)]
    pub fn look(&mut self, t: &Tables, reach: usize) {
        if t.uses.edit {
            self.reach = self.reach.max(reach);
        }
    }

    /// Prepares for a stream to drop the first `count` bytes of `input`.
    pub fn rebase(&mut self, t: &Tables, input: &[u8], count: usize) {
        self.until = self.until.saturating_sub(count);
        self.all_until = self.all_until.saturating_sub(count);
        self.wasted = self.wasted.saturating_sub(count.saturating_mul(2));
        self.doomed.advance(t, input, count);
        self.doomed.pos -= count;
    }
}

/// How far the automaton can read from `state` at `pos`.
fn dead_end(t: &Tables, input: &[u8], mut state: usize, mut pos: usize) -> usize {
    while state != 0 && pos < input.len() {
        let (class, after) = t.read(input, pos);
        (state, pos) = (t.step(state, class), after);
    }
    pos
}
