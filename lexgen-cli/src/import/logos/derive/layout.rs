//! Keeps the enum tidy as its attributes are taken out.

use std::ops::Range;

use super::super::rust::tokens::indent_at;

/// What to delete with an attribute: the blanks after it, or its lines if it has them to itself.
/// With `takes_comment`, a comment at the end of the line goes too, and is given back.
pub fn with_its_line(text: &str, place: Range<usize>, takes_comment: bool) -> (Range<usize>, Option<String>) {
    let after = text[place.end..].split('\n').next().unwrap_or_default();
    let comment = Some(after.trim()).filter(|rest| takes_comment && rest.starts_with("//") && !rest.starts_with("///"));
    if comment.is_none() && !after.trim().is_empty() {
        return (place.start..place.end + after.len() - after.trim_start().len(), None);
    }
    // Taking the next line's indent leaves that line where this one started.
    let end = (place.end + after.len() + 1).min(text.len());
    (place.start..end + indent_at(text, end).len(), comment.map(str::to_owned))
}

/// Where blank lines only kept the attributes apart, the bare variants no longer need them.
pub fn closed_up(declaration: &str) -> String {
    let lines: Vec<&str> = declaration.lines().collect();
    let is_bare = |line: &str| line.trim_start().starts_with(char::is_alphabetic) && line.ends_with(',');
    let is_gap = |index: usize| matches!(lines.get(index.wrapping_sub(1)..index + 2), Some([above, "", below]) if is_bare(above) && is_bare(below));
    let neighbours = lines.windows(2).filter(|pair| pair.iter().all(|line| is_bare(line))).count();
    let closes = (0..lines.len()).filter(|&index| is_gap(index)).count() > neighbours;
    (0..lines.len())
        .filter(|&index| !(closes && is_gap(index)))
        .map(|index| lines[index])
        .collect::<Vec<_>>()
        .join("\n")
}
