//! The part of a stream that is still needed.

use super::*;
use alloc::{string::String, vec::Vec};

pub const DEFAULT_LIMIT: usize = 256 << 20;

/// Bytes kept before a token, for `^`, `\b` and columns. Offsets up to 3, where a byte-order mark
/// matters, then only occur at the true start.
const LOOKBEHIND: usize = 4;

/// `String` or `Vec<u8>`.
pub trait Buffer: Default + AsRef<[u8]> {
    fn make_room(&mut self, more: usize) -> bool;
    /// Appends all that it can. Returns the rest, and whether that is invalid and not just short.
    fn add<'c>(&mut self, chunk: &'c [u8]) -> (&'c [u8], bool);
    fn drop_front(&mut self, count: usize);
    /// The last character boundary at or before `pos`.
    fn floor(&self, pos: usize) -> usize;
}

// when: text
impl Buffer for String {
    fn make_room(&mut self, more: usize) -> bool {
        self.try_reserve(more).is_ok()
    }

    fn add<'c>(&mut self, chunk: &'c [u8]) -> (&'c [u8], bool) {
        // Setting a cut character aside first lets the usual chunk pass in one go.
        let cut = chunk.iter().rev().take(3).zip(1..).find(|&(byte, have)| byte.leading_ones() as usize > have);
        let mut whole = chunk.len() - cut.map_or(0, |(_, have)| have);
        let text = core::str::from_utf8(&chunk[..whole]).unwrap_or_else(|error| {
            whole = error.valid_up_to();
            core::str::from_utf8(&chunk[..whole]).unwrap_or_default()
        });
        self.push_str(text);
        let rest = &chunk[whole..];
        (rest, core::str::from_utf8(rest).is_err_and(|error| error.error_len().is_some()))
    }

    fn drop_front(&mut self, count: usize) {
        self.drain(..count);
    }

    fn floor(&self, pos: usize) -> usize {
        (0..=pos).rfind(|&pos| self.is_char_boundary(pos)).unwrap_or(0)
    }
}

// when: !text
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
    // when: reader
    Io(std::io::Error),
}

/// What to do when the cursor has starved.
pub enum Stall<E> {
    /// The limit hid some of the buffer: look again.
    Retry,
    Wait,
    Fail(TokenError<E>),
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

    pub fn is_open(&self) -> bool {
        !self.finished && self.fault.is_none()
    }

    pub fn feed(&mut self, t: &Tables, cursor: &mut Cursor, mut chunk: &[u8]) {
        if !self.is_open() {
            return;
        }
        self.compact(t, cursor);
        if !self.buffer.make_room(chunk.len() + 4) {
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

    /// Drops what lies behind the cursor, once that is half the buffer: each byte moves O(1) times.
    fn compact(&mut self, t: &Tables, cursor: &mut Cursor) {
        let oldest = cursor.oldest();
        let count = self.buffer.floor(oldest.saturating_sub(LOOKBEHIND));
        let input = self.buffer.as_ref();
        if count == 0 || count < input.len() / 2 {
            return;
        }
        cursor.start = oldest;
        cursor.line_col(t, input);
        let lines = Lines { pos: oldest - count, ..cursor.lines.get() };
        cursor.lines.set(lines);
        cursor.dropped = (cursor.dropped.0 + count as u64, lines);
        (cursor.start, cursor.end) = (oldest - count, cursor.end - count);
        // when: more
        if let Some(kept) = &mut cursor.kept {
            *kept -= count;
        }
        // when: pieces
        {
            cursor.pieces = Pieces::NONE;
        }
        cursor.walker.rebase(t, input, count);
        self.buffer.drop_front(count);
    }

    /// How much of the buffer the cursor may see. Holding it to the limit, even where more has
    /// arrived, makes the outcome the same however the stream is cut.
    pub fn view(&self, cursor: &Cursor) -> (usize, Ending) {
        let (len, most) = (self.buffer.as_ref().len(), cursor.oldest().saturating_add(self.limit).saturating_add(1));
        if most <= len {
            return ((most..=len).find(|&pos| self.buffer.floor(pos) == pos).unwrap_or(len), Ending::Open);
        }
        match (self.partial.is_empty(), self.finished && self.fault.is_none()) {
            (false, _) => (len, Ending::NonAscii),
            (true, true) => (len, Ending::Last),
            (true, false) => (len, Ending::Open),
        }
    }

    /// Decides what follows when the cursor has starved in `view`.
    #[cold]
    pub fn stall<E>(&self, cursor: &mut Cursor, view: (usize, Ending)) -> Stall<E> {
        let (oldest, len) = (cursor.oldest(), self.buffer.as_ref().len());
        let (pos, cause) = match &self.fault {
            _ if self.view(cursor) != view => return Stall::Retry,
            _ if view.0 - oldest > self.limit => (oldest, TokenCause::TooLong(self.limit)),
            None => return Stall::Wait,
            Some(Fault::OutOfMemory) => (oldest, TokenCause::TooLong(len - oldest)),
            Some(Fault::InvalidUtf8) => (len, TokenCause::InvalidUtf8(self.partial[0])),
            // With a `String` in the cause, every item would need a test for whether to drop it.
            // when: reader
            Some(Fault::Io(error)) => (len, TokenCause::Io(error.kind(), short_message(error))),
        };
        (cursor.start, cursor.end) = (pos, pos);
        Stall::Fail(error(cursor.span(), cause))
    }

    /// Reads once, and feeds or finishes the stream with the result.
    // when: reader
    pub fn read(&mut self, t: &Tables, cursor: &mut Cursor, reader: &mut dyn std::io::Read, scratch: &mut Vec<u8>) {
        // Start small for short inputs, and grow while the reader keeps up.
        scratch.resize(scratch.len().max(4 << 10), 0);
        loop {
            match reader.read(scratch) {
                Ok(0) => return self.finish(),
                Ok(count) => {
                    self.feed(t, cursor, &scratch[..count.min(scratch.len())]);
                    let most = 64 << 10;
                    // An action that waits for input runs again after each read, so those must be few.
                    // when: replay
                    let most = most.max(cursor.steering.replay.waiting.map_or(0, |_| self.buffer.as_ref().len() / 4));
                    return scratch.resize((2 * count).min(most).max(scratch.len()), 0);
                }
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                Err(error) => return self.fault = Some(Fault::Io(error)),
            }
        }
    }
}

impl Cursor {
    /// The start of the next item.
    pub fn oldest(&self) -> usize {
        // when: replay
        if self.steering.replay.waiting.is_some() {
            return self.start;
        }
        // when: more
        if let Some(kept) = self.kept {
            return kept;
        }
        self.end
    }
}
