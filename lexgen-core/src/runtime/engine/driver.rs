//! Turns matches into tokens and errors.

use super::*;
use core::ops::{ControlFlow, Range};

type Lexed<T, E> = Result<T, TokenError<E>>;

/// A match with an exit below this one needs no `Cursor::settle`: its rule has at most some code.
const SETTLED: Exit = {
    let mut count = 0;
    while count < TABLES.effects.len() && TABLES.effects[count].only_gives() {
        count += 1;
    }
    TABLES.kinds + count as Exit
};

/// Whether there is so little code that each caller of `next` can have a copy of the choice of it.
const RUNS_HERE: bool = TABLES.effects.len() <= 6 && !Replay::POSSIBLE;

/// All of a lexer but its input.
pub struct Driver<S, Q> {
    pub cursor: Cursor,
    pub state: S,
    pub queued: Queued<Q>,
    pub replay: Replay,
    /// For a program that prints groups: the exit and the match of the last token that code gave.
    pub given: [Option<(Exit, Range<usize>)>; REPORTS_GROUPS as usize],
}

/// The tokens that actions have queued.
#[derive(Clone)]
pub struct Queued<Q> {
    pub tokens: Queue<(Q, Option<Range<u64>>)>,
    /// There are tokens, or the last item was one. Any action that hands `lex` to a function may
    /// queue, so one test must tell that it has not.
    pub busy: bool,
    /// An action has kept its text, so the queue waits for the item that the text goes into.
    pub held: bool,
    /// The span of the last item, if it was queued with one.
    pub shown: Option<Range<u64>>,
    /// No span in the queue starts before this.
    pub earliest: u64,
}

impl<Q> Queued<Q> {
    #[inline(always)]
    pub fn new() -> Self {
        Queued { tokens: Queue::new(), busy: false, held: false, shown: None, earliest: u64::MAX }
    }
}

/// How the code of a rule ended.
pub enum Outcome<T, E> {
    Give(T),
    Fail(TokenCause<E>),
    Skip,
    More,
    /// It waits for more of a stream.
    Starved,
}

impl<S: Holder, Q> Driver<S, Q> {
    #[inline(always)]
    pub fn new(offset: usize, modes: Modes, state: S::State) -> Self {
        Driver {
            cursor: Cursor::new(&TABLES, offset, modes),
            state: S::new(state),
            queued: Queued::new(),
            replay: Replay::new(),
            given: [const { None }; _],
        }
    }

    /// The span of the last item, counted from the very start of the input.
    #[inline(always)]
    pub fn span(&self) -> Range<u64> {
        match &self.queued.shown {
            Some(span) if TABLES.uses.queue => rarely(span.clone()),
            _ => self.cursor.span(&TABLES),
        }
    }

    /// As `span`, counted from the first byte at hand. It may lie outside them.
    #[inline(always)]
    pub fn local_span(&self) -> Range<usize> {
        let local = |offset: u64| offset.saturating_sub(self.cursor.base(&TABLES)) as usize;
        match &self.queued.shown {
            Some(span) if TABLES.uses.queue => rarely(local(span.start)..local(span.end)),
            _ => self.cursor.start..self.cursor.end,
        }
    }

