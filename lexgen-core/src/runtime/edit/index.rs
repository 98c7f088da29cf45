//! Keeping the items of a document up to date as it is edited.

use super::chunks::{Chunk, Chunks, Edit, Place};
use super::cursor::Cursor;
use super::driver::Driver;
use super::modes::Modes;
use super::tables::Tables;
use super::text::{Text, is_boundary};
use core::ops::Range;

/// All that is needed to lex on from a place.
type Checkpoint<S> = (Modes, S);

#[derive(Clone)]
pub struct Index<S>(pub Chunks<Checkpoint<S>>);

/// Moves to the next item, and gives its kind as `Item` has it.
pub type NextKind<S, Q> = for<'s> fn(&mut Driver<S, Q>, &mut Cursor<'s>) -> Option<u32>;

impl<S: Clone + PartialEq> Index<S> {
    #[inline(always)]
    pub fn new<Q>(t: &Tables, text: &Text, state: S, next: NextKind<S, Q>) -> Self {
        Index(lex(t, Cursor::new(text), (Modes::new(0), state), next, |_, _| false).0)
    }

    /// Returns the old and the new indexes of the items that changed, and the bytes that hold them and the edit.
    #[inline(always)]
    pub fn edit<Q>(
        &mut self,
        t: &Tables,
        text: &Text,
        replaced: Range<usize>,
        next: NextKind<S, Q>,
    ) -> Option<[Range<usize>; 3]> {
        let old = &mut self.0;
        let new_end = text.len().checked_sub(old.text_len.checked_sub(replaced.end)?)?;
        let edit = Edit { old: replaced, new_end };
        let (first, mut kept) = old.touched(&edit);
        let cursor = Cursor::at(text, old.places[first].start..old.places[first].start)?;
        if !is_boundary(text, edit.old.start)
            || !is_boundary(text, new_end)
            || edit.old.start > edit.old.end.min(new_end)
        {
            return None;
        }
        let (fresh, in_step) = lex(t, cursor, old.chunks[first].checkpoint.clone(), next, |pos, driver| {
            while old.moved(kept, &edit) < pos {
                kept += 1;
            }
            let same = |(modes, state): &Checkpoint<S>| *modes == driver.modes && *state == driver.state;
            old.moved(kept, &edit) == pos && same(&old.chunks[kept].checkpoint)
        });
        let stale = first..if in_step { kept } else { old.chunks.len() };
        let (old, new) = old.splice(stale, fresh, &edit);
        let spans = self.0.items(new.start).take(new.len());
        let bytes =
            spans.fold(edit.old.start..new_end, |all, (_, span)| all.start.min(span.start)..all.end.max(span.end));
        Some([old, new, bytes])
    }
}

/// Lexes from a checkpoint, to the end or until `in_step` approves of the lexer's place, modes and
/// state. Returns whether it did.
#[inline(always)]
fn lex<S: Clone, Q>(
    t: &Tables,
    mut cursor: Cursor,
    checkpoint: Checkpoint<S>,
    next: NextKind<S, Q>,
    mut in_step: impl FnMut(usize, &Driver<S, Q>) -> bool,
) -> (Chunks<Checkpoint<S>>, bool) {
    let (mut chunks, mut start) = (Chunks::new(cursor.input().len()), cursor.span().end);
    let mut driver = Driver::new(checkpoint.0.clone(), checkpoint.1.clone());
    let mut chunk = Chunk::new(checkpoint, driver.modes.below.len());
    loop {
        let item = next(&mut driver, &mut cursor);
        let (span, end) = (driver.span(cursor.span()), cursor.span().end);
        if let Some(kind) = item {
            chunk.items.push((kind, span.start.wrapping_sub(start)..span.end.wrapping_sub(start)));
            // A checkpoint holds the modes and the state, so nothing else may be pending at one.
            let pending = end <= start || end == cursor.input().len();
            let pending = pending || driver.queue.extent().0 > 0; //if queue
            let pending = pending || driver.stalls.matter_at(end); //if steering
            if pending {
                continue;
            }
        }
        let done = item.is_none() || in_step(end, &driver);
        if done || chunk.is_full() {
            let seen = core::mem::take(&mut driver.seen);
            driver.seen.look(seen.reach.max(driver.walker.reach).max(end + t.lookahead));
            let reach = if seen.all { usize::MAX } else { driver.seen.reach - start };
            chunks.push(Place { start, first: 0, reach, located: seen.located }, chunk);
            if done {
                return (chunks, item.is_some());
            }
            (start, chunk) = (end, Chunk::new((driver.modes.clone(), driver.state.clone()), driver.modes.below.len()));
        }
    }
}
