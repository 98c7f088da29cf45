//! A part of an input, lexed from a guess at where a token starts.

use super::ahead::Ahead;
use super::generated::TABLES;
use super::listing::by_code;
use super::modes::Modes;
use super::records::Records;
use super::run::{Place, Run};
use super::text::{Text, bytes, is_boundary};
use alloc::vec::Vec;
use core::ops::Range;

/// Each checkpoint is this many times as far into its part as the last.
const GROWTH: usize = 4;
/// The first is at most this far in. A line that starts before it is a better guess than the cut.
const FIRST_CHECKPOINT: usize = 256;
/// How many bytes are lexed between two looks at whether they are still wanted. A guess is in
/// doubt for as long.
const STRIDE: usize = 16 << 10;

/// `None` for the code of an error.
const KINDS: &[Option<()>] = &by_code(&[(); TABLES.kinds as usize]);

#[derive(Default)]
pub struct Part {
    pub items: Records,
    /// If the true lexer comes to one of these places, the items from there to the last are right.
    pub checkpoints: Vec<Checkpoint>,
}

pub struct Checkpoint {
    pub place: Place,
    /// How many items come before it.
    pub count: usize,
}

impl Part {
    /// Lexes `span` of the text from `modes`, for as long as `is_wanted`.
    #[inline]
    pub fn lex(
        &mut self,
        text: &Text,
        span: Range<usize>,
        modes: &Modes,
        ahead: &mut Ahead,
        is_wanted: &dyn Fn() -> bool,
    ) {
        let mut reach = FIRST_CHECKPOINT.min(span.len().div_ceil(GROWTH));
        let line = bytes(text)[span.start..].iter().take(reach).position(|&byte| byte == b'\n');
        let start = boundary(text, span.start + line.map_or(0, |len| len + 1));
        let mut run = Run::at(text, start, modes);
        self.items.clear();
        ahead.restart(start..span.end);
        while run.pos() < span.end && is_wanted() {
            let checkpoint = start.saturating_add(reach);
            let until = checkpoint.min(run.pos().saturating_add(STRIDE)).min(span.end);
            run.advance(&mut self.items, ahead, until);
            if run.pos() >= checkpoint {
                if reach <= STRIDE {
                    self.guess_again(text, start + reach / GROWTH..checkpoint, modes, ahead, &mut run);
                }
                self.add_checkpoint(&run);
                reach = reach.saturating_mul(GROWTH);
            }
        }
        self.add_checkpoint(&run);
        // Even if the guess was wrong, the parts then take about as much memory as the true items.
        self.items.shrink();
    }

    #[inline]
    fn add_checkpoint(&mut self, run: &Run) {
        let place = Place { pos: run.pos(), modes: run.modes().clone() };
        self.checkpoints.push(Checkpoint { place, count: self.items.len });
    }

    /// A lexer that starts inside a string may take all that is outside strings to be inside, and
    /// never recover. So after errors in `window`, this tries a start inside the longest item before
    /// it, and keeps that if it has fewer.
    #[inline]
    fn guess_again<'s>(
        &mut self,
        text: &'s Text,
        window: Range<usize>,
        modes: &Modes,
        ahead: &mut Ahead,
        run: &mut Run<'s>,
    ) {
        let errors = count_errors(&self.items, &window);
        if errors == 0 {
            return;
        }
        let spans = self.items.items().iter().map(|record| self.items.span(record));
        let Some(longest) = spans.take_while(|span| span.start < window.start).max_by_key(|span| span.len()) else {
            return;
        };
        let (mut other, mut items) = (Run::at(text, boundary(text, longest.start + 1), modes), Records::default());
        other.advance(&mut items, ahead, window.end);
        if count_errors(&items, &window) < errors {
            self.checkpoints.clear();
            self.items.clear();
            items.items().iter().for_each(|record| self.items.push(record.code() as u16, items.span(record)));
            *run = other;
        }
    }
}

/// The first boundary of a character from `pos` on.
#[inline]
fn boundary(text: &Text, pos: usize) -> usize {
    (pos..text.len()).find(|&pos| is_boundary(text, pos)).unwrap_or(text.len())
}

/// How many items are errors that end after the window's start.
#[inline]
fn count_errors(items: &Records, window: &Range<usize>) -> usize {
    let before = items.items().partition_point(|record| items.span(record).end <= window.start);
    items.items()[before..].iter().filter(|record| KINDS.get(record.code()).is_none_or(Option::is_none)).count()
}
