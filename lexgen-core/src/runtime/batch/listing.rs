//! The items of a batch, one by one.

use super::batch::Arrays;
use core::ops::Range;
use core::slice::Iter;

/// An iterator over the items of a batch.
#[derive(Clone, Debug)]
pub struct Items<'b, K: 'static> {
    pairs: core::iter::Zip<Iter<'b, u16>, Iter<'b, [u32; 2]>>,
    kinds: &'static [K],
}

impl<'b, K: Copy> Items<'b, K> {
    #[inline]
    pub fn new(items: &'b Arrays, kinds: &'static [K]) -> Self {
        Items { pairs: items.codes().iter().zip(items.spans()), kinds }
    }

    #[inline]
    pub fn get(items: &Arrays, kinds: &'static [K], index: usize) -> Option<(Option<K>, Range<usize>)> {
        Some(Self::item(kinds, (items.codes().get(index)?, &items.spans()[index])))
    }

    #[inline(always)]
    fn item(kinds: &[K], (code, [start, end]): (&u16, &[u32; 2])) -> (Option<K>, Range<usize>) {
        (kinds.get(*code as usize).copied(), *start as usize..*end as usize)
    }
}

impl<K: Copy> Iterator for Items<'_, K> {
    type Item = (Option<K>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.pairs.next().map(|pair| Self::item(self.kinds, pair))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.pairs.size_hint()
    }
}

impl<K: Copy> DoubleEndedIterator for Items<'_, K> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.pairs.next_back().map(|pair| Self::item(self.kinds, pair))
    }
}

impl<K: Copy> ExactSizeIterator for Items<'_, K> {}

impl<K: Copy> core::iter::FusedIterator for Items<'_, K> {}
