//! The whole input, in an action. A stream does not have it.

use super::*;

impl<'s, L, S: Holder, Q> TokenAction<'s, '_, L, S, Q> {
    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'s Text {
        locate(&self.driver.cursor);
        if TABLES.uses.edit {
            self.driver.cursor.saw_all.set(true);
        }
        self.input
    }
}
