//! The tokens of a document, in chunks that an edit can replace or shift as a whole.

use super::tables::LOOKBEHIND;
use alloc::vec::Vec;
use core::ops::Range;

/// Few enough to lex again in a microsecond or two, and enough to keep the list of chunks short.
const CHUNK_ITEMS: usize = 128;

/// A kind's index, or a larger number for an error, and a span.
pub type Item = (u32, Range<usize>);

#[derive(Clone)]
pub struct Chunk<C> {
    /// All that is needed to lex from this chunk's start.
    pub checkpoint: C,
    /// Spans count from the chunk's start. They wrap, as a queued token can lie anywhere.
    pub items: Vec<Item>,
    /// How many items are worth the checkpoint.
    worth: usize,
}

impl<C> Chunk<C> {
    /// A deep mode stack makes a checkpoint dear, so there are fewer of them.
    pub fn new(checkpoint: C, depth: usize) -> Self {
        Chunk { checkpoint, items: Vec::with_capacity(CHUNK_ITEMS), worth: CHUNK_ITEMS + depth }
    }

    pub fn is_full(&self) -> bool {
        self.items.len() >= self.worth
    }
}

/// What every edit must go through, kept apart so that it is dense.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub start: usize,
    /// The index of its first item.
    pub first: usize,
    /// How far past `start` the lexer looked, for this chunk's sake.
    pub reach: usize,
    /// An action asked for its position, so any edit before it may matter.
    pub located: bool,
    /// An action needed all the text before the chunk.
    pub front: bool,
    /// How many bytes before `start` hold the `LOOKBEHIND` in whole characters.
    pub lead: u8,
}

impl Place {
    /// Where an excerpt must start, for the chunk to be lexed in it. This is a character boundary.
    pub fn needs_from(&self) -> usize {
        if self.front { 0 } else { self.start - usize::from(self.lead) }
    }
}

#[derive(Clone)]
pub struct Chunks<C> {
    pub places: Vec<Place>,
    // Boxed so that inserting one moves little.
    pub chunks: Vec<alloc::boxed::Box<Chunk<C>>>,
    pub len: usize,
    pub text_len: usize,
}

/// `old` bytes became `old.start..new_end`.
pub struct Edit {
    pub old: Range<usize>,
    pub new_end: usize,
}

impl<C> Chunks<C> {
    pub fn new(text_len: usize) -> Self {
        Chunks { places: Vec::new(), chunks: Vec::new(), len: 0, text_len }
    }

    pub fn push(&mut self, place: Place, chunk: Chunk<C>) {
        self.places.push(Place { first: self.len, ..place });
        self.len += chunk.items.len();
        self.chunks.push(chunk.into());
    }

    /// Joins a small chunk to a neighbour, so that edits cannot wear the chunks down to nothing.
    fn merge_if_small(&mut self, index: usize) {
        if self.chunks.len() < 2 || 2 * self.chunks[index].items.len() >= self.chunks[index].worth {
            return;
        }
        let later = index.max(1);
        let (place, chunk) = (self.places.remove(later), self.chunks.remove(later));
        let earlier = &mut self.places[later - 1];
        let gap = place.start - earlier.start;
        earlier.reach = earlier.reach.max(place.reach.saturating_add(gap));
        earlier.located |= place.located;
        earlier.front |= place.front;
        self.chunks[later - 1].items.extend(chunk.items.iter().map(|item| moved_by(item, gap)));
    }

    /// The chunk that holds item number `item`, or the last.
    pub fn holding(&self, item: usize) -> usize {
        self.places.partition_point(|place| place.first <= item).saturating_sub(1)
    }

    /// The items from number `from` on.
    pub fn items(&self, from: usize) -> impl Iterator<Item = Item> + '_ {
        let chunk = self.holding(from);
        self.places[chunk..].iter().zip(&self.chunks[chunk..]).flat_map(move |(place, chunk)| {
            let items = chunk.items.get(from.saturating_sub(place.first)..).unwrap_or_default();
            items.iter().map(|item| moved_by(item, place.start))
        })
    }

    /// The first chunk that can have changed, and the first from which all may be kept.
    pub fn touched(&self, edit: &Edit) -> (usize, usize) {
        let first = self.places.iter().position(|place| place.reach > edit.old.start.saturating_sub(place.start));
        let after = self.places.partition_point(|place| place.start < edit.old.end + LOOKBEHIND);
        let located = self.places[after..].iter().rposition(|place| place.located).map_or(0, |last| last + 1);
        (first.unwrap_or(0), after + located)
    }

    /// Where chunk `index`, which lies after the edit, starts in the new text.
    pub fn moved(&self, index: usize, edit: &Edit) -> usize {
        self.places.get(index).map_or(usize::MAX, |place| place.start - edit.old.end + edit.new_end)
    }

    /// Puts `fresh` in the place of the chunks `stale`. Returns the items that differ: their old
    /// indexes and their new ones.
    pub fn splice(&mut self, stale: Range<usize>, fresh: Self, edit: &Edit) -> (Range<usize>, Range<usize>) {
        let first_of = |index: usize| self.places.get(index).map_or(self.len, |place| place.first);
        let (first, old_len) = (first_of(stale.start), first_of(stale.end) - first_of(stale.start));
        let old: Vec<Item> = self.items(first).take(old_len).collect();
        let new: Vec<Item> = fresh.items(0).collect();
        let untouched = |(old, new): &(&Item, &Item)| old == new && old.1.end <= edit.old.start;
        let front = old.iter().zip(&new).take_while(untouched).count();
        let shift = |pos: usize| pos - edit.old.end + edit.new_end;
        let growth = edit.new_end.wrapping_sub(edit.old.end);
        let shifted = |(old, new): &(&Item, &Item)| old.1.start >= edit.old.end && moved_by(old, growth) == **new;
        let back = old[front..].iter().rev().zip(new[front..].iter().rev()).take_while(shifted).count();

        for place in &mut self.places[stale.end..] {
            (place.start, place.first) = (shift(place.start), place.first - old_len + new.len());
        }
        self.places
            .splice(stale.clone(), fresh.places.iter().map(|place| Place { first: first + place.first, ..*place }));
        let last = stale.start + fresh.chunks.len() - 1;
        self.chunks.splice(stale, fresh.chunks);
        self.merge_if_small(last);
        (self.len, self.text_len) = (self.len - old_len + new.len(), fresh.text_len);
        (first + front..first + old_len - back, first + front..first + new.len() - back)
    }
}

fn moved_by((kind, span): &Item, offset: usize) -> Item {
    (*kind, span.start.wrapping_add(offset)..span.end.wrapping_add(offset))
}
