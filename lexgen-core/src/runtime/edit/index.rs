//! Keeping the items of a document up to date as it is edited.

use super::chunks::{Chunks, Edit, Place};
use super::cursor::Cursor;
use super::driver::Driver;
use super::excerpt::{Document, Excerpt};
use super::modes::Modes;
use super::pass::{Checkpoint, NextKind, Pass, Stop, resume};
use super::tables::Tables;
use super::text::Text;
use core::ops::Range;

/// An excerpt goes this far past where the lexer should be back in step, for an action that peeks.
const MARGIN: usize = 64;

#[derive(Clone)]
pub struct Index<S>(pub Chunks<Checkpoint<S>>);

impl<S: Clone + PartialEq> Index<S> {
    #[inline(always)]
    pub fn new<Q>(t: &Tables, text: &Text, state: S, next: NextKind<S, Q>) -> Self {
        let mut pass = Pass::new(text.len(), Place::default(), (Modes::new(0), state));
        pass.lex(t, Excerpt::whole(text), next, |_, _| false);
        Index(pass.finish())
    }

    /// Returns the old and the new indexes of the items that changed, and the bytes that hold them and the edit.
    #[inline(always)]
    pub fn edit<Q>(
        &mut self,
        t: &Tables,
        mut document: impl Document,
        replaced: Range<usize>,
        next: NextKind<S, Q>,
    ) -> Option<[Range<usize>; 3]> {
        let old = &mut self.0;
        let new_end = document.len().checked_sub(old.text_len.checked_sub(replaced.end)?)?;
        let edit = Edit { old: replaced, new_end };
        if edit.old.start > edit.old.end.min(new_end) {
            return None;
        }
        let (first, earliest) = old.touched(&edit);
        let mut pass = Pass::new(document.len(), old.places[first], old.chunks[first].checkpoint.clone());
        let mut wanted =
            old.places[first].needs_from()..old.moved(earliest, &edit).saturating_add(t.lookahead + MARGIN);
        let stale = loop {
            let (excerpt, mut kept) = (document.excerpt(wanted.clone())?, earliest);
            if !excerpt.has_boundary(edit.old.start) || !excerpt.has_boundary(new_end) {
                return None;
            }
            let stop = pass.lex(t, excerpt, next, |pos, driver| {
                while old.moved(kept, &edit) < pos {
                    kept += 1;
                }
                let same = |(modes, state): &Checkpoint<S>| *modes == driver.modes && *state == driver.state;
                old.moved(kept, &edit) == pos && same(&old.chunks[kept].checkpoint)
            });
            match stop? {
                Stop::InStep => break first..kept,
                Stop::AtEnd => break first..old.chunks.len(),
                Stop::Short(seen) if seen.front && wanted.start > 0 => wanted.start = 0,
                Stop::Short(seen) if seen.all => wanted.end = usize::MAX,
                // Doubling keeps the time that is spent in vain linear.
                Stop::Short(_) => wanted.end = excerpt.end().saturating_add(excerpt.end() - old.places[first].start),
            }
        };
        let (old, new) = old.splice(stale, pass.finish(), &edit);
        let spans = self.0.items(new.start).take(new.len());
        let bytes =
            spans.fold(edit.old.start..new_end, |all, (_, span)| all.start.min(span.start)..all.end.max(span.end));
        Some([old, new, bytes])
    }

    /// The bytes that were looked at for the chunk that holds item number `item`.
    pub fn needs(&self, item: usize) -> Option<Range<usize>> {
        let place = self.0.places[self.0.holding(item)];
        (item < self.0.len).then(|| place.needs_from()..place.start.saturating_add(place.reach))
    }

    /// A lexer whose next item is number `item`.
    #[inline(always)]
    pub fn before<'s, Q>(
        &self,
        excerpt: Excerpt<'s>,
        item: usize,
        next: NextKind<S, Q>,
    ) -> Option<(Driver<S, Q>, Cursor<'s>)> {
        if item >= self.0.len || excerpt.document_len != self.0.text_len {
            return None;
        }
        let chunk = self.0.holding(item);
        let (mut driver, mut cursor) = resume(excerpt, self.0.places[chunk].start, &self.0.chunks[chunk].checkpoint)?;
        for _ in self.0.places[chunk].first..item {
            next(&mut driver, &mut cursor)?;
        }
        Some((driver, cursor))
    }
}
