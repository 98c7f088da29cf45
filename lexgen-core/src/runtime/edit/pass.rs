//! Lexing a stretch of a document into chunks.

use super::chunks::{Chunk, Chunks, Place};
use super::cursor::Cursor;
use super::driver::Driver;
use super::excerpt::Excerpt;
use super::modes::Modes;
use super::seen::Seen;
use super::tables::{LOOKBEHIND, Tables};
use super::text::is_boundary;

/// All that is needed to lex on from a place.
pub type Checkpoint<S> = (Modes, S);

/// Moves to the next item, and gives its kind as `Item` has it.
pub type NextKind<S, Q> = for<'s> fn(&mut Driver<S, Q>, &mut Cursor<'s>) -> Option<u32>;

/// A lexer at a checkpoint, which lies at the offset `start` of the document.
#[inline(always)]
pub fn resume<'s, S: Clone, Q>(
    excerpt: Excerpt<'s>,
    start: usize,
    (modes, state): &Checkpoint<S>,
) -> Option<(Driver<S, Q>, Cursor<'s>)> {
    let pos = start.checked_sub(excerpt.start)?;
    let limit = if excerpt.end() == excerpt.document_len { usize::MAX } else { excerpt.text.len() };
    let mut driver = Driver::new(modes.clone(), state.clone());
    driver.seen = Seen { start: excerpt.start, limit, ..Seen::default() };
    Some((driver, Cursor::at(excerpt.text, pos..pos)?))
}

pub enum Stop {
    AtEnd,
    InStep,
    /// The chunk at hand needs more of the document.
    Short(Seen),
}

pub struct Pass<S> {
    done: Chunks<Checkpoint<S>>,
    /// The chunk at hand.
    chunk: Chunk<Checkpoint<S>>,
    place: Place,
    /// How far into the document the table scanner had looked before that chunk.
    walked: usize,
}

impl<S: Clone> Pass<S> {
    #[inline(always)]
    pub fn new(document_len: usize, place: Place, checkpoint: Checkpoint<S>) -> Self {
        let depth = checkpoint.0.below.len();
        Pass { done: Chunks::new(document_len), chunk: Chunk::new(checkpoint, depth), place, walked: 0 }
    }

    /// Lexes from the start of the chunk at hand, until the end or until `in_step` approves of the
    /// lexer's offset, modes and state. `None` if the excerpt has no such start.
    #[inline(always)]
    pub fn lex<Q>(
        &mut self,
        t: &Tables,
        excerpt: Excerpt,
        next: NextKind<S, Q>,
        mut in_step: impl FnMut(usize, &Driver<S, Q>) -> bool,
    ) -> Option<Stop> {
        let (mut driver, mut cursor) = resume(excerpt, self.place.start, &self.chunk.checkpoint)?;
        driver.walker.reach = self.walked.saturating_sub(excerpt.start);
        self.chunk.items.clear();
        loop {
            let item = next(&mut driver, &mut cursor);
            let (start, end) = (self.place.start, excerpt.start + cursor.span().end);
            if let Some(kind) = item {
                let span = driver.stream_span(cursor.span());
                let in_chunk = |offset: u64| (offset as usize).wrapping_sub(start);
                self.chunk.items.push((kind, in_chunk(span.start)..in_chunk(span.end)));
                // A checkpoint holds the modes and the state, so nothing else may be pending at one.
                let pending = end <= start || end == excerpt.end();
                let pending = pending || driver.queue.extent().0 > 0; //if queue
                let pending = pending || driver.stalls.matter_at(end); //if steering
                if pending {
                    continue;
                }
            }
            let done = item.is_none() || in_step(end, &driver);
            if !done && !self.chunk.is_full() {
                continue;
            }
            // What has been seen only grows, so one test serves the whole chunk.
            let seen = driver.seen_so_far(t, &cursor);
            if seen.is_short() {
                return Some(Stop::Short(seen));
            }
            let reach = if seen.all { usize::MAX } else { excerpt.start + seen.reach - start };
            self.place = Place { reach, located: seen.located, front: seen.front, ..self.place };
            if done {
                return Some(if item.is_some() { Stop::InStep } else { Stop::AtEnd });
            }
            let chunk = Chunk::new((driver.modes.clone(), driver.state.clone()), driver.modes.below.len());
            self.done.push(self.place, core::mem::replace(&mut self.chunk, chunk));
            (self.place.start, self.place.lead) = (end, lead(&cursor));
            self.walked = excerpt.start + driver.walker.reach;
            driver.seen = Seen { located: false, front: false, all: false, ..seen };
        }
    }

    #[inline(always)]
    pub fn finish(mut self) -> Chunks<Checkpoint<S>> {
        self.done.push(self.place, self.chunk);
        self.done
    }
}

/// The `Place::lead` of a chunk that starts at the cursor's end.
#[inline]
fn lead(cursor: &Cursor) -> u8 {
    let end = cursor.span().end;
    (LOOKBEHIND..end).find(|&len| is_boundary(cursor.input(), end - len)).unwrap_or(end) as u8
}
