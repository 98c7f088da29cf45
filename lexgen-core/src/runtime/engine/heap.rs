//! Containers, where there is an allocator.

use super::*;

pub type Stack = Vec<Mode>;

/// Grows a moved-out stack, so that no pointer into the lexer escapes and keeps it in memory.
// when: stack
#[inline(always)]
pub fn push(stack: &mut Stack, mode: Mode) {
    let mut moved = core::mem::take(stack);
    moved.push(mode);
    *stack = moved;
}

/// The text of an error.
pub type Message = String;

// when: messages
#[cold]
pub fn message(text: &dyn core::fmt::Display) -> Message {
    text.to_string()
}

// when: queue
pub type Queue<T> = std::collections::VecDeque<T>;

// when: queue
pub const MAX_QUEUE: usize = usize::MAX;
