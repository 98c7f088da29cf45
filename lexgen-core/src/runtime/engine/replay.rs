//! In a stream, an action that reads past the input so far is undone, and run again later.

use super::*;
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell};

/// A search that ends within this many bytes is simply made again.
const SHORT_SEARCH: usize = 256;

/// What the runs so far of the action that waits have learnt. A run owns it, so a panic drops it.
#[derive(Default)]
pub struct Replay {
    /// Only the end of the stream can satisfy the action.
    needs_all: bool,
    /// How far past the token's start each of its searches got, so that none is made twice.
    searched: Vec<usize>,
    /// How far past the token's start the input went at the last run that made no guess.
    verified: usize,
    /// The last run stopped on a guess, and the next must make none: see `Attempt::guess`.
    guessed: bool,
    must_verify: bool,
}

impl Replay {
    pub const POSSIBLE: bool = true;

    #[inline(always)]
    pub fn new() -> Self {
        Replay::default()
    }

    /// Whether the action waits only on a guess. If so, its next run makes none.
    pub fn stop_guessing(&mut self) -> bool {
        self.must_verify = core::mem::take(&mut self.guessed);
        self.must_verify
    }
}

/// One run of an action, with what it takes to undo it.
pub struct Attempt<T> {
    /// Only then does it pay for any of this.
    may_starve: bool,
    /// Once it has starved, whether only the end of the stream can satisfy it.
    starved: Cell<Option<bool>>,
    /// A test that may have lost its memory is running.
    guessing: bool,
    learnt: Replay,
    searches: usize,
    state: OnceCell<Option<T>>,
    /// How many modes were pushed, and those of them that it has popped.
    depth: usize,
    popped: Vec<Mode>,
}

impl<T> Attempt<T> {
    #[inline(always)]
    pub fn save_state(&self, copy: impl FnOnce() -> Option<T>) {
        if self.may_starve {
            self.state.get_or_init(copy);
        }
    }

    #[inline(always)]
    pub fn has_popped(&mut self, modes: &Modes) {
        if self.may_starve && modes.below.len() + self.popped.len() < self.depth {
            self.popped.push(modes.current);
        }
    }

    /// Stops the action, which must not act on text that only seems to end. Where there is no
    /// unwinding, it runs on to its end.
    #[inline]
    pub fn starve(&self, needs_all: bool) {
        if self.may_starve {
            self.starved.set(self.starved.get().or(rarely(true).then_some(needs_all)));
            unwind();
        }
    }

    /// Where the next search starts: further on, if an earlier run began it.
    #[inline(always)]
    pub fn resume(&mut self, cursor: &Cursor) -> usize {
        let earlier = self.learnt.searched.get(self.searches).filter(|_| self.starved.get().is_none());
        earlier.map_or(cursor.end, |len| cursor.end.max(cursor.start + len))
    }

    /// A search whose test may remember what it has seen cannot resume. But resuming it tells
    /// whether a whole run is likely to be in vain, and then this starves. A whole run is still made
    /// each time the input, of length `len`, has doubled.
    #[inline(always)]
    pub fn guess(&mut self, cursor: &Cursor, len: usize, search: impl FnOnce(usize) -> usize) {
        let (from, learnt) = (self.resume(cursor), &self.learnt);
        let waits_here = self.may_starve && learnt.searched.len() == self.searches + 1 && !learnt.must_verify;
        if waits_here && from >= cursor.end + SHORT_SEARCH && len - cursor.start < 2 * learnt.verified {
            self.guessing = true;
            let to = search(from);
            self.guessing = to < len;
            self.learnt.guessed = true;
            self.searched(cursor, to, true);
            self.starve(false);
        }
    }

    #[inline(always)]
    pub fn searched(&mut self, cursor: &Cursor, to: usize, ran_out: bool) {
        if self.starved.get().is_none() {
            let (len, log) = (to - cursor.start, &mut self.learnt.searched);
            // Noting every search would cost each such token an allocation.
            if ran_out || len >= SHORT_SEARCH || self.searches < log.len() {
                log.resize(log.len().max(self.searches + 1), 0);
                log[self.searches] = len;
            }
            self.searches += 1;
        }
    }
}

/// The outcome of a rule's code, and whether it overfilled the queue.
#[inline(always)]
pub fn attempt<'s, L: Rules<'s, S, Queued = Q>, S: Holder, Q>(
    driver: &mut Driver<S, Q>,
    text: &'s Text,
    ending: Ending,
    exit: Exit,
) -> (Outcome<L::Token, L::Error>, bool) {
    let reads_ahead = TABLES.effect(exit).is_some_and(|effect| effect.reads_ahead);
    let may_starve = reads_ahead && ending != Ending::Last;
    while !(may_starve && driver.replay.needs_all) {
        let learnt = if reads_ahead { core::mem::take(&mut driver.replay) } else { Replay::new() };
        let cursor = &driver.cursor;
        let (end, mode, depth, queued) =
            (cursor.end, cursor.modes.current, cursor.modes.below.len(), driver.queued.tokens.len());
        let (learnt, state, popped) = (Replay { guessed: false, ..learnt }, OnceCell::new(), Vec::new());
        let attempt = Attempt {
            may_starve,
            starved: Cell::new(None),
            guessing: false,
            learnt,
            searches: 0,
            state,
            depth,
            popped,
        };
        let mut lex = action(driver, text, attempt);
        match catch(|| L::run(exit, &mut lex)) {
            _ if lex.attempt.starved.get().is_some() || lex.attempt.guessing => {}
            Ok(result) => return (outcome(result), lex.overflowed),
            Err(panic) => rethrow(panic),
        }
        let attempt = lex.attempt;
        if !undo(driver, attempt, (end, mode, queued), text.len()) {
            break;
        }
    }
    driver.cursor.waiting = Some(exit);
    (Outcome::Starved, false)
}

/// Goes back to before the action. Returns whether to run it again at once.
#[cold]
fn undo<S: Holder, Q>(
    driver: &mut Driver<S, Q>,
    attempt: Attempt<S::State>,
    (end, mode, queued): (usize, Mode, usize),
    len: usize,
) -> bool {
    let Attempt { learnt, state, depth, popped, guessing, starved, .. } = attempt;
    let needs_all = learnt.needs_all || starved.get() == Some(true);
    let verified = if learnt.guessed { learnt.verified } else { len - driver.cursor.start };
    let cursor = &mut driver.cursor;
    while cursor.modes.below.len() + popped.len() > depth {
        cursor.modes.below.pop();
    }
    for &mode in popped.iter().rev() {
        cursor.modes.below.push(mode);
    }
    (cursor.end, cursor.modes.current) = (end, mode);
    driver.queued.tokens.truncate(queued);
    if let Some(Some(state)) = state.into_inner() {
        *driver.state.get_mut() = state;
    }
    // Last, as dropping the user's values may panic.
    driver.replay = Replay { needs_all, verified, must_verify: guessing, ..learnt };
    guessing
}
