//! Containers of fixed size, for `no_std`.

use super::*;
use core::fmt;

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

/// The text of an error, cut off after 94 bytes. It dereferences to `str`.
// when: messages
#[derive(Clone, PartialEq, Eq)]
pub struct TokenMessage {
    bytes: [u8; 94],
    len: u8,
}

// when: messages
#[cold]
pub fn message(text: &dyn fmt::Display) -> TokenMessage {
    struct Writer(TokenMessage);

    impl fmt::Write for Writer {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            for character in text.chars() {
                let room = self.0.bytes[self.0.len as usize..].get_mut(..character.len_utf8()).ok_or(fmt::Error)?;
                self.0.len += character.encode_utf8(room).len() as u8;
            }
            Ok(())
        }
    }

    let mut writer = Writer(TokenMessage { bytes: [0; 94], len: 0 });
    let _cut_off = fmt::write(&mut writer, format_args!("{text}"));
    writer.0
}

// when: messages
impl core::ops::Deref for TokenMessage {
    type Target = str;

    fn deref(&self) -> &str {
        core::str::from_utf8(&self.bytes[..self.len as usize]).unwrap_or_default()
    }
}

// when: messages
impl fmt::Debug for TokenMessage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&**self, f)
    }
}
