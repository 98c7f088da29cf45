//! The numbers that the generator and a batch agree on.

/// A lane's mark where it cannot tell what ends before a byte. 0 says that nothing does.
pub const LOST: u8 = 1;

/// This far after a mode's state before a token comes its state that waits for the next line.
pub const WAIT_AFTER_BEGIN: u8 = 1;

/// In a batch, the code of an error. That of a token is its kind.
pub const NO_KIND: u16 = u16::MAX;
