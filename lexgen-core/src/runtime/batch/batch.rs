//! Lexing a whole input at once, into records of kinds and spans.

use super::ahead::Ahead;
use super::bare::bare_code;
use super::cursor::Cursor;
use super::driver::Driver;
use super::exits::MORE; //if more
use super::exits::{END, Ending, Exit, NO_MATCH, SKIP};
use super::generated::MARK_KINDS; //if after
use super::generated::TABLES;
use super::marks::NO_KIND;
use super::modes::Modes;
use super::pieces::Pieces;
use super::records::{Record, Records};
use super::tables::TRIVIA; //if after
use super::text::{Text, bytes};

/// How many bytes the `match` scanner takes between two tests for room. A record holds any length within it.
const STRETCH: usize = 8 << 10;

#[derive(Default)]
pub struct Batch {
    pub items: Pieces,
    pub too_long: bool,
    /// Kept for its allocations.
    pub ahead: Ahead,
    //if threads
    /// For tests: the least length of a part. The caller then does the helpers' work first, so that no race decides
    /// which parts are joined.
    pub rehearsal: Option<usize>,
}

impl Batch {
    /// Drops the items. False if an input of `len` bytes is refused.
    #[inline]
    pub fn begin(&mut self, len: usize) -> bool {
        self.items.own.clear();
        self.items.splices.clear(); //if threads
        self.ahead.restart(0..len);
        self.too_long = u32::try_from(len).is_err();
        if self.too_long {
            self.items.own.push(NO_KIND, 0..0);
        }
        !self.too_long
    }

    //if !batch_runs_code
    /// Replaces the items with those of `text`, and runs no code.
    #[inline]
    pub fn fill(&mut self, text: &Text) {
        if self.begin(text.len()) {
            let (driver, cursor) = (&mut Driver::<(), ()>::new(Modes::new(0), ()), &mut Cursor::new(text));
            advance(&mut self.items.own, &mut self.ahead, driver, cursor, usize::MAX, |_, ()| true, step);
        }
    }
}

impl Clone for Batch {
    fn clone(&self) -> Self {
        Batch { items: self.items.clone(), too_long: self.too_long, ..Batch::default() }
    }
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

/// Adds items up to the first that ends at `until` or later. False if the input ends before that.
/// `holds` tests a rule's condition, and `step` takes each match that is not bare.
#[inline(always)]
pub fn advance<'s, S, Q>(
    items: &mut Records,
    ahead: &mut Ahead,
    driver: &mut Driver<S, Q>,
    cursor: &mut Cursor<'s>,
    until: usize,
    holds: impl Fn(usize, &S) -> bool,
    mut step: impl FnMut(&mut Driver<S, Q>, &mut Cursor<'s>, Exit) -> Step,
) -> bool {
    loop {
        let is_plain = !driver.is_keeping();
        let is_plain = is_plain && !driver.queue.is_busy(); //if queue
        let is_plain = is_plain && cursor.span().end >= driver.walker.all_until; //if conditions
        let exit = if is_plain {
            let exit = take_bare(items, ahead, driver, cursor, until);
            driver.settle(&TABLES, cursor, Ending::Last, exit, &holds)
        } else {
            driver.next(&TABLES, cursor, Ending::Last, &holds)
        };
        match step(driver, cursor, exit) {
            Step::Item(code) => {
                items.push(code, driver.span(cursor.span()));
                driver.modes.pass(&TABLES, code.into()); //if after
            }
            Step::GoOn => continue,
            Step::End => return false,
        }
        if cursor.span().end >= until {
            return true;
        }
    }
}

/// Records some bare matches that end before `until`. Moves to the match after them, and returns its exit.
#[inline(always)]
fn take_bare<S, Q>(
    items: &mut Records,
    ahead: &mut Ahead,
    driver: &mut Driver<S, Q>,
    cursor: &mut Cursor,
    until: usize,
) -> Exit {
    let (input, mut pos) = (bytes(cursor.input()), cursor.span().end);
    if pos >= ahead.resume_at() {
        let before = items.len; //if after
        let (exit, start, end) = ahead.take(input, pos, until, &driver.modes, items);
        pass_last(&mut driver.modes, &items.items()[before..]); //if after
        cursor.set(start..end);
        if exit != SKIP {
            return exit;
        }
        pos = end;
    }
    let stop = until.min(ahead.resume_at()).min(pos.saturating_add(STRETCH));
    // No match is empty, so this is enough.
    let room = items.room(stop.min(input.len()).saturating_sub(pos));
    let memo_until = driver.memo_until();
    let (count, exit) = take_by_match(room, cursor, &mut driver.modes, memo_until, stop);
    items.len += count;
    exit
}

//if after
/// Notes that these items have come out.
#[inline]
fn pass_last(modes: &mut Modes, records: &[Record]) {
    let kind = |record: &Record| {
        record
            .code()
            .checked_sub(TABLES.kinds as usize)
            .map_or(record.code(), |mark| MARK_KINDS.get(mark).map_or(usize::MAX, |&kind| kind.into()))
    };
    let mut classes = records.iter().rev().filter_map(|record| TABLES.previous_classes.get(kind(record)));
    modes.previous = classes.find(|&&class| class != TRIVIA).map_or(modes.previous, |class| *class);
}

/// As `take_bare`, by the `match` scanner alone. Also returns how many it has recorded. In a function of
/// its own, the loop has all the registers.
#[inline(never)]
fn take_by_match(
    room: &mut [Record],
    cursor: &mut Cursor,
    modes: &mut Modes,
    memo_until: usize,
    stop: usize,
) -> (usize, Exit) {
    let (mut at, most, mut room) = (*cursor, room.len(), room.iter_mut());
    let last = loop {
        let exit = at.scan_in_line(modes.start(), memo_until, true);
        let span = at.span();
        match bare_code(exit) {
            Some(code) => {
                let Some(record) = (if span.end < stop { room.next() } else { None }) else {
                    // This is as good as its exit, and spares a register.
                    break if code == NO_KIND { NO_MATCH } else { code.into() };
                };
                *record = Record::new(code, (span.end - span.start) as u16, span.end as u32);
                modes.pass(&TABLES, code.into()); //if after
            }
            None if exit == SKIP && span.end < stop => {}
            None => break exit,
        }
    };
    *cursor = at;
    (most - room.len(), last)
}
