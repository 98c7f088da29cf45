//! What a lane's mark stands for.

use crate::plan::Exits;
use crate::runtime::exits::{Exit, GUARDED, NO_MATCH, SKIP, SLOW};
use crate::runtime::marks::NO_KIND;
use crate::runtime::tables::Mode;

/// Marks are numbered in this order, so that a comparison finds those with one role.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mark {
    pub role: Role,
    pub exit: Exit,
    /// The `Modes::start` with which the automaton goes on.
    pub mode: Mode,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// The rule has more to do than a list can.
    Driven,
    Skip,
    /// It may be a keyword.
    Word,
    /// An item with this code.
    Bare(u16),
}

impl Mark {
    /// Holds the place of 0 and of `LOST`.
    pub const NONE: Mark = Mark { role: Role::Driven, exit: SLOW, mode: 0 };

    pub fn new(exits: &Exits, exit: Exit, mode: Mode) -> Self {
        let role = match exits.in_batch(exit) {
            kind if kind < exits.kinds => Role::Bare(kind as u16),
            NO_MATCH => Role::Bare(NO_KIND),
            SKIP => Role::Skip,
            GUARDED..SKIP => Role::Word,
            _ => Role::Driven,
        };
        Mark { role, exit, mode }
    }

    /// The kind of a record that holds this mark.
    pub fn kind(&self) -> u16 {
        if let Role::Bare(kind) = self.role { kind } else { NO_KIND }
    }
}
