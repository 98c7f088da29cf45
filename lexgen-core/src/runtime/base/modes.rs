//! The current mode and the stack under it.

use super::exits::{Exit, NOTHING_TO_POP, TOO_DEEP};
use super::stack::Stack;
use super::tables::{Change, Mode, Tables};

/// The current mode, and those that `pop` returns to.
#[derive(Clone, PartialEq)]
pub struct Modes {
    pub current: Mode,
    pub below: Stack,
}

impl Modes {
    #[inline(always)]
    pub fn new(current: Mode) -> Self {
        Modes { current, below: Stack::new() }
    }

    /// An error changes nothing.
    #[inline(always)]
    pub fn change(&mut self, t: &Tables, change: Change) -> Result<(), Exit> {
        match change {
            Change::Stay => {}
            Change::Goto(mode) => self.current = mode,
            Change::Push(_) if self.below.len() as u32 >= t.max_mode_depth => return Err(TOO_DEEP),
            Change::Push(mode) => self.below.push(core::mem::replace(&mut self.current, mode)),
            Change::Pop => self.current = self.below.pop().ok_or(NOTHING_TO_POP)?,
        }
        Ok(())
    }
}
