//! Items in eight bytes each.

use super::hints::rarely;
use alloc::vec::Vec;
use core::ops::Range;

/// The vector kernels write these too.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Record {
    /// The length, over the code: a kind, `NO_KIND`, or the number of kinds plus a lane's mark.
    head: u32,
    /// If the length is `LONG`, this is an index into `Records::long`.
    end: u32,
}

const LONG: u16 = u16::MAX;

impl Record {
    #[inline(always)]
    pub fn new(code: u16, len: u16, end: u32) -> Self {
        Record { head: u32::from(len) << 16 | u32::from(code), end }
    }

    #[inline(always)]
    pub fn set_code(&mut self, code: u16) {
        self.head = self.head & !0xFFFF | u32::from(code);
    }

    #[inline(always)]
    pub fn code(self) -> usize {
        usize::from(self.head as u16)
    }
}

#[derive(Default, Debug)]
pub struct Records {
    /// The first `len` are items. The rest is room, so that writing needs no `push`.
    all: Vec<Record>,
    pub len: usize,
    long: Vec<Range<usize>>,
}

impl Records {
    #[inline]
    pub fn clear(&mut self) {
        self.len = 0;
        self.long.clear();
    }

    #[inline]
    pub fn items(&self) -> &[Record] {
        &self.all[..self.len]
    }

    /// Where the next items will go.
    #[inline]
    pub fn upcoming(&self) -> &[Record] {
        &self.all[self.len..]
    }

    #[inline(always)]
    pub fn span(&self, record: &Record) -> Range<usize> {
        let (len, end) = ((record.head >> 16) as u16, record.end as usize);
        if len == LONG { rarely(self.long[end].clone()) } else { end - usize::from(len)..end }
    }

    #[inline(always)]
    pub fn push(&mut self, code: u16, span: Range<usize>) {
        let record = match (span.end.checked_sub(span.start).map(u16::try_from), u32::try_from(span.end)) {
            (Some(Ok(len)), Ok(end)) if len != LONG => Record::new(code, len, end),
            _ => {
                self.long.push(rarely(span));
                Record::new(code, LONG, self.long.len() as u32 - 1)
            }
        };
        self.room(1)[0] = record;
        self.len += 1;
    }

    /// The `count` records after the items.
    #[inline(always)]
    pub fn room(&mut self, count: usize) -> &mut [Record] {
        let end = self.len + count;
        if self.all.len() < end {
            self.grow(end);
        }
        &mut self.all[self.len..end]
    }

    //if threads
    #[inline]
    pub fn shrink(&mut self) {
        self.all.shrink_to_fit();
    }

    /// Zeroes a little at a time, which is then in the cache when it is written.
    #[cold]
    fn grow(&mut self, len: usize) {
        let len = len + (len / 8).clamp(16, 1024);
        if len > self.all.capacity() {
            // Doubling would leave up to half of a large buffer unused.
            self.all.reserve_exact(len + len / 3 - self.all.len());
        }
        self.all.resize(len, Record::new(0, 0, 0));
    }
}

impl Clone for Records {
    fn clone(&self) -> Self {
        Records { all: self.items().to_vec(), len: self.len, long: self.long.clone() }
    }
}
