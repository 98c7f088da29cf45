//! Keeping the tokens of a document up to date as it is edited.

use super::*;
use core::marker::PhantomData;
use core::ops::Range;

/// The kind and span of every item in a document. `None` is the kind of an error.
pub struct TokenIndex<L, S: Holder = ()> {
    chunks: Chunks<(Modes, S::State)>,
    rules: PhantomData<fn() -> L>,
}

/// What an edit did to an index. The items after the change only moved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TokenChange {
    /// The indexes that the replaced items had.
    pub old: Range<usize>,
    /// The indexes of the items in their place.
    pub new: Range<usize>,
    /// The bytes of the new text that hold the edit and those items.
    pub bytes: Range<usize>,
}

impl<L, S: Holder<State = State>, K: Variants, State: Clone + PartialEq> TokenIndex<L, S>
where
    L: for<'s> Rules<'s, S, Kind = K>,
{
    /// Lexes all of `text`.
    pub fn new(text: &Text) -> Self
    where
        State: Default,
    {
        Self::with_state(text, State::default())
    }

    /// Lexes all of `text`, with actions that begin with `state`.
    pub fn with_state(text: &Text, state: State) -> Self {
        let (chunks, _) = lex_chunks::<L, S>(text, 0, (Modes::new(0), state), |_, _, _| false);
        TokenIndex { chunks, rules: PhantomData }
    }

    /// Catches up with an edit: the bytes `replaced` of the old text were changed, and `text` is
    /// the whole new text. `None`, with nothing changed, if no such edit can give `text`'s length
    /// and character boundaries.
    pub fn edit(&mut self, text: &Text, replaced: Range<usize>) -> Option<TokenChange> {
        let old = &mut self.chunks;
        let new_end = text.len().checked_sub(old.text_len.checked_sub(replaced.end)?)?;
        let edit = Edit { old: replaced, new_end };
        let (first, mut kept) = old.touched(&edit);
        let start = old.places[first].start;
        let whole = [start, edit.old.start, new_end].iter().all(|&pos| is_boundary(text, pos));
        if !whole || edit.old.start > edit.old.end.min(new_end) {
            return None;
        }
        let (fresh, in_step) =
            lex_chunks::<L, S>(text, start, old.chunks[first].checkpoint.clone(), |pos, modes, state| {
                while old.moved(kept, &edit) < pos {
                    kept += 1;
                }
                old.moved(kept, &edit) == pos
                    && old.chunks[kept].checkpoint.0 == *modes
                    && old.chunks[kept].checkpoint.1 == *state
            });
        let stale = first..if in_step { kept } else { old.chunks.len() };
        let (old, new) = old.splice(stale, fresh, &edit);
        let spans = self.chunks.items(new.start).take(new.len());
        let bytes =
            spans.fold(edit.old.start..new_end, |all, (_, span)| all.start.min(span.start)..all.end.max(span.end));
        Some(TokenChange { old, new, bytes })
    }
}

impl<L: for<'s> Rules<'s, S, Kind = K>, S: Holder, K: Variants> TokenIndex<L, S> {
    /// How many items there are.
    pub fn len(&self) -> usize {
        self.chunks.len
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.chunks.len == 0
    }

    /// The item at `index`.
    pub fn get(&self, index: usize) -> Option<(Option<K>, Range<usize>)> {
        self.iter_from(index).next()
    }

    /// Every item, in order.
    pub fn iter(&self) -> impl Iterator<Item = (Option<K>, Range<usize>)> + '_ {
        self.iter_from(0)
    }

    /// The items from `index` on.
    pub fn iter_from(&self, index: usize) -> impl Iterator<Item = (Option<K>, Range<usize>)> + '_ {
        self.chunks.items(index).map(|(kind, span)| (K::ALL.get(kind as usize).copied(), span))
    }

    /// The index of the first item that ends after `offset`, or `len()` if none does.
    pub fn index_at(&self, offset: usize) -> usize {
        let places = &self.chunks.places;
        let first = places[places.partition_point(|place| place.start <= offset) - 1].first;
        first + self.chunks.items(first).take_while(|(_, span)| span.end <= offset).count()
    }
}

/// Lexes from a checkpoint at `start`, to the end or until `in_step` approves of the lexer's place,
/// modes and state. Returns whether it did.
fn lex_chunks<'s, L: Rules<'s, S>, S: Holder<State: Clone>>(
    text: &'s Text,
    mut start: usize,
    checkpoint: (Modes, S::State),
    mut in_step: impl FnMut(usize, &Modes, &S::State) -> bool,
) -> (Chunks<(Modes, S::State)>, bool) {
    let mut chunks = Chunks::new(text.len());
    let mut driver = Driver::<S, L::Queued>::new(start, checkpoint.0.clone(), checkpoint.1.clone());
    let mut chunk = Chunk::new(checkpoint, driver.cursor.modes.below.len());
    loop {
        let item = driver.next::<L>(text).map(|item| item.map_or(ERROR, |token| L::kind(&token).index() as u32));
        let (cursor, span) = (&driver.cursor, driver.local_span());
        if let Some(kind) = item {
            chunk.items.push((kind, span.start.wrapping_sub(start)..span.end.wrapping_sub(start)));
            // A checkpoint holds the modes and the state, so nothing else may be pending at one.
            let pending =
                !driver.queued.tokens.is_empty() || cursor.ended || cursor.steering.furthest.0 >= cursor.end as u64;
            if pending || cursor.end <= start || cursor.end == text.len() {
                continue;
            }
        }
        let done = item.is_none() || in_step(cursor.end, &cursor.modes, driver.state.get());
        if done || chunk.is_full() {
            let reach = if cursor.saw_all.take() {
                usize::MAX
            } else {
                cursor.walker.reach.max(cursor.end + TABLES.lookahead) - start
            };
            chunks.push(Place { start, first: 0, reach, located: cursor.located.take() }, chunk);
            if done {
                return (chunks, item.is_some());
            }
            (start, chunk) =
                (cursor.end, Chunk::new((cursor.modes.clone(), driver.state.get().clone()), cursor.modes.below.len()));
        }
    }
}

impl<L, S: Holder<State: Clone>> Clone for TokenIndex<L, S> {
    fn clone(&self) -> Self {
        TokenIndex { chunks: self.chunks.clone(), rules: PhantomData }
    }
}

impl<L, S: Holder> core::fmt::Debug for TokenIndex<L, S> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct(core::stringify!(TokenIndex)).field("len", &self.chunks.len).finish_non_exhaustive()
    }
}
