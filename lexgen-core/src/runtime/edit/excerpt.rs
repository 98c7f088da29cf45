//! The part of a document that is at hand.
//!
//! The scanners and the actions need their text in one piece. A string is its own *excerpt*. From a
//! rope, the bytes that an edit is likely to need are copied, and more if they prove too few.

use super::seen::UNWINDS; //if source
use super::text::{Text, is_boundary};
use core::ops::Range;

/// `String` or `Vec<u8>`.
pub type Buffer = <Text as alloc::borrow::ToOwned>::Owned;

/// Most excerpts fit in this many bytes, and so take one allocation.
const USUAL_LEN: usize = 4096;

#[derive(Clone, Copy)]
pub struct Excerpt<'s> {
    pub text: &'s Text,
    /// Where `text` starts in the document.
    pub start: usize,
    pub document_len: usize,
}

impl<'s> Excerpt<'s> {
    #[inline(always)]
    pub fn whole(text: &'s Text) -> Self {
        Excerpt { text, start: 0, document_len: text.len() }
    }

    #[inline(always)]
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// Whether a character starts or ends in the excerpt at this offset of the document.
    #[inline(always)]
    pub fn has_boundary(&self, offset: usize) -> bool {
        offset.checked_sub(self.start).is_some_and(|pos| is_boundary(self.text, pos))
    }
}

pub trait Document {
    fn len(&self) -> usize;

    /// An excerpt with as much of `wanted` as the document has. `wanted` starts at a character
    /// boundary. `None` if the document proves not to be of its length.
    fn excerpt(&mut self, wanted: Range<usize>) -> Option<Excerpt<'_>>;
}

impl Document for Excerpt<'_> {
    #[inline(always)]
    fn len(&self) -> usize {
        self.document_len
    }

    #[inline(always)]
    fn excerpt(&mut self, _: Range<usize>) -> Option<Excerpt<'_>> {
        Some(*self)
    }
}

/// A document that a function gives in pieces. Only its copy is lexed, so nothing trusts the function.
pub struct Rope<'s, 'f, 'read> {
    read: &'f mut dyn FnMut(usize) -> &'read Text,
    len: usize,
    copy: &'s mut Buffer,
    /// Where `copy` starts in the document.
    start: usize,
}

impl<'s, 'f, 'read> Rope<'s, 'f, 'read> {
    #[inline]
    pub fn new(read: &'f mut dyn FnMut(usize) -> &'read Text, len: usize, copy: &'s mut Buffer) -> Self {
        copy.clear();
        copy.reserve(len.min(USUAL_LEN));
        Rope { read, len, copy, start: 0 }
    }

    /// As `Document::excerpt`, for as long as the buffer lives.
    pub fn into_excerpt(mut self, wanted: Range<usize>) -> Option<Excerpt<'s>> {
        self.excerpt(wanted)?;
        Some(Excerpt { text: self.copy, start: self.start, document_len: self.len })
    }
}

impl Document for Rope<'_, '_, '_> {
    #[inline(always)]
    fn len(&self) -> usize {
        self.len
    }

    /// It reads only at character boundaries, as the function is likely to slice a `str` there.
    fn excerpt(&mut self, wanted: Range<usize>) -> Option<Excerpt<'_>> {
        //if source
        // An action that cannot be stopped must get a `source()` that its `span()` fits.
        let wanted = if UNWINDS { wanted } else { 0..wanted.end };
        if wanted.start != self.start {
            self.start = wanted.start;
            self.copy.clear();
        }
        let (mut end, wanted_end) = (self.start + self.copy.len(), wanted.end.min(self.len));
        while end < wanted_end {
            let piece = (self.read)(end);
            if piece.is_empty() || piece.len() > self.len - end {
                return None;
            }
            let len = (wanted_end - end..piece.len()).find(|&len| is_boundary(piece, len)).unwrap_or(piece.len());
            self.copy.append_piece(&piece[..len]);
            end += len;
        }
        let goes_on = end == self.len && !(self.read)(end).is_empty();
        (!goes_on).then_some(Excerpt { text: self.copy, start: self.start, document_len: self.len })
    }
}

/// All that `read` gives.
pub fn flatten<'read>(mut read: impl FnMut(usize) -> &'read Text) -> Buffer {
    let mut all = Buffer::new();
    loop {
        let piece = read(all.len());
        if piece.is_empty() {
            return all;
        }
        all.append_piece(piece);
    }
}

/// One name for appending to either kind of `Buffer`.
trait Append<Piece: ?Sized> {
    fn append_piece(&mut self, piece: &Piece);
}

//if text
impl Append<str> for alloc::string::String {
    #[inline(always)]
    fn append_piece(&mut self, piece: &str) {
        self.push_str(piece);
    }
}

//if !text
impl Append<[u8]> for alloc::vec::Vec<u8> {
    #[inline(always)]
    fn append_piece(&mut self, piece: &[u8]) {
        self.extend_from_slice(piece);
    }
}
