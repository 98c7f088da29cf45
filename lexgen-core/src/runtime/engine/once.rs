//! What `replay.rs` has, for a lexer whose actions never wait for a stream and so run once.

use super::*;
use core::marker::PhantomData;

pub struct Replay;

#[allow(clippy::unused_self)]
impl Replay {
    pub const POSSIBLE: bool = false;

    #[inline(always)]
    pub fn new() -> Self {
        Replay
    }

    pub fn stop_guessing(&mut self) -> bool {
        false
    }
}

pub struct Attempt<T>(PhantomData<T>);

#[allow(clippy::unused_self)]
impl<T> Attempt<T> {
    #[inline(always)]
    pub fn save_state(&self, _copy: impl FnOnce() -> Option<T>) {}

    #[inline(always)]
    pub fn has_popped(&mut self, _modes: &Modes) {}

    #[inline(always)]
    pub fn starve(&self, _needs_all: bool) {}

    #[inline(always)]
    pub fn resume(&mut self, cursor: &Cursor) -> usize {
        cursor.end
    }

    #[inline(always)]
    pub fn guess(&mut self, _cursor: &Cursor, _len: usize, _search: impl FnOnce(usize) -> usize) {}

    #[inline(always)]
    pub fn searched(&mut self, _cursor: &Cursor, _to: usize, _ran_out: bool) {}
}

/// The outcome of a rule's code, and whether it overfilled the queue.
#[inline(always)]
pub fn attempt<'s, L: Rules<'s, S, Queued = Q>, S: Holder, Q>(
    driver: &mut Driver<S, Q>,
    text: &'s Text,
    _ending: Ending,
    exit: Exit,
) -> (Outcome<L::Token, L::Error>, bool) {
    let mut lex = action(driver, text, Attempt(PhantomData));
    (outcome(L::run(exit, &mut lex)), lex.overflowed)
}
