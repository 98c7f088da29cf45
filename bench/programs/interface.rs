//! What passes between the harness and a program. Both compile this file.

use std::hash::{Hash, Hasher};
use std::hint::black_box;
use std::ops::Range;

/// Consumes one input with a new lexer. This is what is timed.
pub type Run = Box<dyn FnMut(&str, &mut Output)>;

/// A stored token. Every form of a grammar has its kinds in the same order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Stored {
    pub kind: u32,
    pub start: u32,
    pub end: u32,
}

impl Stored {
    /// The kind of text that no rule matches.
    pub const ERROR: u32 = u32::MAX;

    /// The harness refuses any input too long for 32-bit offsets.
    #[inline(always)]
    pub fn new(kind: Option<u32>, span: Range<usize>) -> Self {
        Self { kind: kind.unwrap_or(Self::ERROR), start: span.start as u32, end: span.end as u32 }
    }

    pub fn span(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A program's results for one input.
#[derive(Default)]
#[repr(C)]
pub struct Output {
    /// Whether the results will be compared. While it is false, the run is being timed.
    pub checking: bool,
    /// For a consumer that can run in several ways.
    pub setting: &'static str,
    pub tokens: Vec<Stored>,
    pub values: Vec<u64>,
}

impl Output {
    /// Records all of a result for the comparison, or in a timed run only keeps it from being optimised away.
    #[inline]
    pub fn keep<T: Hash + ?Sized>(&mut self, result: &T) {
        if self.checking {
            black_box(result).hash(self);
        } else {
            black_box(result);
        }
    }

    /// The same, for the kinds and spans of a batch.
    #[inline]
    pub fn keep_batch(&mut self, items: impl Iterator<Item = (Option<u32>, Range<usize>)>) {
        let items = black_box(items);
        if self.checking {
            self.tokens = items.map(|(kind, span)| Stored::new(kind, span)).collect();
        }
    }
}

impl Hasher for Output {
    fn write(&mut self, bytes: &[u8]) {
        self.values.push(bytes.iter().rev().fold(0, |value: u64, &byte| value.rotate_left(8) ^ u64::from(byte)));
    }

    fn finish(&self) -> u64 {
        self.values.iter().fold(0, |sum, &value| mix(sum, value))
    }
}

/// Adds a value to a checksum.
#[inline(always)]
pub fn mix(sum: u64, value: u64) -> u64 {
    sum.rotate_left(5).wrapping_add(value)
}

/// The tokens of a file, kept up to date as the file is edited.
pub trait Index {
    /// Comes before each `edit` and is not timed, for an index that has a text of its own to change.
    fn change_text(&mut self, _text: &str, _replaced: Range<usize>) {}

    /// `text` is the old text with something else in place of `replaced`.
    fn edit(&mut self, text: &str, replaced: Range<usize>);

    fn tokens(&self) -> Vec<Stored>;
}
