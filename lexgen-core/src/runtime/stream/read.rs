//! Filling a window from an `io::Read`.

use super::window::{Buffer, Fault, Window};
use std::io::{ErrorKind, Read};
use std::vec::Vec;

/// Small enough that the passes over what was read find it in the nearest cache.
const LARGEST_READ: usize = 32 << 10;

impl<B: Buffer> Window<B> {
    /// Reads once, and feeds or finishes the stream with the result.
    pub fn read(&mut self, action_waits: bool, reader: &mut dyn Read, scratch: &mut Vec<u8>) {
        // Start small for short inputs, and grow while the reader keeps up.
        scratch.resize(scratch.len().max(4 << 10), 0);
        loop {
            match reader.read(scratch) {
                Ok(0) => return self.finish(),
                Ok(count) => {
                    self.feed(&scratch[..count.min(scratch.len())]);
                    // An action that waits for input runs again after each read, so those must be few.
                    let most = LARGEST_READ.max(if action_waits { self.bytes().len() / 4 } else { 0 });
                    return scratch.resize(count.saturating_mul(2).min(most).max(scratch.len()), 0);
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return self.fault = Some(Fault::Io(error)),
            }
        }
    }
}
