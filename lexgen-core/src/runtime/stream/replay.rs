//! In a stream, an action that reads past the input so far is undone, and run again later.

use super::cursor::Cursor;
use super::exits::Exit;
use super::hints::rarely;
use super::modes::Modes;
use super::platform::unwind;
use super::tables::Mode;
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell};

/// A search that ends within this many bytes is simply made again.
const SHORT_SEARCH: usize = 256;

/// The action that waits for more of a stream, and what its runs so far have learnt. A run owns
/// this, so a panic drops it.
#[derive(Clone, Default)]
pub struct Replay {
    /// The exit of its rule. The cursor still has the span of the match.
    pub waiting: Option<Exit>,
    /// Only the end of the stream can satisfy the action.
    pub needs_all: bool,
    /// How far past the token's start each of its searches got, so that none is made twice.
    searched: Vec<usize>,
    /// How far past the token's start the input went at the last run that made no guess.
    verified: usize,
    /// The last run stopped on a guess, and the next must make none: see `Attempt::guess`.
    guessed: bool,
    must_verify: bool,
}

impl Replay {
    /// With nothing learnt.
    pub fn waiting(waiting: Option<Exit>) -> Self {
        Replay { waiting, ..Replay::default() }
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
    /// The test of an `eat_while` is running from the middle of its text, on a guess: see `guess`.
    guessing: bool,
    learnt: Replay,
    searches: usize,
    state: OnceCell<T>,
    /// The mode, how many were pushed, and those of them that it has popped.
    mode: Mode,
    depth: usize,
    popped: Vec<Mode>,
}

impl<T> Attempt<T> {
    #[inline(always)]
    pub fn new(may_starve: bool, learnt: Replay, modes: &Modes) -> Self {
        Attempt {
            may_starve,
            starved: Cell::new(None),
            guessing: false,
            learnt: Replay { guessed: false, ..learnt },
            searches: 0,
            state: OnceCell::new(),
            mode: modes.current,
            depth: modes.below.len(),
            popped: Vec::new(),
        }
    }

    /// Whether the run must be undone, whatever it gave.
    #[inline(always)]
    pub fn is_void(&self) -> bool {
        self.starved.get().is_some() || self.guessing
    }

    #[inline(always)]
    pub fn save_state(&self, copy: impl FnOnce() -> T) {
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
        earlier.map_or(cursor.span().end, |len| cursor.span().end.max(cursor.span().start + len))
    }

    /// A search whose test may remember what it has seen cannot resume. But resuming it tells
    /// whether a whole run is likely to be in vain, and then this starves. A whole run is still made
    /// each time the input has doubled.
    #[inline(always)]
    pub fn guess(&mut self, cursor: &Cursor, search: impl FnOnce(usize) -> usize) {
        let (from, learnt, len) = (self.resume(cursor), &self.learnt, cursor.input().len());
        let waits_here = self.may_starve && learnt.searched.len() == self.searches + 1 && !learnt.must_verify;
        if waits_here && from >= cursor.span().end + SHORT_SEARCH && len - cursor.span().start < 2 * learnt.verified {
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
            let (len, log) = (to - cursor.span().start, &mut self.learnt.searched);
            // Noting every search would cost each such token an allocation.
            if ran_out || len >= SHORT_SEARCH || self.searches < log.len() {
                log.resize(log.len().max(self.searches + 1), 0);
                log[self.searches] = len;
            }
            self.searches += 1;
        }
    }

    /// Puts the modes and the state back as they were. `len` bytes of the input lay at and after the
    /// token's start. Returns what is known now, and whether to run again at once.
    #[cold]
    pub fn undo(self, modes: &mut Modes, state: &mut T, len: usize) -> (Replay, bool) {
        while modes.below.len() + self.popped.len() > self.depth {
            modes.below.pop();
        }
        self.popped.iter().rev().for_each(|&mode| modes.below.push(mode));
        modes.current = self.mode;
        if let Some(saved) = self.state.into_inner() {
            *state = saved;
        }
        let needs_all = self.learnt.needs_all || self.starved.get() == Some(true);
        let verified = if self.learnt.guessed { self.learnt.verified } else { len };
        (Replay { needs_all, verified, must_verify: self.guessing, ..self.learnt }, self.guessing)
    }
}
