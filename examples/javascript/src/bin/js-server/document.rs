//! An open file: its text in a rope, and its tokens in an index that follows each edit.

use crate::positions::{self, line_span, units};
use example_javascript::TokenIndex;
use ropey::Rope;
use serde_json::{Value, json};
use std::ops::Range;

/// The legend of the semantic tokens.
pub const SORTS: [&str; 7] = ["comment", "keyword", "number", "operator", "regexp", "string", "variable"];

/// All are sent again at each keystroke, so a file that is not JavaScript must not have thousands.
const MOST_DIAGNOSTICS: usize = 100;

pub struct Document {
    rope: Rope,
    index: TokenIndex,
    /// Which items of the index are errors, in order.
    errors: Vec<usize>,
}

fn read<'r>(rope: &'r Rope) -> impl Fn(usize) -> &'r str {
    |offset| {
        let (chunk, start, ..) = rope.chunk_at_byte(offset);
        &chunk[offset - start..]
    }
}

fn errors_among(index: &TokenIndex, items: Range<usize>) -> impl Iterator<Item = usize> {
    index.iter_from(items.start).zip(items).filter(|((kind, _), _)| kind.is_none()).map(|(_, item)| item)
}

impl Document {
    pub fn new(text: &str) -> Self {
        let index = TokenIndex::new(text);
        Document { rope: Rope::from_str(text), errors: errors_among(&index, 0..index.len()).collect(), index }
    }

    /// `None`, with nothing changed, if `range` is not one.
    pub fn edit(&mut self, range: &Value, text: &str) -> Option<()> {
        let replaced = positions::span(&self.rope, range)?;
        let start = self.rope.byte_to_char(replaced.start);
        self.rope.remove(start..self.rope.byte_to_char(replaced.end));
        self.rope.insert(start, text);
        let change = self.index.edit_chunks(read(&self.rope), replaced, text.len()).expect("the rope had this edit");

        let [first, after] = [change.old.start, change.old.end].map(|at| self.errors.partition_point(|&it| it < at));
        for item in &mut self.errors[after..] {
            *item = *item - change.old.end + change.new.end;
        }
        self.errors.splice(first..after, errors_among(&self.index, change.new));
        Some(())
    }

    pub fn diagnostics(&self) -> Vec<Value> {
        let mut buffer = String::new();
        let diagnostic = |&item: &usize| {
            let error = self.index.item_from_chunks(read(&self.rope), item, &mut buffer)?.err()?;
            let range = positions::range(&self.rope, error.span());
            Some(json!({ "range": range, "severity": 1, "message": error.cause().to_string() }))
        };
        self.errors.iter().take(MOST_DIAGNOSTICS).filter_map(diagnostic).collect()
    }

    pub fn all_tokens(&self) -> Vec<usize> {
        self.tokens(0..self.rope.len_bytes())
    }

    pub fn tokens_in(&self, range: &Value) -> Option<Vec<usize>> {
        Some(self.tokens(positions::span(&self.rope, range)?))
    }

    /// The tokens that overlap `bytes`, as five numbers each. A place counts from that of the token before.
    fn tokens(&self, bytes: Range<usize>) -> Vec<usize> {
        let (rope, mut data, mut last) = (&self.rope, Vec::new(), (0, 0));
        let items = self.index.iter_from(self.index.index_at(bytes.start));
        for (kind, span) in items.take_while(|(_, span)| span.start < bytes.end) {
            let Some(sort) = kind.and_then(|kind| SORTS.iter().position(|&sort| sort == kind.sort())) else { continue };
            // A client need not support a token of several lines.
            for line in rope.byte_to_line(span.start)..=rope.byte_to_line(span.end) {
                let whole = line_span(rope, line);
                let (start, end) = (units(rope, span.start.max(whole.start)), units(rope, span.end.min(whole.end)));
                if start < end {
                    let column = start - units(rope, whole.start);
                    data.extend([line - last.0, if line == last.0 { column - last.1 } else { column }]);
                    data.extend([end - start, sort, 0]);
                    last = (line, column);
                }
            }
        }
        data
    }
}
