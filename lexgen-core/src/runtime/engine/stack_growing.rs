//! The stack of modes.

pub type Stack = std::vec::Vec<super::Mode>;
