//! The current mode and the stack under it.

use super::*;

/// The current mode, and those that `pop` returns to.
#[derive(Clone, PartialEq)]
pub struct Modes {
    // when: modes
    pub current: Mode,
    // when: stack
    pub below: Stack,
}

impl Modes {
    #[inline]
    pub fn new(current: Mode) -> Self {
        Modes {
            // when: modes
            current,
            // when: stack
            below: Stack::new(),
        }
    }

    #[inline(always)]
    pub fn current(&self) -> Mode {
        let mode = 0;
        // when: modes
        let mode = self.current;
        mode
    }
}

impl Cursor {
    // when: modes
    #[inline(always)]
    pub fn change(&mut self, t: &Tables, change: Change) -> Result<(), Exit> {
        let modes = &mut self.modes;
        match change {
            Change::Goto(mode) => modes.current = mode,
            // when: stack
            Change::Push(_) if modes.below.len() >= t.max_mode_depth => return Err(TOO_DEEP),
            // when: stack
            Change::Push(mode) => push(&mut modes.below, core::mem::replace(&mut modes.current, mode)),
            // when: stack
            Change::Pop => {
                modes.current = modes.below.pop().ok_or(NOTHING_TO_POP)?;
                // when: eof
                {
                    self.ended = false;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// How many modes are pushed.
    // when: steer | edit
    #[inline(always)]
    pub fn depth(&self) -> usize {
        let depth = 0;
        // when: stack
        let depth = self.modes.below.len();
        depth
    }
}
