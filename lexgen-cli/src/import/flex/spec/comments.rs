//! C, and C's comments, as the lines of `//` comments, which nothing in them can end.

use crate::import::flex::text::printable;

/// The words of a C comment, without its markers.
pub fn prose(comment: &str) -> Vec<String> {
    let inside = match comment.strip_prefix("/*") {
        Some(block) => block.strip_suffix("*/").unwrap_or(block).trim_matches('*'),
        None => comment.trim_start_matches('/'),
    };
    let has_margin = inside.lines().skip(1).all(|line| line.trim().is_empty() || line.trim_start().starts_with('*'));
    let unstarred = inside.lines().map(|line| match line.trim_start().strip_prefix('*') {
        Some(rest) if has_margin => rest,
        _ => line,
    });
    code(&unstarred.collect::<Vec<_>>().join("\n"))
}

/// The lines of some code that starts mid-line, moved to the left margin.
pub fn code(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = text.lines().map(|line| expand_tabs(&printable(line.trim_end()))).collect();
    let indent = |line: &String| line.len() - line.trim_start_matches(' ').len();
    let margin = lines.iter().skip(1).filter(|line| !line.is_empty()).map(indent).min().unwrap_or(0);
    for (i, line) in lines.iter_mut().enumerate() {
        let cut = if i == 0 { indent(line) } else { margin.min(line.len()) };
        line.drain(..cut);
    }
    let start = lines.iter().position(|line| !line.is_empty()).unwrap_or(0);
    let end = lines.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1);
    lines.drain(start..end).collect()
}

fn expand_tabs(line: &str) -> String {
    let mut expanded = String::new();
    for (i, part) in line.split('\t').enumerate() {
        if i > 0 {
            expanded += &" ".repeat(4 - expanded.len() % 4);
        }
        expanded += part;
    }
    expanded
}
