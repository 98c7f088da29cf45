//! The numbers that the generator and a batch agree on.

/// A lane's mark where it cannot tell what ends before a byte. 0 says that nothing does.
pub const LOST: u8 = 1;

/// This far after a mode's state before a token comes its state that waits for the next line.
pub const WAIT_AFTER_BEGIN: u8 = 1;

/// In a batch, the code of an error.
pub const NO_KIND: u16 = u16::MAX;

//if shuffles
/// A *move* of `shuffling.rs` is the next state, which is below this, and the two bits that follow.
pub const SHUFFLED_STATES: u8 = 64;
//if shuffles
/// A token ends before this byte.
pub const ENDS: u8 = 0x80;
//if shuffles
/// Its mark is `LOST`, and not the state's own.
pub const ENDS_LOST: u8 = 0x40;
//if shuffles
/// As a state's default move: the token ends, and the byte starts another. It is above every move.
pub const RESTART: u8 = u8::MAX;
