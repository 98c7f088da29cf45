//! Between the index's byte offsets and the protocol's positions: a line, and UTF-16 units in it, both from 0.

use ropey::Rope;
use serde_json::{Value, json};
use std::ops::Range;

/// The bytes of a line, without its end.
pub fn line_span(rope: &Rope, line: usize) -> Range<usize> {
    let (start, mut end) = (rope.line_to_byte(line), rope.line_to_byte(line + 1));
    while end > start && matches!(rope.byte(end - 1), b'\n' | b'\r') {
        end -= 1;
    }
    start..end
}

/// How many UTF-16 units lie before `offset`.
pub fn units(rope: &Rope, offset: usize) -> usize {
    rope.char_to_utf16_cu(rope.byte_to_char(offset))
}

/// A position past the end of its line, or of the text, stands for that end.
fn offset(rope: &Rope, position: &Value) -> Option<usize> {
    let number = |name| usize::try_from(position[name].as_u64()?).ok();
    let (line, character) = (number("line")?, number("character")?);
    if line >= rope.len_lines() {
        return Some(rope.len_bytes());
    }
    let span = line_span(rope, line);
    let unit = units(rope, span.start).saturating_add(character).min(units(rope, span.end));
    Some(rope.char_to_byte(rope.utf16_cu_to_char(unit)))
}

/// `None` if `range` is not one, or runs backwards.
pub fn span(rope: &Rope, range: &Value) -> Option<Range<usize>> {
    let (start, end) = (offset(rope, &range["start"])?, offset(rope, &range["end"])?);
    (start <= end).then_some(start..end)
}

pub fn range(rope: &Rope, span: Range<usize>) -> Value {
    let position = |offset| {
        let line = rope.byte_to_line(offset);
        json!({ "line": line, "character": units(rope, offset) - units(rope, rope.line_to_byte(line)) })
    };
    json!({ "start": position(span.start), "end": position(span.end) })
}
