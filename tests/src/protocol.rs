//! What passes between a test and a library of compiled lexers. Both sides compile this file.

use std::ffi::c_void;
use std::marker::PhantomData;
use std::ops::{Deref, Range};

/// A token or an error.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Item {
    /// An index into `TokenKind::VARIANTS`, or [`Item::ERROR`].
    pub kind: usize,
    pub start: usize,
    pub end: usize,
    /// Zero where the API has no lines: in a buffer or an index.
    pub line: usize,
    pub column: usize,
}

impl Item {
    pub const ERROR: usize = usize::MAX;

    pub fn new(kind: usize, span: Range<usize>, (line, column): (usize, usize)) -> Item {
        Item { kind, start: span.start, end: span.end, line, column }
    }
}

/// A way to run a lexer.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum Way<'a> {
    /// `Token::lexer`.
    Iterator,
    /// `Token::scan`.
    Batch,
    /// `TokenFeed`, given the input in chunks that end at these offsets, the last at its length.
    Feed(Slice<'a, usize>),
    /// `TokenReader`, with reads that stop at these offsets.
    Reader(Slice<'a, usize>),
    /// `TokenIndex`: the input's items, then the change and all the items after each edit.
    Edit(Slice<'a, Edit<'a>>),
    /// No lexing: the name of each kind.
    KindNames,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Edit<'a> {
    /// The whole text after the edit.
    pub text: Slice<'a, u8>,
    /// What was replaced, in the text before the edit.
    pub replaced: [usize; 2],
}

#[repr(C)]
#[derive(Clone, Copy)]
pub enum Event {
    Item(Item),
    /// A chunk has been fed, and every token to be had has been given.
    Fed,
    /// The fields of a `TokenChange`.
    Changed {
        old: [usize; 2],
        new: [usize; 2],
        bytes: [usize; 2],
    },
    Name(Slice<'static, u8>),
}

#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Done,
    /// The lexer lacks the option.
    Unsupported,
    Panicked,
}

/// Receives an event. The pointer is the one passed beside it to [`Run`].
pub type Callback = unsafe extern "C" fn(*mut c_void, Event);

/// The library's one function, `run`. Its first argument picks a lexer.
pub type Run = unsafe extern "C" fn(usize, Way, Slice<u8>, Callback, *mut c_void) -> Outcome;

/// A `&'a [T]` with a fixed layout.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Slice<'a, T> {
    start: *const T,
    length: usize,
    borrow: PhantomData<&'a [T]>,
}

impl<'a, T> Slice<'a, T> {
    pub fn new(slice: &'a [T]) -> Self {
        Slice { start: slice.as_ptr(), length: slice.len(), borrow: PhantomData }
    }
}

impl<T> Deref for Slice<'_, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        // SAFETY: the fields came from a slice that is still borrowed.
        unsafe { std::slice::from_raw_parts(self.start, self.length) }
    }
}
