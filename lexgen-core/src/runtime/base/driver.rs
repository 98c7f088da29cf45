//! All of a lexer but its cursor, and all that rules do without the user's code.
//!
//! This is where the layers meet: each keeps its own state in a field here.

use super::cursor::Cursor;
use super::dropped::Dropped; //if stream
use super::exits::GUARDED; //if conditions
use super::exits::QUEUED; //if queue
use super::exits::STARVED; //if stream
use super::exits::{END, Ending, Exit, NO_MATCH, SKIP, SLOW};
use super::exits::{MORE, UNFINISHED}; //if more
use super::hints::rarely;
use super::lines::locate;
use super::memory::Memory;
use super::modes::Modes;
use super::queue::Queue; //if queue
use super::replay::Replay; //if replay
use super::seen::Seen; //if edit
use super::stalls::Stalls; //if steering
use super::tables::Effect; //if more & queue
use super::tables::{Change, Tables};
use super::text::{Text, bytes};
use super::walk::Walker; //if walk
use core::ops::Range;

/// `S` is the user's state, and `Q` the tokens that actions queue.
#[derive(Clone)]
pub struct Driver<S, Q> {
    pub state: S,
    pub modes: Modes,
    //if modes
    /// How much of the stack of modes is as it was at the last peek.
    pub unchanged: usize,
    /// Where lines were last counted.
    pub lines: Memory,
    //if after
    /// The class of the previous token as it was before the last item.
    pub second_last: u8,
    pub walker: Walker, //if walk
    pub eof: Eof,       //if eof
    //if more
    /// Where the text that `more` is keeping starts.
    pub kept: Option<usize>,
    //if more
    /// How much of the last item is such text.
    pub joined: usize,
    //if more & queue
    /// `more` has kept text, so the queue waits. Past a skip that does nothing else, it waits on.
    held: bool,
    pub stalls: Stalls,                         //if steering
    pub queue: Queue<Q>,                        //if queue
    pub no_queue: core::marker::PhantomData<Q>, //if !queue
    pub dropped: Dropped,                       //if stream
    pub replay: Replay,                         //if replay
    pub seen: Seen,                             //if edit
    //if reports_groups
    /// The exit and the match of the last token that code gave.
    pub given: Option<(Exit, Range<usize>)>,
}

//if eof
/// Whether an `eof` rule may match.
#[derive(Clone, Copy, PartialEq)]
pub enum Eof {
    Due,
    /// Not until a pop, or until the lexer has gone back from the end.
    Matched,
    /// The lexer has returned `None`.
    Never,
}

impl<S, Q> Driver<S, Q> {
    #[inline(always)]
    pub fn new(modes: Modes, state: S) -> Self {
        Driver {
            state,
            held: false, //if more & queue
            modes,
            unchanged: 0, //if modes
            lines: Memory::default(),
            second_last: 0,                      //if after
            walker: Walker::new(),               //if walk
            eof: Eof::Due,                       //if eof
            kept: None,                          //if more
            joined: 0,                           //if more
            stalls: Stalls::default(),           //if steering
            queue: Queue::new(),                 //if queue
            no_queue: core::marker::PhantomData, //if !queue
            dropped: Dropped::NOTHING,           //if stream
            replay: Replay::default(),           //if replay
            seen: Seen::default(),               //if edit
            given: None,                         //if reports_groups
        }
    }

    /// Starts afresh in the same input. What is known of its lines and dead ends still holds.
    #[inline]
    pub fn restart(&mut self, modes: Modes) {
        self.modes = modes;
        self.second_last = 0; //if after
        self.eof = Eof::Due; //if eof
        self.kept = None; //if more
        self.held = false; //if more & queue
        self.stalls = Stalls::default(); //if steering
        self.queue = Queue::new(); //if queue
    }

    /// Moves to the next item, or to the next match of a rule that has code. `SKIP` says to go on.
    /// `holds` tests a rule's condition.
    #[inline(always)]
    pub fn next(&mut self, t: &Tables, cursor: &mut Cursor, ending: Ending, holds: impl Fn(usize, &S) -> bool) -> Exit {
        //if replay | queue
        if let Some(exit) = self.pending() {
            return exit;
        }
        let exit = self.scan(cursor); //if !stream & !conditions
        let exit = if self.must_walk(cursor) { SLOW } else { self.scan(cursor) }; //if stream | conditions
        self.settle(t, cursor, ending, exit, holds)
    }

    //if replay | queue
    /// What comes before the next match: an action that has waited, or the queue.
    #[inline(always)]
    pub fn pending(&mut self) -> Option<Exit> {
        //if replay
        if let Some(exit) = self.replay.waiting.take() {
            return Some(exit);
        }
        let held = false; //if queue & !more
        let held = self.held; //if queue & more
        //if queue
        if self.queue.is_busy() && rarely(&mut self.queue).has_next() && !held {
            return Some(QUEUED);
        }
        None
    }

