//! What `with_std.rs` has, for `no_std`: containers of fixed size, and no unwinding.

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

pub const MAX_QUEUE: usize = if TABLES.uses.queue { 128 } else { 1 };

#[derive(Clone)]
pub struct Queue<T> {
    ring: [Option<T>; MAX_QUEUE],
    front: usize,
    len: usize,
}

impl<T> Queue<T> {
    pub fn new() -> Self {
        Queue { ring: [const { None }; MAX_QUEUE], front: 0, len: 0 }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub fn push_back(&mut self, item: T) {
        self.ring[(self.front + self.len) & (MAX_QUEUE - 1)] = Some(item);
        self.len += 1;
    }

    pub fn pop_front(&mut self) -> Option<T> {
        let item = self.ring[self.front].take()?;
        (self.front, self.len) = ((self.front + 1) & (MAX_QUEUE - 1), self.len - 1);
        Some(item)
    }

    pub fn truncate(&mut self, len: usize) {
        while self.len > len {
            self.len -= 1;
            self.ring[(self.front + self.len) & (MAX_QUEUE - 1)] = None;
        }
    }
}

pub type Message = TokenMessage;

pub fn message(text: &dyn core::fmt::Display) -> Message {
    short_message(text)
}

pub type Boxed<T> = T;

pub fn boxed<T>(value: T) -> T {
    value
}

pub fn unwind() {}

#[inline(always)]
#[allow(clippy::unnecessary_wraps)]
pub fn catch<T>(job: impl FnOnce() -> T) -> Result<T, core::convert::Infallible> {
    Ok(job())
}

pub fn rethrow(panic: core::convert::Infallible) -> ! {
    match panic {}
}
