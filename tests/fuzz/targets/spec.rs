//! Any text as a spec: it is accepted or refused with a message, and never causes a panic.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    lexgen_fuzz::compile(&String::from_utf8_lossy(data));
});
