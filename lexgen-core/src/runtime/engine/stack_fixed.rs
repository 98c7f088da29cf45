//! The stack of modes, for `no_std` or a lexer with one mode. It has nothing to drop.

use super::*;

#[derive(Clone, PartialEq)]
pub struct Stack {
    /// Zero past `len`, so that equal stacks compare equal. Empty if there is only mode 0.
    modes: [Mode; if TABLES.eof.len() > 1 { TABLES.max_mode_depth } else { 0 }],
    len: usize,
}

impl Stack {
    pub fn new() -> Self {
        Stack { modes: [0; _], len: 0 }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn first(&self) -> Option<&Mode> {
        self.modes.first().filter(|_| self.len > 0)
    }

    pub fn push(&mut self, mode: Mode) {
        if let Some(top) = self.modes.get_mut(self.len) {
            *top = mode;
        }
        self.len += 1;
    }

    pub fn pop(&mut self) -> Option<Mode> {
        self.len = self.len.checked_sub(1)?;
        Some(self.modes.get_mut(self.len).map_or(0, core::mem::take))
    }
}
