//! The generator's size limits, applied to one construction.

use std::cell::{RefCell, RefMut};

use lexgen_core::internal::{self as core, Limits};

pub use core::TooLarge;

/// Counts states and work. Shared, as a work list and its callback both spend from it.
pub struct Budget(RefCell<core::Budget>);

impl Budget {
    pub fn new(max_states: usize) -> Self {
        Budget(RefCell::new(core::Budget::new(&Limits { states: max_states, ..Limits::default() })))
    }

    pub fn check_states(&self, states: usize) -> Result<(), TooLarge> {
        self.0.borrow().allow_states(states)
    }

    pub fn spend(&self, steps: usize) -> Result<(), TooLarge> {
        self.0.borrow_mut().spend(steps)
    }

    /// For a stage of the generator to spend from.
    pub fn lend(&self) -> RefMut<'_, core::Budget> {
        self.0.borrow_mut()
    }
}
