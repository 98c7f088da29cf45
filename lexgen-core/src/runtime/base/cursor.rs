//! A span of a text. This file alone writes the offsets that the unchecked loads trust.

use super::exits::Exit;
use super::hints::rarely;
use super::loads::slice;
use super::scanner::scan;
use super::tables::Mode;
use super::text::{Text, bytes, is_boundary};
use core::ops::Range;

/// The last item of an input. The next scan starts at its end.
///
/// `start <= end`, and both are character boundaries of `input`. They are kept apart, as one wide
/// load of both would stall on their two stores.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Cursor<'s> {
    start: usize,
    input: &'s Text,
    end: usize,
}

impl<'s> Cursor<'s> {
    #[inline(always)]
    pub fn new(input: &'s Text) -> Self {
        Cursor { start: 0, input, end: 0 }
    }

    /// `None` unless the span is whole characters of the input.
    #[inline(always)]
    pub fn at(input: &'s Text, span: Range<usize>) -> Option<Self> {
        input.get(span.clone()).map(|_| Cursor { start: span.start, input, end: span.end })
    }

    #[inline(always)]
    pub fn input(&self) -> &'s Text {
        self.input
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    #[inline(always)]
    pub fn text(&self) -> &'s Text {
        slice(self.input, self.start, self.end)
    }

    #[inline(always)]
    pub fn rest(&self) -> &'s Text {
        slice(self.input, self.end, self.input.len())
    }

    /// Moves to the `match` scanner's next match, which is always whole characters.
    ///
    /// The compiler decides whether to inline this. All that follows it is inlined, so that a caller
    /// gets its item in registers: through memory, a wide load would wait for the narrow stores.
    #[inline]
    pub fn scan(&mut self, mode: Mode, until: usize, skips: bool) -> Exit {
        let exit;
        (exit, self.start, self.end) = scan(bytes(self.input), self.end, mode, until, skips);
        exit
    }

    //if batch
    /// As `scan`, for a loop of the runtime's own.
    #[inline(always)]
    pub fn scan_in_line(&mut self, mode: Mode, until: usize, skips: bool) -> Exit {
        let exit;
        (exit, self.start, self.end) = scan(bytes(self.input), self.end, mode, until, skips);
        exit
    }

    //if walk | more | batch
    /// Moves to a span that the runtime has found in this input.
    #[inline(always)]
    pub fn set(&mut self, span: Range<usize>) {
        *self = Cursor::at(self.input, span).expect("a match is whole characters");
    }

    /// Moves to the span of a copy of this cursor. The optimiser still knows the input afterwards.
    #[inline(always)]
    pub fn follow(&mut self, copy: &Cursor) {
        if core::ptr::eq(self.input, copy.input) {
            (self.start, self.end) = (copy.start, copy.end);
        }
    }

    //if stream
    /// The same span, in only the first `len` bytes of the input.
    #[inline(always)]
    pub fn front(&self, len: usize) -> Self {
        Cursor { input: self.input.get(..len).filter(|_| self.end <= len).expect("the front holds the span"), ..*self }
    }

    //if stream
    /// As `follow`, for a copy from `front`. A boundary of a text's front is one of the text.
    #[inline(always)]
    pub fn follow_front(&mut self, copy: &Cursor) {
        if self.input.as_ptr() == copy.input.as_ptr() && copy.input.len() <= self.input.len() {
            (self.start, self.end) = (copy.start, copy.end);
        }
    }

    //if walk | queue | reads
    /// Moves to the empty span at the end of this one.
    #[inline(always)]
    pub fn collapse(&mut self) {
        self.start = self.end;
    }

    /// Takes `len` more bytes, rounded up to a whole character. Fewer at the end of the input.
    #[inline(always)]
    pub fn bump(&mut self, len: usize) {
        let mut end = if len < self.input.len() - self.end { self.end + len } else { rarely(self.input.len()) };
        while !is_boundary(self.input, end) {
            end = rarely(end + 1);
        }
        self.end = end;
    }

    /// Keeps only the first `len` bytes, rounded down to a whole character.
    #[inline(always)]
    pub fn keep(&mut self, len: usize) {
        let mut end = self.start + len.min(self.end - self.start);
        while !is_boundary(self.input, end) {
            end -= 1;
        }
        self.end = end;
    }
}
