//! Any bytes as a Rust file with a logos enum: it is imported or refused with a message, and never
//! causes a panic.

#![no_main]

const OPTIONS: [&[&str]; 4] = [&[], &["--logos=0.12"], &["--logos=0.14"], &["--logos=0.16"]];

libfuzzer_sys::fuzz_target!(|data: &[u8]| lexgen_fuzz::import("lexer.rs", data, OPTIONS[data.len() % OPTIONS.len()]));
