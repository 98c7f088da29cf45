//! The items of a batch, one by one.

use super::generated::{MARK_KINDS, TABLES};
use super::hints::rarely;
use super::pieces::Pieces;
use super::records::{Record, Records};
use core::ops::Range;
use core::slice::Iter;

const CODES: usize = TABLES.kinds as usize + MARK_KINDS.len();

/// The kind for each code of a record.
pub const fn by_code<K: Copy>(kinds: &[K]) -> [Option<K>; CODES] {
    let (mut table, mut code) = ([None; CODES], 0);
    while code < CODES {
        let kind = if code < kinds.len() { code } else { MARK_KINDS[code - kinds.len()] as usize };
        table[code] = if kind < kinds.len() { Some(kinds[kind]) } else { None };
        code += 1;
    }
    table
}

/// An iterator over the items of a batch.
#[derive(Clone, Debug)]
pub struct Items<'b, K: 'static> {
    /// The first items, which lie together in `records`, and the indexes of the others.
    front: Iter<'b, Record>,
    records: &'b Records,
    others: Range<usize>,
    pieces: &'b Pieces,
    kinds: &'static [Option<K>],
}

impl<'b, K: Copy> Items<'b, K> {
    /// The items at `indexes`, which must be there.
    #[inline]
    pub fn new(pieces: &'b Pieces, kinds: &'static [Option<K>], indexes: Range<usize>) -> Self {
        let (records, run) = pieces.locate(indexes.start);
        let count = run.len().min(indexes.len());
        let front = records.items()[run.start..][..count].iter();
        Items { front, records, others: indexes.start + count..indexes.end, pieces, kinds }
    }

    #[inline]
    pub fn get(pieces: &Pieces, kinds: &[Option<K>], index: usize) -> Option<(Option<K>, Range<usize>)> {
        let (records, run) = pieces.locate(index);
        Some(item(kinds, records, records.items().get(run.start)?))
    }
}

#[inline(always)]
fn item<K: Copy>(kinds: &[Option<K>], records: &Records, record: &Record) -> (Option<K>, Range<usize>) {
    (kinds.get(record.code()).copied().flatten(), records.span(record))
}

impl<K: Copy> Iterator for Items<'_, K> {
    type Item = (Option<K>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        //if threads
        if self.front.len() == 0 && !self.others.is_empty() {
            *self = Items::new(self.pieces, self.kinds, rarely(self.others.clone()));
        }
        self.front.next().map(|record| item(self.kinds, self.records, record))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.front.len() + self.others.len();
        (len, Some(len))
    }
}

impl<K: Copy> DoubleEndedIterator for Items<'_, K> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        match self.others.next_back() {
            Some(index) => Self::get(self.pieces, self.kinds, index),
            None => self.front.next_back().map(|record| item(self.kinds, self.records, record)),
        }
    }
}

impl<K: Copy> ExactSizeIterator for Items<'_, K> {}

impl<K: Copy> core::iter::FusedIterator for Items<'_, K> {}