    //if stream | conditions
    /// Whether the next token is the table scanner's. If so, the cursor is where it starts.
    #[inline(always)]
    pub fn must_walk(&self, cursor: &mut Cursor) -> bool {
        let must = cursor.span().end < self.walker.all_until;
        if must {
            rarely(cursor).collapse();
        }
        must
    }

    /// Moves to the `match` scanner's next match. With `SLOW`, the cursor is where that token starts.
    #[inline(always)]
    pub fn scan(&self, cursor: &mut Cursor) -> Exit {
        cursor.scan(self.modes.start(), self.memo_until(), !self.is_keeping())
    }

    /// Makes the match that a scanner has moved the cursor to the true one, and does what its rule
    /// does, short of its code.
    #[inline(always)]
    pub fn settle(
        &mut self,
        t: &Tables,
        cursor: &mut Cursor,
        ending: Ending,
        mut exit: Exit,
        holds: impl Fn(usize, &S) -> bool,
    ) -> Exit {
        //if conditions
        // Only the tables know that a rule can be off. A winner that is on would also have won among fewer.
        if t.effect(exit).and_then(|effect| effect.condition).is_some_and(|at| !holds(at, &self.state)) {
            // They alone keep time linear within the text that was just read in vain.
            (self.walker.all_until, exit) = (cursor.span().end, SLOW);
        }
        if exit == SLOW {
            self.walker.switch(t, |at| holds(at, &self.state)); //if conditions
            exit = if cursor.span().start == cursor.input().len() { END } else { self.slow(t, cursor, ending) };
            //if eof | more | stream
            if exit == END {
                exit = self.at_end(t, cursor, ending);
            }
            //if stream
            if exit == STARVED {
                return exit;
            }
        }
        //if more
        {
            let matched = cursor.span();
            self.kept.take().into_iter().for_each(|start| cursor.set(start..matched.end));
            self.joined = matched.start - cursor.span().start;
        }
        //if more & queue
        if self.held {
            let only_skips = |effect: &Effect| {
                effect.gives == SKIP && !effect.has_code && core::matches!(effect.change, Change::Stay)
            };
            self.held = exit == SKIP || t.effect(exit).is_some_and(only_skips);
        }
        //if effects
        if let Some(effect) = t.effect(exit).filter(|_| exit >= t.settled) {
            self.seen.look(cursor.span().end + t.lookahead); //if edit
            //if splits
            cursor.set(cursor.span().start..t.split(effect.split, bytes(cursor.input()), self.matched(cursor)));
            exit = self.change(t, effect.change).err().unwrap_or(if effect.has_code { exit } else { effect.gives });
        }
        //if more
        if exit == MORE {
            self.keep_text(cursor);
            return SKIP;
        }
        exit
    }

    /// Takes over where the `match` scanner stops, before the end of the input. The call gets
    /// copies, as a lexer whose address is never taken can live in registers.
    #[inline(always)]
    fn slow(&mut self, t: &Tables, cursor: &mut Cursor, ending: Ending) -> Exit {
        let mut copy = *cursor;
        let exit = unmatched(t, &mut copy); //if !walk
        let exit = self.walker.on_copy(|walker| walker.next(t, &mut copy, ending, t.row(self.modes.start()))); //if walk
        cursor.follow(&copy);
        exit
    }

    //if eof | more | stream
    #[inline(always)]
    fn at_end(&mut self, t: &Tables, cursor: &Cursor, ending: Ending) -> Exit {
        //if stream
        if ending != Ending::Last {
            return STARVED;
        }
        //if eof
        if self.eof == Eof::Due {
            self.eof = Eof::Matched;
            let exit = t.eof[t.row(self.modes.start())];
            let exit = self.walker.choose(t, exit, bytes(cursor.input()), cursor.span().end); //if conditions
            if exit != NO_MATCH {
                return exit;
            }
        }
        //if more
        if self.kept.is_some_and(|kept| kept < cursor.span().end) {
            return UNFINISHED;
        }
        //if queue
        if self.queue.has_next() {
            return QUEUED;
        }
        self.eof = Eof::Never; //if eof
        END
    }

    /// An error changes nothing.
    #[inline(always)]
    pub fn change(&mut self, t: &Tables, change: Change) -> Result<(), Exit> {
        self.modes.change(t, change)?;
        //if modes
        if let Change::Pop = change {
            self.unchanged = self.unchanged.min(self.modes.below.len());
        }
        //if eof
        if core::matches!((change, self.eof), (Change::Pop, Eof::Matched)) {
            self.eof = Eof::Due;
        }
        Ok(())
    }

