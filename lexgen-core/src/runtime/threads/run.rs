//! A lexer that can stop after any item, and be compared there with another.

use super::ahead::Ahead;
use super::batch::{advance, step};
use super::cursor::Cursor;
use super::driver::Driver;
use super::modes::Modes;
use super::records::Records;
use super::text::Text;

/// All that decides the items that follow, where no code runs.
#[derive(Clone, PartialEq)]
pub struct Place {
    /// Where the last item ends, or `ENDED`.
    pub pos: usize,
    pub modes: Modes,
}

/// As an offset: after the last item of the input.
pub const ENDED: usize = usize::MAX;

pub struct Run<'s> {
    driver: Driver<(), ()>,
    /// `None` once it has ended.
    cursor: Option<Cursor<'s>>,
}

impl<'s> Run<'s> {
    #[inline]
    pub fn at(text: &'s Text, pos: usize, modes: &Modes) -> Self {
        Run { driver: Driver::new(modes.clone(), ()), cursor: Cursor::at(text, pos..pos) }
    }

    /// Goes on from a later place. What it knows of dead ends still holds.
    #[inline]
    pub fn jump(&mut self, Place { pos, modes }: &Place) {
        self.cursor = self.cursor.and_then(|cursor| Cursor::at(cursor.input(), *pos..*pos));
        self.driver.modes.clone_from(modes);
    }

    #[inline]
    pub fn pos(&self) -> usize {
        self.cursor.map_or(ENDED, |cursor| cursor.span().end)
    }

    #[inline]
    pub fn modes(&self) -> &Modes {
        &self.driver.modes
    }

    /// Adds items until one ends at `until` or later.
    #[inline]
    pub fn advance(&mut self, items: &mut Records, ahead: &mut Ahead, mut until: usize) {
        while let Some(cursor) = self.cursor.as_mut().filter(|cursor| cursor.span().end < until) {
            if !advance(items, ahead, &mut self.driver, cursor, until, |_, ()| true, step) {
                self.cursor = None;
            } else if cursor.rest().is_empty() {
                // A place does not say whether `eof` is due, so none lies at the end.
                until = ENDED;
            }
        }
    }
}
