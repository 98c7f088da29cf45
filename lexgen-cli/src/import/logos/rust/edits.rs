//! Changes to a text, collected by position and applied at once.

use std::cmp::Reverse;
use std::ops::Range;

#[derive(Default)]
pub struct Edits(Vec<(Range<usize>, String)>);

impl Edits {
    /// Any edit inside `range` is overridden.
    pub fn replace(&mut self, range: Range<usize>, with: impl Into<String>) {
        self.0.push((range, with.into()));
    }

    pub fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.replace(at..at, text);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn apply(&self, text: &str) -> String {
        self.apply_within(text, 0..text.len())
    }

    /// That part of the text, as edited.
    pub fn apply_within(&self, text: &str, part: Range<usize>) -> String {
        let inside =
            |(_, (range, _)): &(usize, &(Range<usize>, String))| part.start <= range.start && range.end <= part.end;
        let mut edits: Vec<_> = self.0.iter().enumerate().filter(inside).collect();
        edits.sort_by_key(|&(age, (range, _))| (range.start, !range.is_empty(), Reverse(range.end), Reverse(age)));
        let (mut edited, mut done) = (String::new(), part.start);
        for (_, (range, with)) in edits {
            if range.start >= done {
                edited += &text[done..range.start];
                edited += with;
                done = range.end;
            }
        }
        edited + &text[done..part.end]
    }
}