    #[inline(always)]
    pub fn text<'s>(&self, text: &'s Text) -> &'s Text {
        if TABLES.uses.queue && self.queued.shown.is_some() {
            return text.get(self.local_span()).unwrap_or_default();
        }
        slice(text, self.cursor.start, self.cursor.end)
    }

    #[inline]
    pub fn line_col(&self, text: &Text) -> (u64, u64) {
        self.cursor.line_col(&TABLES, bytes(text), self.local_span().start)
    }

    /// The next item of a whole input.
    ///
    /// This much goes into each caller, which so gets the item in registers: from a call it would
    /// come through memory, and a wide load would wait for the narrow stores.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<'s, L: Rules<'s, S, Queued = Q>>(&mut self, text: &'s Text) -> Option<Lexed<L::Token, L::Error>> {
        loop {
            let exit = self.next_exit::<L>(text, Ending::Last);
            if exit < TABLES.kinds {
                return Some(Ok(L::plain(exit, slice(text, self.cursor.start, self.cursor.end))));
            }
            if let ControlFlow::Break(item) = self.other_item::<L>(text, Ending::Last, exit) {
                return item;
            }
        }
    }

    /// What `next` gives for an exit that is not a kind, unless it is to go on.
    #[inline(always)]
    pub fn other_item<'s, L: Rules<'s, S, Queued = Q>>(
        &mut self,
        text: &'s Text,
        ending: Ending,
        exit: Exit,
    ) -> ControlFlow<Option<Lexed<L::Token, L::Error>>> {
        let matched = self.cursor.matched(&TABLES);
        let cause = match exit {
            _ if TABLES.effect(exit).is_some() => match self.run_here_or_apart::<L>(text, ending, exit) {
                Outcome::Give(token) => {
                    self.given.fill(Some((exit, matched)));
                    return ControlFlow::Break(Some(Ok(token)));
                }
                Outcome::Fail(cause) => cause,
                Outcome::Skip | Outcome::More => return ControlFlow::Continue(()),
                Outcome::Starved => return ControlFlow::Break(None),
            },
            QUEUED if TABLES.uses.queue => return ControlFlow::Break(self.unqueue().and_then(L::unqueue).map(Ok)),
            STARVED.. => return ControlFlow::Break(None),
            _ => self.cursor.cause(&TABLES, bytes(text), exit),
        };
        ControlFlow::Break(Some(Err(error(self.cursor.span(&TABLES), cause))))
    }

    /// Moves to the next item, or to the next match of a rule that has code.
    #[inline(always)]
    pub fn next_exit<'s, L: Rules<'s, S>>(&mut self, text: &'s Text, ending: Ending) -> Exit {
        let (t, input) = (&TABLES, bytes(text));
        if Replay::POSSIBLE {
            if let Some(exit) = self.cursor.waiting.take() {
                return exit;
            }
        }
        if t.uses.queue && self.queued.busy {
            let queued = rarely(&mut self.queued);
            (queued.shown, queued.busy) = (None, !queued.tokens.is_empty());
            if queued.busy && !queued.held {
                return QUEUED;
            }
        }
        loop {
            let exit = scan_on(&mut self.cursor, input, ending);
            if exit < SETTLED && !(t.uses.more && (self.cursor.kept.is_some() || t.uses.queue && self.queued.held)) {
                if t.uses.more {
                    self.cursor.joined = 0;
                }
                return exit;
            }
            if t.uses.more || exit != SKIP {
                match self.settle::<L>(text, ending, exit) {
                    SKIP => {}
                    exit => return exit,
                }
            }
        }
    }

    /// As `Cursor::settle`, for the match that a scanner has just moved the cursor to.
    #[inline]
    pub fn settle<'s, L: Rules<'s, S>>(&mut self, text: &'s Text, ending: Ending, exit: Exit) -> Exit {
        let (t, input, queued) = (&TABLES, bytes(text), &mut self.queued);
        let exit = self.cursor.confirm(t, input, ending, exit, |condition| L::holds(condition, self.state.get()));
        let exit = self.cursor.settle(t, input, exit);
        let releases = t.uses.queue && exit != SKIP && exit != STARVED && core::mem::take(&mut queued.held);
        if releases && exit == END && !queued.tokens.is_empty() { QUEUED } else { exit }
    }

    /// Takes the first token of the queue.
    #[inline]
    pub fn unqueue(&mut self) -> Option<Q> {
        let (token, span) = self.queued.tokens.pop_front()?;
        (self.cursor.start, self.queued.shown) = (self.cursor.end, span);
        if self.queued.tokens.is_empty() {
            self.queued.earliest = u64::MAX;
        }
        Some(token)
    }

    #[inline(always)]
    fn run_here_or_apart<'s, L: Rules<'s, S, Queued = Q>>(
        &mut self,
        text: &'s Text,
        ending: Ending,
        exit: Exit,
    ) -> Outcome<L::Token, L::Error> {
        if RUNS_HERE { self.run::<L>(text, ending, exit) } else { self.run_apart::<L>(text, ending, exit) }
    }

    #[inline]
    fn run_apart<'s, L: Rules<'s, S, Queued = Q>>(
        &mut self,
        text: &'s Text,
        ending: Ending,
        exit: Exit,
    ) -> Outcome<L::Token, L::Error> {
        self.run::<L>(text, ending, exit)
    }

    /// Runs the code of the rule that has just matched.
    #[inline(always)]
    pub fn run<'s, L: Rules<'s, S, Queued = Q>>(
        &mut self,
        text: &'s Text,
        ending: Ending,
        exit: Exit,
    ) -> Outcome<L::Token, L::Error> {
        let (outcome, overflowed) = attempt::<L, S, Q>(self, text, ending, exit);
        if let Outcome::Starved = outcome {
            return outcome;
        }
        if TABLES.uses.queue && overflowed {
            return Outcome::Fail(own_cause(QUEUE_FULL));
        }
        if TABLES.uses.steering && self.cursor.is_going_in_circles(&TABLES) {
            let cursor = rarely(&mut self.cursor);
            match first(&text[cursor.end..]) {
                Some((_, len)) => cursor.end += len,
                None => cursor.ended = true,
            }
            return Outcome::Fail(own_cause(STUCK));
        }
        if TABLES.uses.more && core::matches!(outcome, Outcome::More) {
            self.keep_text();
        }
        outcome
    }

    #[inline(always)]
    pub fn keep_text(&mut self) {
        (self.cursor.kept, self.queued.held) = (Some(self.cursor.start), true);
    }
}

/// Moves the cursor to the `match` scanner's next match. It calls nothing, so it saves few registers.
#[inline]
fn scan_on(cursor: &mut Cursor, input: &[u8], ending: Ending) -> Exit {
    let (t, from) = (&TABLES, cursor.end);
    let found = if cursor.needs_tables(t) {
        rarely(Match::slow(from))
    } else {
        let found = scan(input, from, cursor.modes.current, cursor.walker.until);
        if t.uses.stream && found.end + t.lookahead > input.len() && rarely(ending != Ending::Last) {
            // The scanner may have taken the end of the buffer for the end of the input.
            cursor.walker.all_until = found.end.max(found.start + 1);
            Match::slow(if found.start + t.lookahead > input.len() { from } else { found.start })
        } else {
            found
        }
    };
    if t.uses.more && found.start != from {
        // What lies between was skipped.
        cursor.kept = None;
    }
    (cursor.start, cursor.end) = (found.start, found.end);
    found.exit
}

impl<S: Holder<State: Clone>, Q: Clone> Clone for Driver<S, Q> {
    #[inline]
    fn clone(&self) -> Self {
        Driver {
            cursor: self.cursor.clone(),
            state: S::new(self.state.get().clone()),
            queued: if TABLES.uses.queue { self.queued.clone() } else { Queued::new() },
            replay: Replay::new(),
            given: [const { None }; _],
        }
    }
}
