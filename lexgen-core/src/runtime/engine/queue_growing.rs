//! The queue of tokens.

pub type Queue<T> = std::collections::VecDeque<T>;

pub const MAX_QUEUE: usize = usize::MAX;
