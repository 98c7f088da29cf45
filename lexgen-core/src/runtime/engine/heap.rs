//! Containers, where there is an allocator.

use super::*;

pub type Stack = Vec<Mode>;

/// The text of an error.
pub type TokenMessage = String;

// when: messages
#[cold]
pub fn message(text: &dyn core::fmt::Display) -> TokenMessage {
    text.to_string()
}

// when: queue
pub type Queue<T> = std::collections::VecDeque<T>;

// when: queue
pub const MAX_QUEUE: usize = usize::MAX;
