//! The part of a lexer that knows none of the user's types. It becomes the module `TokenEngine`,
//! where generated types, tables and `scan` take the place of this file.

mod context;
mod cursor;
mod error;
mod heap;
mod hints;
mod lines;
mod memo;
mod message;
mod modes;
mod search;
mod steer;
mod tables;
mod walk;
mod window;

pub use super::data::*;
pub use {
    cursor::*, error::*, heap::*, hints::*, lines::*, memo::*, message::*, modes::*, steer::*, walk::*, window::*,
};

// The interpreter learns these sizes only at run time.
pub type StateBits = Vec<u64>;
pub const NO_STATES: StateBits = Vec::new();

pub fn word_mut(bits: &mut StateBits, index: usize) -> &mut u64 {
    bits.resize(bits.len().max(index + 1), 0);
    &mut bits[index]
}

pub fn no_heads(tables: &Tables) -> Vec<usize> {
    vec![0; tables.context_states]
}

// Compiled to be checked, not run.
#[cfg(test)]
mod batch;
#[cfg(test)]
mod block_portable;
#[cfg(all(test, target_arch = "x86_64"))]
mod block_sse2;
#[cfg(test)]
mod chunks;
#[cfg(test)]
mod inline;
#[cfg(test)]
mod keywords;
#[cfg(test)]
mod pieces;
#[cfg(test)]
mod reason;
#[cfg(test)]
mod runs;
#[cfg(test)]
mod sample;
#[cfg(test)]
mod text_bytes;
#[cfg(test)]
mod text_str;
#[cfg(test)]
pub use {batch::*, block_portable::*, chunks::*, pieces::*, reason::*, sample::*, text_str::*};
