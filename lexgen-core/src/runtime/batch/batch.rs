//! Lexing a whole input at once, into arrays of kinds and spans.

use super::ahead::{Ahead, Listed}; //if lanes
use super::cursor::Cursor;
use super::driver::Driver;
use super::exits::MORE; //if more
use super::exits::{END, Ending, Exit, Match, SKIP, SLOW};
use super::generated::{BARE_CODES, TABLES};
use super::hints::rarely;
use super::marks::NO_KIND;
use super::text::{Text, bytes};
use alloc::vec::Vec;
use core::ops::Range;

/// How many items the `match` scanner finds between two tests for room.
const STRETCH: usize = 512;

#[derive(Default)]
pub struct Batch {
    pub items: Arrays,
    pub too_long: bool,
    //if lanes
    /// Kept for its allocations.
    ahead: Ahead,
}

/// The first `len` entries are items. The rest is room, so that writing needs no `push`.
#[derive(Default)]
pub struct Arrays {
    codes: Vec<u16>,
    spans: Vec<[u32; 2]>,
    len: usize,
}

/// The code of an item, or what to do for want of one.
pub enum Step {
    Item(u16),
    GoOn,
    End,
}

/// What a batch makes of an exit, where it runs no code.
#[inline(always)]
pub fn step<S, Q>(driver: &mut Driver<S, Q>, cursor: &mut Cursor, exit: Exit) -> Step {
    match TABLES.effect(exit).map_or(exit, |effect| effect.gives) {
        kind if kind < TABLES.kinds => Step::Item(kind as u16),
        END => Step::End,
        SKIP => Step::GoOn,
        //if more
        MORE => {
            driver.keep_text(cursor);
            Step::GoOn
        }
        _ => Step::Item(NO_KIND),
    }
}

impl Batch {
    /// Replaces the items with those of `text`. `holds` tests a rule's condition, and `step` takes
    /// each match that is not *bare*: simply an item.
    #[inline(always)]
    pub fn fill<'s, S, Q>(
        &mut self,
        driver: &mut Driver<S, Q>,
        text: &'s Text,
        holds: impl Fn(usize, &S) -> bool,
        mut step: impl FnMut(&mut Driver<S, Q>, &mut Cursor<'s>, Exit) -> Step,
    ) {
        (self.items.len, self.too_long) = (0, u32::try_from(text.len()).is_err());
        if self.too_long {
            return self.items.push(NO_KIND, 0..0);
        }
        self.ahead.restart(text.len()); //if lanes
        let mut cursor = Cursor::new(text);
        loop {
            let exit = match self.take_bare(driver, &mut cursor) {
                Some(exit) => driver.settle(&TABLES, &mut cursor, Ending::Last, exit, &holds),
                None => driver.next(&TABLES, &mut cursor, Ending::Last, &holds),
            };
            match step(driver, &mut cursor, exit) {
                Step::Item(code) => self.items.push(code, driver.span(cursor.span())),
                Step::GoOn => {}
                Step::End => return,
            }
        }
    }

    /// Takes matches for as long as each is bare. Returns the exit of any other that it has moved
    /// the cursor to.
    #[inline(always)]
    fn take_bare<S, Q>(&mut self, driver: &Driver<S, Q>, cursor: &mut Cursor) -> Option<Exit> {
        let is_plain = !driver.is_keeping();
        let is_plain = is_plain && !driver.queue.is_busy(); //if queue
        let is_plain = is_plain && cursor.span().end >= driver.walker.all_until; //if conditions
        let mut exit = is_plain.then_some(SKIP)?;
        while exit == SKIP {
            let (input, pos) = (bytes(cursor.input()), cursor.span().end);
            let stop = input.len();
            let stop = stop.min(self.ahead.resume_at); //if lanes
            //if lanes
            if pos >= stop {
                let (last, count) = self.items.take_listed(&self.ahead.list_after(input, pos, &driver.modes)?);
                self.ahead.pass(count);
                cursor.set(last.1..last.2);
                exit = last.0;
                continue;
            }
            exit = self.items.take_by_match(driver, cursor, (pos < stop).then_some(stop)?);
        }
        Some(exit)
    }
}

