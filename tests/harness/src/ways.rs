//! The parts of running a lexer that are the same for all, and so are compiled once.

use std::io::{self, Read};
use std::ops::Range;

use crate::caller::take;
use crate::code::survive;
use crate::protocol::{ALL, Edit, Event, Feeding, Item};

/// What a lexer reads: `str` or `[u8]`.
pub trait Input {
    const IS_TEXT: bool;

    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl Input for str {
    const IS_TEXT: bool = true;

    fn from_bytes(bytes: &[u8]) -> &str {
        std::str::from_utf8(bytes).expect("a text lexer's input is UTF-8")
    }
}

impl Input for [u8] {
    const IS_TEXT: bool = false;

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

/// An item's kind and value.
pub type Described = (usize, u32);

/// Gives a text from an offset on.
pub type Pieces<'r, 't> = &'r mut dyn FnMut(usize) -> &'t [u8];

/// A `TokenIndex`. Given `Pieces`, it uses them in place of the whole text.
pub trait Index {
    fn edit(&mut self, edit: &Edit, pieces: Option<(Pieces, usize)>) -> Option<Event>;
    fn list(&self, out: &mut Vec<Event>);
    fn item(&self, text: &[u8], pieces: Option<Pieces>, index: usize) -> Option<Described>;
}

/// A lexer with `edit`.
pub struct Editing {
    pub is_text: bool,
    pub new: fn(&[u8], Option<Pieces>) -> Box<dyn Index>,
    /// The iterator's items.
    pub lex: fn(&[u8]) -> Vec<Described>,
}

impl Editing {
    /// Makes the edits in one piece, for the oracle, and then in pieces, which must give the same.
    pub fn run(&self, input: &[u8], edits: &[Edit], out: &mut Vec<Event>) {
        let (before, mut in_pieces) = (out.len(), Vec::new());
        until_panic(out, &mut |out| self.versions(false, input, edits, out));
        until_panic(&mut in_pieces, &mut |out| self.versions(true, input, edits, out));
        assert!(out[before..] == in_pieces, "`edit_chunks` differs from `edit`");
    }

    fn versions(&self, in_pieces: bool, input: &[u8], edits: &[Edit], out: &mut Vec<Event>) {
        let mut index = (self.new)(input, in_pieces.then_some(&mut self.pieces(input)));
        index.list(out);
        let mut text = input;
        for edit in edits {
            let inserted = edit.text.len() + edit.replaced.len() - text.len();
            text = &edit.text;
            let change = index.edit(edit, in_pieces.then_some((&mut self.pieces(text), inserted)));
            out.push(change.expect("the edit is valid"));
            index.list(out);
        }
        let items = (self.lex)(text);
        // Both sides of a checkpoint, a few more places, and the end.
        let spread = (0..items.len()).step_by(items.len() / 5 + 1);
        for at in spread.chain([127, 128, items.len().saturating_sub(1), items.len()]) {
            let item = index.item(text, in_pieces.then_some(&mut self.pieces(text)), at);
            assert_eq!(item.as_ref(), items.get(at), "item {at} differs from the iterator's");
        }
    }

    /// Pieces of varied lengths, of whole characters.
    fn pieces<'t>(&self, text: &'t [u8]) -> impl FnMut(usize) -> &'t [u8] {
        let (is_text, mut lengths) = (self.is_text, [1, 2, 700, 3, 1, 40, 5].into_iter().cycle());
        move |offset| {
            let (rest, least) = (&text[offset..], lengths.next().unwrap_or(1));
            let is_boundary = |&len: &usize| !is_text || rest[len] & 0xC0 != 0x80;
            &rest[..(least..rest.len()).find(is_boundary).unwrap_or(rest.len())]
        }
    }
}

/// For the ways that an action's panic ends.
pub fn until_panic(out: &mut Vec<Event>, job: &mut dyn FnMut(&mut Vec<Event>)) {
    if survive(|| job(out)).is_none() {
        out.push(Event::Item(Item::PANIC));
    }
}