    /// Before this offset, the `match` scanner must leave to the memo any token that can run on and then fail.
    #[inline(always)]
    pub fn memo_until(&self) -> usize {
        return self.walker.memo.until; //if memo
        return 0; //if !memo
    }

    //if edit
    /// All that the actions and both scanners have looked at.
    #[inline(always)]
    pub fn seen_so_far(&self, t: &Tables, cursor: &Cursor) -> Seen {
        Seen { reach: self.seen.reach.max(self.walker.reach).max(cursor.span().end + t.lookahead), ..self.seen }
    }

    //if more
    /// Keeps the last item's text, as the front of the next.
    #[inline(always)]
    pub fn keep_text(&mut self, cursor: &Cursor) {
        self.kept = Some(cursor.span().start);
        self.held = true; //if queue
    }

    //if stream
    /// Whether `settle` has nothing to do for a plain token.
    #[inline(always)]
    pub fn is_plain(&self) -> bool {
        let is_plain = true;
        let is_plain = self.kept.is_none() && self.joined == 0; //if more
        let is_plain = is_plain && !self.held; //if more & queue
        is_plain
    }

    /// Whether `more` is keeping text.
    #[inline(always)]
    pub fn is_keeping(&self) -> bool {
        return self.kept.is_some(); //if more
        return false; //if !more
    }

    //if code | more | splits
    /// The rule's own match, which is the last item less the text that `more` had kept.
    #[inline(always)]
    pub fn matched(&self, cursor: &Cursor) -> Range<usize> {
        return cursor.span().start + self.joined..cursor.span().end; //if more
        return cursor.span(); //if !more
    }

    /// The text of `matched`.
    #[inline(always)]
    pub fn own_text<'s>(&self, cursor: &Cursor<'s>) -> &'s [u8] {
        return &bytes(cursor.text())[self.joined..]; //if more
        return bytes(cursor.text()); //if !more
    }

    //if steering
    /// To be called after a rule's code, whose own match began at `from`. If actions keep giving
    /// back all their text, this takes a character for the error.
    #[inline(always)]
    pub fn is_stuck(&mut self, cursor: &mut Cursor, from: usize, keeps: bool) -> bool {
        let stalled = cursor.span().end <= from;
        if !(stalled && rarely(true) || keeps) {
            return false;
        }
        let is_stuck = self.stalls.is_stuck(self.absolute(cursor.span()), self.modes.below.len(), stalled);
        self.eof = if is_stuck && cursor.rest().is_empty() { Eof::Matched } else { self.eof }; //if eof
        cursor.bump(is_stuck.into());
        is_stuck
    }

    /// A span of the bytes at hand, counted from the very start of the input.
    #[inline(always)]
    pub fn absolute(&self, span: Range<usize>) -> Range<u64> {
        let span = self.seen.start + span.start..self.seen.start + span.end; //if edit
        return self.dropped.len + span.start as u64..self.dropped.len + span.end as u64; //if stream
        return span.start as u64..span.end as u64; //if !stream
    }

    /// The span of the last item in the bytes at hand. That of a queued token may lie outside them.
    #[inline(always)]
    pub fn span(&self, span: Range<usize>) -> Range<usize> {
        //if queue
        if let Some(shown) = &self.queue.shown {
            let local = |offset: u64| offset.saturating_sub(self.absolute(0..0).start) as usize;
            return rarely(local(shown.start)..local(shown.end));
        }
        span
    }

    //if stream | edit
    /// As `span`, counted from the very start of the input.
    #[inline(always)]
    pub fn stream_span(&self, span: Range<usize>) -> Range<u64> {
        //if queue
        if let Some(shown) = &self.queue.shown {
            return rarely(shown.clone());
        }
        self.absolute(span)
    }

    /// The text of the last item.
    #[inline(always)]
    pub fn text<'s>(&self, cursor: &Cursor<'s>) -> &'s Text {
        //if queue
        if self.queue.shown.is_some() {
            return cursor.input().get(self.span(cursor.span())).unwrap_or_default();
        }
        cursor.text()
    }

    /// The line and column of the character that holds `offset`.
    #[inline]
    pub fn line_col(&self, t: &Tables, input: &[u8], offset: usize) -> (u64, u64) {
        let origin = 0; //if !stream
        let origin = self.dropped.origin; //if stream
        let place = locate(t, input, origin, &self.lines, offset);
        return self.dropped.after((place.line as u64, place.col as u64)); //if stream
        return (place.line as u64, place.col as u64); //if !stream
    }
}

//if !walk
/// With no table scanner, the `match` scanner stops only where no rule matches.
#[cold]
#[inline(never)]
fn unmatched(t: &Tables, cursor: &mut Cursor) -> Exit {
    cursor.bump(1);
    if cursor.span().start == 0 && t.is_bom(bytes(cursor.text())) { SKIP } else { NO_MATCH }
}
