//! Keeping the tokens of a document up to date as it is edited.

use super::*;

/// The kind and span of every item in a document. `None` is the kind of an error.
#[derive(Clone)]
pub struct TokenIndex {
    chunks: TokenEngine::Chunks<(TokenEngine::Modes, TokenStateOf<'static>)>,
}

/// What an edit did to a `TokenIndex`. The items after the change only moved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TokenChange {
    /// The indexes that the replaced items had.
    pub old: ::core::ops::Range<usize>,
    /// The indexes of the items in their place.
    pub new: ::core::ops::Range<usize>,
    /// The bytes of the new text that hold the edit and those items.
    pub bytes: ::core::ops::Range<usize>,
}

#[allow(dead_code, clippy::clone_on_copy, clippy::unit_arg)]
impl TokenIndex {
    /// Lexes all of `text`.
    pub fn new(text: &TokenEngine::Text) -> Self
    where
        for<'any> TokenStateOf<'static>: Default,
    {
        Self::with_state(text, Default::default())
    }

    /// Lexes all of `text`, with actions that begin with `state`.
    pub fn with_state(text: &TokenEngine::Text, state: TokenStateOf<'static>) -> Self {
        let mut chunks = TokenEngine::Chunks::new(text.len());
        let mut driver = TokenDriver::new(0, TokenEngine::Modes::new(0), state);
        while Self::add_chunk(&mut chunks, &mut driver, text, usize::MAX) {}
        TokenIndex { chunks }
    }

    /// Catches up with an edit: the bytes `replaced` of the old text were changed, and `text` is
    /// the whole new text. `None`, with nothing changed, if no such edit can give `text`'s length
    /// and character boundaries.
    pub fn edit(&mut self, text: &TokenEngine::Text, replaced: ::core::ops::Range<usize>) -> Option<TokenChange> {
        let old = &mut self.chunks;
        let new_end = text.len().checked_sub(old.text_len.checked_sub(replaced.end)?)?;
        let edit = TokenEngine::Edit { old: replaced, new_end };
        let (first, mut kept) = old.touched(&edit);
        let ((modes, state), start) = (old.chunks[first].checkpoint.clone(), old.places[first].start);
        let whole = [start, edit.old.start, new_end].iter().all(|&pos| TokenEngine::is_boundary(text, pos));
        if !whole || edit.old.start > edit.old.end.min(new_end) {
            return None;
        }
        let mut fresh = TokenEngine::Chunks::new(text.len());
        let mut driver = TokenDriver::new(start, modes, state);
        loop {
            if !Self::add_chunk(&mut fresh, &mut driver, text, old.moved(kept, &edit)) {
                kept = old.chunks.len();
                break;
            }
            while old.moved(kept, &edit) < driver.cursor.end {
                kept += 1;
            }
            if old.moved(kept, &edit) == driver.cursor.end {
                let (modes, state) = &old.chunks[kept].checkpoint;
                if (modes, state) == (&driver.cursor.modes, &driver.state) {
                    break;
                }
                kept += 1;
            }
        }
        let (old, new) = old.splice(first..kept, fresh, &edit);
        let spans = self.chunks.items(new.start).take(new.len());
        let bytes =
            spans.fold(edit.old.start..new_end, |all, (_, span)| all.start.min(span.start)..all.end.max(span.end));
        Some(TokenChange { old, new, bytes })
    }

    /// How many items there are.
    pub fn len(&self) -> usize {
        self.chunks.len
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.chunks.len == 0
    }

    /// The item at `index`.
    pub fn get(&self, index: usize) -> Option<(Option<TokenKind>, ::core::ops::Range<usize>)> {
        self.iter_from(index).next()
    }

    /// Every item, in order.
    pub fn iter(&self) -> impl Iterator<Item = (Option<TokenKind>, ::core::ops::Range<usize>)> + '_ {
        self.iter_from(0)
    }

    /// The items from `index` on.
    pub fn iter_from(&self, index: usize) -> impl Iterator<Item = (Option<TokenKind>, ::core::ops::Range<usize>)> + '_ {
        self.chunks.items(index).map(|(kind, span)| (TokenKind::VARIANTS.get(kind as usize).copied(), span))
    }

    /// The index of the first item that ends after `offset`, or `len()` if none does.
    pub fn index_at(&self, offset: usize) -> usize {
        let places = &self.chunks.places;
        let first = places[places.partition_point(|place| place.start <= offset) - 1].first;
        first + self.chunks.items(first).take_while(|(_, span)| span.end <= offset).count()
    }

    /// Lexes one chunk, which ends early at `stop`. False once the text has ended.
    fn add_chunk(
        chunks: &mut TokenEngine::Chunks<(TokenEngine::Modes, TokenStateOf<'static>)>,
        driver: &mut TokenDriverOf<'static>,
        text: &TokenEngine::Text,
        stop: usize,
    ) -> bool {
        let start = driver.cursor.end;
        let checkpoint = (driver.cursor.modes.clone(), driver.state.clone());
        // A deep mode stack makes a checkpoint dear, so there are fewer of them.
        let full = TokenEngine::CHUNK_ITEMS + driver.cursor.depth();
        let mut chunk = TokenEngine::Chunk { checkpoint, items: Default::default() };
        let more = loop {
            let Some(item) = driver.next(text, TokenEngine::Ending::Last) else { break false };
            let cursor = &driver.cursor;
            chunk
                .items
                .push((item.map_or(u32::MAX, |token| token.kind() as u32), cursor.start - start..cursor.end - start));
            // when: queue
            if !driver.queue.is_empty() {
                continue;
            }
            // When a chunk is cut at `stop`, the rest of the old one goes into its successor.
            let due =
                chunk.items.len() >= 2 * full || cursor.end >= stop || stop == usize::MAX && chunk.items.len() >= full;
            if due && start < cursor.end && cursor.end < text.len() {
                break true;
            }
        };
        let reach = driver.cursor.walker.reach.max(driver.cursor.end + TokenEngine::TABLES.lookahead) - start;
        chunks.push(TokenEngine::Place { start, first: 0, reach, located: driver.cursor.located.take() }, chunk);
        more
    }
}
