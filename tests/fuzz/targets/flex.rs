//! Any bytes as a flex file: it is imported or refused with a message, and never causes a panic.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| lexgen_fuzz::import("scanner.l", data, &[]));
