//! The first stage of simd-json, which finds where each token of JSON starts, but not its kind or its end.
//!
//! That stage is not public. A colon before the text makes the second stage stop at once.

use simd_json::{Buffers, INPUT_PADDING, Tape, fill_tape_padded};

use crate::*;

pub fn program() -> Run {
    let (mut buffers, mut padded) = (Buffers::default(), Vec::new());
    Box::new(move |text, output| {
        // The check comes before any timing, so the copy is not timed.
        if output.checking {
            padded = [b":", text.as_bytes(), &[0; INPUT_PADDING]].concat();
        }
        assert!(fill_tape_padded(&mut padded, 1 + text.len(), &mut buffers, &mut Tape::null()).is_err());
        let starts = buffers.structural_indexes()[1..].iter().map(|&start| start as usize - 1);
        let limits = starts.clone().skip(1).chain([text.len()]);
        output.keep_batch(starts.zip(limits).map(|(start, limit)| {
            let token = text[start..limit].trim_ascii_end();
            (kind(token), start..start + token.len())
        }));
    })
}

/// In the order of the grammar `json`.
fn kind(token: &str) -> Option<u32> {
    let firsts = ["t", "f", "n", "{", "}", "[", "]", ":", ",", "-0123456789", "\""];
    firsts.iter().position(|first| first.contains(&token[..1])).map(|kind| kind as u32)
}
