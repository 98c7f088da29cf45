//! The items of a batch. Those that other threads found stay where they were written.

use super::records::Records;
use alloc::vec::Vec; //if threads
use core::ops::Range;

#[derive(Clone, Default, Debug)]
pub struct Pieces {
    /// What the calling thread found.
    pub own: Records,
    pub parts: Vec<Records>,  //if threads
    pub splices: Vec<Splice>, //if threads
}

//if threads
/// Items of one of the `parts`, which come before the own item `before`.
#[derive(Clone, Debug)]
pub struct Splice {
    pub part: usize,
    pub items: Range<usize>,
    pub before: usize,
    /// How many items come from this splice and the earlier ones.
    pub total: usize,
}

impl Pieces {
    #[inline]
    pub fn len(&self) -> usize {
        return self.own.len + self.splices.last().map_or(0, |last| last.total); //if threads
        return self.own.len; //if !threads
    }

    /// Where the item at `index` lies, with the items that follow it there.
    #[inline]
    pub fn locate(&self, index: usize) -> (&Records, Range<usize>) {
        //if threads
        if !self.splices.is_empty() {
            let passed = self.splices.partition_point(|splice| splice.before + splice.total <= index);
            let own = index - passed.checked_sub(1).map_or(0, |last| self.splices[last].total);
            return match self.splices.get(passed) {
                Some(next) if own >= next.before => {
                    (&self.parts[next.part], next.items.start + own - next.before..next.items.end)
                }
                next => (&self.own, own..next.map_or(self.own.len, |next| next.before)),
            };
        }
        (&self.own, index..self.own.len)
    }
}
