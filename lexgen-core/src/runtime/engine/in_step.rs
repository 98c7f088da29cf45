//! What `ahead.rs` has, for a lexer with no allocator: it finds each match as it is taken.

use super::*;

pub struct Ahead;

#[allow(clippy::unused_self)]
impl Ahead {
    #[inline(always)]
    pub fn new(_pos: usize) -> Self {
        Ahead
    }

    #[inline(always)]
    pub fn take_below(&mut self, _bound: Exit) -> Option<Match> {
        None
    }

    #[inline(always)]
    pub fn take(&mut self, _input: &[u8], _pos: usize, _modes: &Modes) -> Option<Match> {
        None
    }

    #[inline(always)]
    pub fn resume_at(&self) -> usize {
        usize::MAX
    }

    #[inline(always)]
    pub fn goes_on_in(&self, _mode: Mode, _end: usize) -> bool {
        false
    }

    #[inline(always)]
    pub fn park(&mut self) {}

    #[inline(always)]
    pub fn jump(&mut self, _pos: usize) {}
}
