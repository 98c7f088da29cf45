//! What rules and actions have looked at, so that an edit there lexes them again.

#[derive(Clone, Copy, Default)]
pub struct Seen {
    /// An offset past every such byte.
    pub reach: usize,
    /// An action has asked where in the input it is.
    pub located: bool,
    /// An action has asked for all of the input.
    pub all: bool,
}

impl Seen {
    #[inline(always)]
    pub fn look(&mut self, reach: usize) {
        self.reach = self.reach.max(reach);
    }
}
