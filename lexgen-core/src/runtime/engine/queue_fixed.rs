//! The queue of tokens, for `no_std` or a lexer that queues none. It has nothing to drop then.

use super::*;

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
