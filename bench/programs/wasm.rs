//! What `wasm/race.mjs` calls.

use std::hash::Hasher;

use crate::interface::{Output, Run};

pub struct Instance {
    run: Run,
    text: String,
    output: Output,
}

#[unsafe(no_mangle)]
pub extern "C" fn allocate(len: usize) -> *mut u8 {
    Box::into_raw(vec![0u8; len].into_boxed_slice()).cast()
}

/// # Safety
/// `text` came from `allocate(len)`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn load(text: *mut u8, len: usize) -> Box<Instance> {
    let text = String::from_utf8(unsafe { Vec::from_raw_parts(text, len, len) }).unwrap();
    Box::new(Instance { run: crate::program(), text, output: Output::default() })
}

/// Gives a checksum of the results if `checking`.
#[unsafe(no_mangle)]
pub extern "C" fn pass(instance: &mut Instance, checking: bool) -> u64 {
    let Instance { run, text, output } = instance;
    output.checking = checking;
    output.values.clear();
    run(text, output);
    let tokens = std::mem::take(&mut output.tokens);
    output.keep(&tokens);
    output.tokens = tokens;
    output.finish()
}
