//! The stack of modes.

use super::tables::Mode;

pub type Stack = std::vec::Vec<Mode>;
