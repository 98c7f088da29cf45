//! The code that is the same in every lexer. [`crate::emit`] copies these files whole, each as a
//! module inside the private module `TokenEngine`, beside one that is `generated`.
//!
//! They have that same shape here, with `stand_in.rs` for the generated part. So the compiler and
//! clippy see what users get, and the interpreter runs the same engine as the generated lexers.
#![allow(dead_code, unused_imports, private_bounds)]
// Generated code also builds in edition 2021, which has no `let` chains.
#![allow(clippy::collapsible_if)]

pub mod data;

/// Declares modules, and with `pub use` passes their names on to all the others.
macro_rules! modules {
    (#[cfg($when:meta)] pub use $($name:ident $path:literal)*) => {
        modules!(#[cfg($when)] $($name $path)*);
        $(#[cfg($when)] pub use $name::*;)*
    };
    (#[cfg($when:meta)] $($name:ident $path:literal)*) => {
        $(#[cfg($when)] #[path = $path] mod $name;)*
    };
}

pub use data::*;

// What the interpreter and `lexgen run` use.
modules!(#[cfg(feature = "internal-tools")] pub use
    generated "stand_in.rs"
    cause "api/cause.rs"
    message "api/message.rs"
    block_portable "engine/block_portable.rs"
    confirm "engine/confirm.rs"
    context "engine/context.rs"
    cursor "engine/cursor.rs"
    finding "engine/finding.rs"
    hints "engine/hints.rs"
    lines "engine/lines.rs"
    memo "engine/memo.rs"
    modes "engine/modes.rs"
    read "engine/read.rs"
    sparse "engine/sparse.rs"
    stack_growing "engine/stack_growing.rs"
    steer "engine/steer.rs"
    tables "engine/tables.rs"
    utf8 "engine/utf8.rs"
    walk "engine/walk.rs"
    window "engine/window.rs"
    with_std "engine/with_std.rs"
    decoder "program/decoder.rs"
    json "program/json.rs"
    session "program/session.rs"
);

// Compiled to be checked.
modules!(#[cfg(all(test, feature = "internal-tools"))] pub use
    action "api/action.rs"
    batch "api/batch.rs"
    edit "api/edit.rs"
    error "api/error.rs"
    groups "api/groups.rs"
    lexer "api/lexer.rs"
    lookahead "api/lookahead.rs"
    reader "api/reader.rs"
    reading "api/reading.rs"
    reason "api/reason.rs"
    rules "api/rules.rs"
    source "api/source.rs"
    stream "api/stream.rs"
    ahead "engine/ahead.rs"
    boundaries "engine/boundaries.rs"
    chunks "engine/chunks.rs"
    driver "engine/driver.rs"
    keywords "engine/keywords.rs"
    lanes "engine/lanes.rs"
    queue_growing "engine/queue_growing.rs"
    replay "engine/replay.rs"
    runs "engine/runs.rs"
    text_str "engine/text_str.rs"
    unchecked "engine/unchecked.rs"
    main "program/main.rs"
);

// Each of these takes the place of one above, in some lexers.
modules!(#[cfg(all(test, feature = "internal-tools"))]
    checked "engine/checked.rs"
    queue_fixed "engine/queue_fixed.rs"
    stack_fixed "engine/stack_fixed.rs"
    text_bytes "engine/text_bytes.rs"
    without_std "engine/without_std.rs"
);
modules!(#[cfg(all(test, target_arch = "x86_64"))] block_sse2 "engine/block_sse2.rs");
modules!(#[cfg(all(test, target_arch = "aarch64"))] block_neon "engine/block_neon.rs");

#[cfg(all(test, feature = "internal-tools"))]
mod tests {
    /// Every four bytes from either side of each edge in UTF-8, at each edge of the check's own.
    #[test]
    fn the_check_of_utf8_agrees_with_the_standard_one() {
        let edges = b"a\x80\x8F\x90\x9F\xA0\xBF\xC1\xC2\xDF\xE0\xE1\xED\xEF\xF0\xF1\xF4\xF5";
        let places = [(0, 70), (1, 70), (2, 70), (63, 0), (64, 0), (65, 9), (66, 70), (90, 0), (126, 0), (127, 0)];
        for index in 0..edges.len().pow(4) {
            let four = [0, 1, 2, 3].map(|digit| edges[index / edges.len().pow(digit) % edges.len()]);
            for (before, after) in places {
                let bytes = [&[b' '; 127][..before], &four, &[b' '; 70][..after]].concat();
                assert_eq!(super::as_text(&bytes), str::from_utf8(&bytes).ok(), "{four:X?} at {before}");
            }
        }
    }
}
