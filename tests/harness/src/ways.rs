//! The parts of running a lexer that are the same for all, and so are compiled once.

use std::io::{self, Read};
use std::ops::Range;

use crate::caller::take;
use crate::code::survive;
use crate::protocol::{ALL, Edit, Event, Feeding, Item};

/// What a lexer reads: `str` or `[u8]`.
pub trait Input {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl Input for str {
    fn from_bytes(bytes: &[u8]) -> &str {
        std::str::from_utf8(bytes).expect("a text lexer's input is UTF-8")
    }
}

impl Input for [u8] {
    fn from_bytes(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

/// Returns `span`, once `text` is seen to be what lies there.
pub fn span_of(text: &[u8], input: &[u8], span: Range<usize>) -> Range<usize> {
    let there = input.get(span.clone());
    assert!(there.is_some_and(|there| std::ptr::eq(there, text) || there == text), "wrong text for {span:?}");
    span
}

/// A `TokenFeed`.
pub trait Feed {
    fn feed(&mut self, chunk: &[u8]);
    fn limit(self: Box<Self>, length: usize) -> Box<dyn Feed>;
    fn finish(&mut self);
    fn next(&mut self, input: &[u8]) -> Option<Item>;
    fn state(&self) -> u32;
}

pub fn feed(mut feed: Box<dyn Feed>, steps: &[Feeding], input: &[u8], out: &mut Vec<Event>) {
    let mut fed = 0;
    for &step in steps {
        match step {
            Feeding::UpTo(offset) => feed.feed(&input[std::mem::replace(&mut fed, offset)..offset]),
            Feeding::Limit(length) => feed = feed.limit(length),
            Feeding::Take(count) => {
                take(count, &mut || feed.next(input), out);
                out.push(Event::Nothing);
            }
        }
    }
    feed.feed(&input[fed..]);
    feed.finish();
    take(ALL, &mut || feed.next(input), out);
    out.push(Event::State(feed.state()));
}

/// Never reads across one of `cuts`.
pub struct CutReader<'a> {
    pub input: &'a [u8],
    pub at: usize,
    pub cuts: &'a [usize],
}

impl Read for CutReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.cuts.first().is_some_and(|&cut| cut <= self.at) {
            self.cuts = &self.cuts[1..];
        }
        let end = self.cuts.first().map_or(self.input.len(), |&cut| cut);
        let count = (&self.input[self.at..end]).read(buffer)?;
        self.at += count;
        Ok(count)
    }
}

/// Lists the items of a buffer or an index, whose `len` and `get` must agree with its iterator.
pub fn list(
    next: &mut dyn FnMut() -> Option<Item>,
    get: &dyn Fn(usize) -> Option<Item>,
    len: usize,
    out: &mut Vec<Event>,
) {
    let before = out.len();
    take(ALL, next, out);
    assert_eq!(out.len() - before, len, "`len` differs from `iter`");
    for index in (0..len).step_by(7).chain([len.saturating_sub(1), len]) {
        assert_eq!(get(index), out.get(before + index).and_then(Event::item), "`get` differs from `iter`");
    }
}

/// A `TokenIndex`.
pub trait Index {
    fn edit(&mut self, edit: &Edit) -> Option<Event>;
    fn list(&self, out: &mut Vec<Event>);
}

pub fn edit(new: &dyn Fn() -> Box<dyn Index>, edits: &[Edit], out: &mut Vec<Event>) {
    until_panic(out, &mut |out| {
        let mut index = new();
        index.list(out);
        for edit in edits {
            out.push(index.edit(edit).expect("the edit is valid"));
            index.list(out);
        }
    });
}

/// For the ways that an action's panic ends.
pub fn until_panic(out: &mut Vec<Event>, job: &mut dyn FnMut(&mut Vec<Event>)) {
    if survive(|| job(out)).is_none() {
        out.push(Event::Item(Item::PANIC));
    }
}
