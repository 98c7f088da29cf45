//! The stack of modes, for `no_std` or a lexer with one mode. It has nothing to drop.

use super::generated::STACK_ROOM;
use super::tables::Mode;

#[derive(Clone, PartialEq)]
pub struct Stack {
    /// Zero past `len`, so that equal stacks compare equal. Empty if there is only mode 0.
    modes: [Mode; STACK_ROOM],
    len: u32,
}

impl Stack {
    #[inline]
    pub fn new() -> Self {
        Stack { modes: [0; STACK_ROOM], len: 0 }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len as usize
    }

    //if batch
    pub fn first(&self) -> Option<&Mode> {
        self.modes.first().filter(|_| self.len > 0)
    }

    //if modes
    pub fn as_slice(&self) -> &[Mode] {
        &self.modes[..self.len()]
    }

    //if !modes
    pub fn resize(&mut self, len: usize, _only_mode: Mode) {
        self.len = len as u32;
    }

    #[inline]
    pub fn push(&mut self, mode: Mode) {
        self.modes.get_mut(self.len as usize).into_iter().for_each(|top| *top = mode);
        self.len += 1;
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Mode> {
        self.len = self.len.checked_sub(1)?;
        Some(self.modes.get_mut(self.len as usize).map_or(0, core::mem::take))
    }
}
