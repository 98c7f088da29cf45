//! A place in the file, with room to put text back in front of it.

use std::ops::Range;

/// Past the end of the text, a cursor sees newlines, which end every construct.
#[derive(Clone)]
pub struct Cursor<'t> {
    pub text: &'t [u8],
    next: usize,
    /// Bytes to read before the text, last first, each with the offset that it came from.
    pending: Vec<(u8, usize)>,
    previous: usize,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t [u8]) -> Self {
        Cursor { text, next: 0, pending: Vec::new(), previous: 0 }
    }

    pub fn at_end_of(text: &'t [u8]) -> Self {
        Cursor { next: text.len(), ..Cursor::new(text) }
    }

    pub fn is_at_end(&self) -> bool {
        self.pending.is_empty() && self.next == self.text.len()
    }

    pub fn offset(&self) -> usize {
        self.pending.last().map_or(self.next, |&(_, offset)| offset)
    }

    /// The span of the next byte.
    pub fn here(&self) -> Range<usize> {
        self.offset()..(self.offset() + 1).min(self.text.len())
    }

    /// The span from `start` to the last byte read, or of one byte if they are on different lines.
    pub fn since(&self, start: usize) -> Range<usize> {
        match self.text.get(start..=self.previous) {
            Some(read) if !read.is_empty() && !read.contains(&b'\n') => start..self.previous + 1,
            _ => start..(start + 1).min(self.text.len()),
        }
    }

    pub fn peek(&self) -> u8 {
        self.ahead(0)
    }

    pub fn ahead(&self, distance: usize) -> u8 {
        match distance.checked_sub(self.pending.len()) {
            Some(distance) => self.text.get(self.next + distance).copied().unwrap_or(b'\n'),
            None => self.pending[self.pending.len() - 1 - distance].0,
        }
    }

    pub fn bump(&mut self) -> u8 {
        let byte = self.peek();
        self.previous = self.offset();
        if self.pending.pop().is_none() && self.next < self.text.len() {
            self.next += 1;
        }
        byte
    }

    pub fn advance(&mut self, count: usize) {
        for _ in 0..count {
            self.bump();
        }
    }

    /// Whether `word` is next, in either case, as flex takes all of its own words.
    pub fn sees(&self, word: &str) -> bool {
        word.bytes().enumerate().all(|(i, byte)| self.ahead(i).eq_ignore_ascii_case(&byte))
    }

    pub fn eat(&mut self, word: &str) -> bool {
        let seen = self.sees(word);
        if seen {
            self.advance(word.len());
        }
        seen
    }

    /// Reads at most `limit` bytes that pass `test`.
    pub fn take(&mut self, limit: usize, test: impl Fn(u8) -> bool) -> String {
        let mut taken = String::new();
        while taken.len() < limit && !self.is_at_end() && test(self.peek()) {
            taken.push(self.bump().into());
        }
        taken
    }

    /// Whether there were any.
    pub fn skip_blanks(&mut self) -> bool {
        !self.take(usize::MAX, is_blank).is_empty()
    }

    /// Reads through the next `closer`. False if there is none.
    pub fn skip_past(&mut self, closer: &str) -> bool {
        while !self.is_at_end() {
            if self.eat(closer) {
                return true;
            }
            self.bump();
        }
        false
    }

    /// Moves to the next line of the file, and gives what was left of this one.
    pub fn rest_of_line(&mut self) -> Range<usize> {
        self.pending.clear();
        let start = self.next;
        self.skip_past("\n");
        start..start.max(self.next.saturating_sub(1))
    }

    /// The length of the definition or start condition name that is `distance` ahead.
    pub fn name_length(&self, distance: usize) -> usize {
        let fits = |i: &usize| match self.ahead(distance + i) {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => true,
            b'0'..=b'9' | b'-' => *i > 0,
            _ => false,
        };
        (0..).take_while(fits).count()
    }

    pub fn name(&mut self) -> Option<String> {
        Some(self.take(self.name_length(0), |_| true)).filter(|name| !name.is_empty())
    }

    /// Whether `{name}` is next.
    pub fn sees_reference(&self) -> bool {
        self.peek() == b'{' && {
            let length = self.name_length(1);
            length > 0 && self.ahead(1 + length) == b'}'
        }
    }

    /// Makes a part of the file the next thing to read.
    pub fn insert(&mut self, span: Range<usize>, parenthesised: bool) {
        self.pending.extend(parenthesised.then_some((b')', span.end)));
        self.pending.extend(span.clone().rev().map(|offset| (self.text[offset], offset)));
        self.pending.extend(parenthesised.then_some((b'(', span.start)));
    }

    /// Whether inserted text is left to read.
    pub fn is_in_insertion(&self) -> bool {
        !self.pending.is_empty()
    }
}

pub fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

pub fn is_space(byte: u8) -> bool {
    is_blank(byte) || byte == b'\n'
}
