//! The part of a stream that is still needed.

use super::exits::Ending;
use super::tables::LONGEST_CHAR;
use super::text::Text;
use super::utf8::as_text; //if text
use alloc::{string::String, vec::Vec};

/// 256 MiB, or as much as a smaller address space has.
pub const DEFAULT_LIMIT: usize = 256usize.saturating_mul(1024).saturating_mul(1024);

/// `String` or `Vec<u8>`.
pub trait Buffer: Default + AsRef<[u8]> + AsRef<Text> {
    fn make_room(&mut self, more: usize) -> bool;
    /// Appends all that it can. Returns the rest, and whether that is invalid and not just short.
    fn add<'c>(&mut self, chunk: &'c [u8]) -> (&'c [u8], bool);
    fn drop_front(&mut self, count: usize);
    /// The last character boundary at or before `pos`.
    fn floor(&self, pos: usize) -> usize;
}

//if text
impl Buffer for String {
    fn make_room(&mut self, more: usize) -> bool {
        self.try_reserve(more).is_ok()
    }

    fn add<'c>(&mut self, chunk: &'c [u8]) -> (&'c [u8], bool) {
        // Setting a cut character aside first lets the usual chunk pass in one go.
        let cut = chunk.iter().rev().take(3).zip(1..).find(|&(byte, have)| byte.leading_ones() as usize > have);
        let whole = &chunk[..chunk.len() - cut.map_or(0, |(_, have)| have)];
        let text = as_text(whole).unwrap_or_else(|| whole.utf8_chunks().next().map_or("", |front| front.valid()));
        self.push_str(text);
        let rest = &chunk[text.len()..];
        (rest, core::str::from_utf8(rest).is_err_and(|error| error.error_len().is_some()))
    }

    fn drop_front(&mut self, count: usize) {
        self.drain(..count);
    }

    fn floor(&self, pos: usize) -> usize {
        (0..=pos).rfind(|&pos| self.is_char_boundary(pos)).unwrap_or(0)
    }
}

//if !text
impl Buffer for Vec<u8> {
    fn make_room(&mut self, more: usize) -> bool {
        self.try_reserve(more).is_ok()
    }

    fn add<'c>(&mut self, chunk: &'c [u8]) -> (&'c [u8], bool) {
        self.extend_from_slice(chunk);
        (&[], false)
    }

    fn drop_front(&mut self, count: usize) {
        self.drain(..count);
    }

    fn floor(&self, pos: usize) -> usize {
        pos
    }
}

/// Why a stream stops early.
pub enum Fault {
    InvalidUtf8,
    OutOfMemory,
    Io(std::io::Error), //if reader
}

pub struct Window<B> {
    pub buffer: B,
    /// The start of a character whose end has not arrived.
    pub partial: Vec<u8>,
    pub limit: usize,
    pub finished: bool,
    pub fault: Option<Fault>,
}

impl<B: Buffer> Window<B> {
    pub fn new() -> Self {
        Window { buffer: B::default(), partial: Vec::new(), limit: DEFAULT_LIMIT, finished: false, fault: None }
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        self.buffer.as_ref()
    }

    #[inline(always)]
    pub fn text(&self) -> &Text {
        self.buffer.as_ref()
    }

    pub fn is_open(&self) -> bool {
        !self.finished && self.fault.is_none()
    }

    pub fn feed(&mut self, mut chunk: &[u8]) {
        if !self.is_open() {
            return;
        }
        if !self.buffer.make_room(chunk.len() + LONGEST_CHAR) {
            self.fault = Some(Fault::OutOfMemory);
        }
        while self.fault.is_none() && !chunk.is_empty() {
            let mut joined = core::mem::take(&mut self.partial);
            let (now, later) = chunk.split_at(if joined.is_empty() { chunk.len() } else { 1 });
            joined.extend_from_slice(if joined.is_empty() { &[] } else { now });
            let (rest, invalid) = self.buffer.add(if joined.is_empty() { now } else { &joined });
            self.partial.extend(rest.iter().take(3));
            (self.fault, chunk) = (invalid.then_some(Fault::InvalidUtf8), later);
        }
    }

    pub fn finish(&mut self) {
        if self.is_open() && !self.partial.is_empty() {
            self.fault = Some(Fault::InvalidUtf8);
        }
        self.finished = true;
    }

    /// How much of the buffer an item that starts at `oldest` may see. Holding it to the limit, even
    /// where more has arrived, makes the outcome the same however the stream is cut.
    #[inline]
    pub fn view(&self, oldest: usize) -> (usize, Ending) {
        let (len, most) = (self.bytes().len(), oldest.saturating_add(self.limit).saturating_add(1));
        if most <= len {
            return ((most..=len).find(|&pos| self.buffer.floor(pos) == pos).unwrap_or(len), Ending::Open);
        }
        match (self.partial.is_empty(), self.finished && self.fault.is_none()) {
            (false, _) => (len, Ending::NonAscii),
            (true, true) => (len, Ending::Last),
            (true, false) => (len, Ending::Open),
        }
    }
}
