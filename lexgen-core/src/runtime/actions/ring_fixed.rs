//! What holds the queued tokens, for `no_std`.

pub const ROOM: usize = 128;

#[derive(Clone)]
pub struct Ring<T> {
    ring: [Option<T>; ROOM],
    front: usize,
    len: usize,
}

impl<T> Ring<T> {
    pub fn new() -> Self {
        Ring { ring: [const { None }; ROOM], front: 0, len: 0 }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub fn push_back(&mut self, item: T) {
        self.ring[(self.front + self.len) & (ROOM - 1)] = Some(item);
        self.len += 1;
    }

    pub fn push_front(&mut self, item: T) {
        (self.front, self.len) = ((self.front + ROOM - 1) & (ROOM - 1), self.len + 1);
        self.ring[self.front] = Some(item);
    }

    pub fn pop_front(&mut self) -> Option<T> {
        let item = self.ring[self.front].take()?;
        (self.front, self.len) = ((self.front + 1) & (ROOM - 1), self.len - 1);
        Some(item)
    }

    pub fn truncate(&mut self, len: usize) {
        while self.len > len {
            self.len -= 1;
            self.ring[(self.front + self.len) & (ROOM - 1)] = None;
        }
    }
}
