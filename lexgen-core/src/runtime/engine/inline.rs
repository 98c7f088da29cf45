//! Containers of fixed size, for `no_std`.

use super::*;

// when: stack
#[derive(Clone, PartialEq)]
pub struct Stack {
    /// Zero past `len`, so that equal stacks compare equal.
    modes: [Mode; MAX_MODE_DEPTH],
    len: usize,
}

// when: stack
impl Stack {
    pub fn new() -> Self {
        Stack { modes: [0; MAX_MODE_DEPTH], len: 0 }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn pop(&mut self) -> Option<Mode> {
        self.len = self.len.checked_sub(1)?;
        Some(core::mem::take(&mut self.modes[self.len]))
    }
}

// when: stack
pub fn push(stack: &mut Stack, mode: Mode) {
    stack.modes[stack.len] = mode;
    stack.len += 1;
}

// when: queue
pub const MAX_QUEUE: usize = 128;

// when: queue
#[derive(Clone)]
pub struct Queue<T> {
    ring: [Option<T>; MAX_QUEUE],
    front: usize,
    len: usize,
}

// when: queue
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
        self.ring[(self.front + self.len) % MAX_QUEUE] = Some(item);
        self.len += 1;
    }

    pub fn pop_front(&mut self) -> Option<T> {
        let item = self.ring[self.front].take()?;
        (self.front, self.len) = ((self.front + 1) % MAX_QUEUE, self.len - 1);
        Some(item)
    }

    pub fn truncate(&mut self, len: usize) {
        while self.len > len {
            self.len -= 1;
            self.ring[(self.front + self.len) % MAX_QUEUE] = None;
        }
    }
}

// when: messages
pub type Message = TokenMessage;

// when: messages
pub fn message(text: &dyn core::fmt::Display) -> Message {
    short_message(text)
}
