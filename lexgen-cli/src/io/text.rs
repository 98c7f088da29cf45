//! Text for a terminal, a comment or a spec.

use std::path::Path;

pub use lexgen_core::internal::escape::{escape_json, many_lines, one_line};

/// A file's name, for a message.
pub fn shown(path: &Path) -> String {
    one_line(&path.to_string_lossy())
}

/// `text` as a raw string, with the fewest `#`s that hold it.
pub fn raw_string(text: &str) -> String {
    let needed = text.split('"').skip(1).map(|after| 1 + after.bytes().take_while(|&byte| byte == b'#').count());
    let fence = "#".repeat(needed.max().unwrap_or(0));
    format!("r{fence}\"{text}\"{fence}")
}

/// `1 state`, `2 states`, `2 classes`.
pub fn count(number: usize, noun: &str) -> String {
    match number {
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}{}", if noun.ends_with('s') { "es" } else { "s" }),
    }
}
