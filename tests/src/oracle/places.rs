//! Sets of places in the input. Place `n` is just before symbol `n`.

use std::collections::BTreeSet;

pub trait Places: Clone + Default {
    fn insert(&mut self, place: usize);
    fn contains(&self, place: usize) -> bool;
    fn is_empty(&self) -> bool;
    /// The places, lowest first.
    fn iter(&self) -> impl Iterator<Item = usize>;

    fn only(place: usize) -> Self {
        let mut places = Self::default();
        places.insert(place);
        places
    }

    /// Inserts `place`, and says whether it was missing.
    fn is_new(&mut self, place: usize) -> bool {
        let is_new = !self.contains(place);
        self.insert(place);
        is_new
    }

    fn add(&mut self, places: impl Iterator<Item = usize>) {
        places.for_each(|place| self.insert(place));
    }
}

/// For any input. It is kept sorted.
impl Places for Vec<usize> {
    fn insert(&mut self, place: usize) {
        if self.last().is_none_or(|&last| last < place) {
            self.push(place);
        } else if let Err(index) = self.binary_search(&place) {
            Vec::insert(self, index, place);
        }
    }

    fn contains(&self, place: usize) -> bool {
        self.last().is_some_and(|&last| last >= place) && self.binary_search(&place).is_ok()
    }

    fn is_empty(&self) -> bool {
        Vec::is_empty(self)
    }

    fn iter(&self) -> impl Iterator<Item = usize> {
        self.as_slice().iter().copied()
    }
}

/// For many places that come in any order.
impl Places for BTreeSet<usize> {
    fn insert(&mut self, place: usize) {
        BTreeSet::insert(self, place);
    }

    fn contains(&self, place: usize) -> bool {
        BTreeSet::contains(self, &place)
    }

    fn is_empty(&self) -> bool {
        BTreeSet::is_empty(self)
    }

    fn iter(&self) -> impl Iterator<Item = usize> {
        BTreeSet::iter(self).copied()
    }
}

/// For an input of under 64 symbols, with no allocation.
impl Places for u64 {
    fn insert(&mut self, place: usize) {
        *self |= 1 << place;
    }

    fn contains(&self, place: usize) -> bool {
        self >> place & 1 == 1
    }

    fn is_empty(&self) -> bool {
        *self == 0
    }

    fn iter(&self) -> impl Iterator<Item = usize> {
        let mut left = *self;
        std::iter::from_fn(move || {
            let place = (left != 0).then_some(left.trailing_zeros() as usize)?;
            left &= left - 1;
            Some(place)
        })
    }
}
