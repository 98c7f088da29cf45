//! What holds the queued tokens.

pub type Ring<T> = std::collections::VecDeque<T>;

pub const ROOM: usize = usize::MAX;
