//! The current mode and the stack under it.

use super::*;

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
}

impl Cursor {
    /// An error changes nothing.
    #[inline(always)]
    pub fn change(&mut self, t: &Tables, change: Change) -> Result<(), Exit> {
        let modes = &mut self.modes;
        match change {
            Change::Stay => {}
            Change::Goto(mode) => modes.current = mode,
            Change::Push(_) if modes.below.len() >= t.max_mode_depth => return Err(TOO_DEEP),
            Change::Push(mode) => modes.below.push(core::mem::replace(&mut modes.current, mode)),
            Change::Pop => (modes.current, self.ended) = (modes.below.pop().ok_or(NOTHING_TO_POP)?, false),
        }
        Ok(())
    }
}