impl Clone for Batch {
    fn clone(&self) -> Self {
        let items = Arrays { codes: self.items.codes().to_vec(), spans: self.items.spans().to_vec(), ..self.items };
        Batch { items, too_long: self.too_long, ..Batch::default() }
    }
}

impl Arrays {
    #[inline]
    pub fn codes(&self) -> &[u16] {
        &self.codes[..self.len]
    }

    #[inline]
    pub fn spans(&self) -> &[[u32; 2]] {
        &self.spans[..self.len]
    }

    //if lanes
    /// Returns the first match that is not bare, or a skip up to where it stopped, and how many it took.
    #[inline(always)]
    fn take_listed(&mut self, &Listed { exits, spans: found, base }: &Listed) -> (Match, usize) {
        // Counting first leaves copies with no branch, which the compiler turns into vectors.
        let are_kinds = |exits: &&[Exit; 16]| exits.iter().fold(true, |all, &exit| all & (exit < TABLES.kinds));
        let kinds = 16 * exits.as_chunks().0.iter().take_while(are_kinds).count();
        let (codes, spans) = self.room(exits.len());
        for (&exit, code) in exits[..kinds].iter().zip(&mut *codes) {
            *code = exit as u16;
        }
        let others = exits[kinds..].iter().map_while(|&exit| bare_code(exit)).zip(&mut codes[kinds..]);
        let count = kinds + others.map(|(kind, code)| *code = kind).count();
        for (&offset, whole) in found[..count].as_flattened().iter().zip(spans.as_flattened_mut()) {
            *whole = base as u32 + u32::from(offset);
        }
        self.len += count;
        let (exit, last) = if exits[count] == SLOW { (SKIP, count - 1) } else { (exits[count], count) };
        let [start, end] = found[last].map(|offset| base + offset as usize);
        ((exit, start, end), last + 1)
    }

    /// Takes bare matches from the `match` scanner, while they start before `stop`. Returns the exit
    /// of the first other, or `SKIP`.
    #[inline(always)]
    fn take_by_match<S, Q>(&mut self, driver: &Driver<S, Q>, cursor: &mut Cursor, stop: usize) -> Exit {
        let (mut at, mode, until, mut count) = (*cursor, driver.modes.current, driver.memo_until(), 0);
        let (codes, spans) = self.room((stop - at.span().end).min(STRETCH));
        let last = loop {
            if at.span().end >= stop || count >= codes.len().min(spans.len()) {
                break SKIP;
            }
            let exit = at.scan(mode, until, true);
            match bare_code(exit) {
                Some(kind) => {
                    (codes[count], spans[count]) = (kind, [at.span().start as u32, at.span().end as u32]);
                    count += 1;
                }
                None if exit == SKIP => {}
                None => break exit,
            }
        };
        (self.len, *cursor) = (self.len + count, at);
        last
    }

    #[inline(always)]
    fn push(&mut self, code: u16, span: Range<usize>) {
        let (codes, spans) = self.room(1);
        (codes[0], spans[0]) = (code, [span.start, span.end].map(|offset| u32::try_from(offset).unwrap_or(u32::MAX)));
        self.len += 1;
    }

    /// Each array from `len` on, `count` entries long.
    #[inline(always)]
    fn room(&mut self, count: usize) -> (&mut [u16], &mut [[u32; 2]]) {
        let room = self.len..self.len + count;
        if self.codes.len() < room.end {
            let len = rarely(room.end + room.end / 8 + 16);
            self.codes.resize(len, 0);
            self.spans.resize(len, [0; 2]);
        }
        (&mut self.codes[room.clone()], &mut self.spans[room])
    }
}

#[inline(always)]
fn bare_code(exit: Exit) -> Option<u16> {
    if exit < TABLES.kinds {
        return Some(exit as u16);
    }
    BARE_CODES.get(usize::try_from(exit - TABLES.kinds).ok()?).copied().filter(|&kind| kind != NO_KIND)
}
