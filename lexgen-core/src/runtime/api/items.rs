//! Turns exits into tokens and errors, for the iterator, streams and edits alike.

use super::cause::TokenCause;
use super::cursor::Cursor;
use super::driver::Driver;
use super::error::TokenError;
use super::exits::Outcome; //if code
use super::exits::{self, Ending, Exit};
use super::generated::TABLES;
use super::prelude::Rules;
use super::text::bytes;
use super::user::{Queued, State, Token};
use core::ops::ControlFlow::{self, Break, Continue};

/// `None` at the end, or where a stream must wait.
type Next<'s> = Option<Result<Token<'s>, TokenError>>;

impl<'s, 'a> Driver<State<'s, 'a>, Queued<'s>> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_item(&mut self, cursor: &mut Cursor<'s>, ending: Ending) -> Next<'s> {
        self.second_last = self.modes.previous; //if after
        loop {
            let exit = self.next(&TABLES, cursor, ending, Rules::holds);
            if exit < TABLES.kinds {
                return self.plain(exit, cursor);
            }
            if let Break(item) = self.item(exit, cursor, ending) {
                return item;
            }
        }
    }

    //if queue
    /// As `next_item`, but a token from the queue comes second.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_apart(&mut self, cursor: &mut Cursor<'s>) -> (Next<'s>, Option<Result<Queued<'s>, TokenError>>) {
        self.second_last = self.modes.previous; //if after
        loop {
            match self.next(&TABLES, cursor, Ending::Last, Rules::holds) {
                kind if kind < TABLES.kinds => return (self.plain(kind, cursor), None),
                exits::QUEUED => return (None, self.unqueue(cursor).map(Ok)),
                exit => {
                    if let Break(item) = self.item(exit, cursor, Ending::Last) {
                        return (item, None);
                    }
                }
            }
        }
    }

    #[inline(always)]
    pub(super) fn plain(&mut self, kind: Exit, cursor: &Cursor<'s>) -> Next<'s> {
        self.modes.pass(&TABLES, kind); //if after
        Some(Ok(Rules::plain(kind, cursor.text())))
    }

    /// What comes of an exit that is not a plain token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn item(&mut self, exit: Exit, cursor: &mut Cursor<'s>, ending: Ending) -> ControlFlow<Next<'s>> {
        let cause = match exit {
            //if code
            ..exits::GUARDED => match self.run(exit, cursor, ending) {
                Outcome::Give(token) => {
                    self.modes.pass(&TABLES, Rules::index(Token::kind(&token))); //if after
                    return Break(Some(Ok(token)));
                }
                //if fails_at
                Outcome::FailAt(cause, span) => return Break(Some(Err(TokenError { span, cause }))),
                Outcome::Fail(cause) => cause,
                Outcome::Skip => return Continue(()),   //if actions
                Outcome::More => return Continue(()),   //if more
                Outcome::Starved => return Break(None), //if replay
            },
            exits::SKIP => return Continue(()),                          //if loops
            exits::QUEUED => return Break(self.unqueue(cursor).map(Ok)), //if queue
            exits::STARVED => return Break(None),                        //if stream
            exits::END => return Break(None),
            _ => Rules::cause(&TABLES, exit, self.own_text(cursor)),
        };
        Break(Some(Err(TokenError { span: self.absolute(cursor.span()), cause })))
    }

    //if queue
    #[inline]
    pub(super) fn unqueue(&mut self, cursor: &mut Cursor<'s>) -> Option<Queued<'s>> {
        cursor.collapse();
        let token = self.queue.pop()?;
        self.modes.pass(&TABLES, Rules::index(Token::kind(&token))); //if after
        Some(token)
    }

    //if code
    /// Runs the code of the rule that has just matched.
    #[inline(always)]
    pub(super) fn run(
        &mut self,
        exit: Exit,
        cursor: &mut Cursor<'s>,
        ending: Ending,
    ) -> Outcome<Token<'s>, TokenCause> {
        let matched = self.matched(cursor);
        let outcome = match exit {
            //if actions
            _ if Rules::has_action(exit) => match self.act(exit, cursor, ending) {
                (Outcome::Starved, _) => return Outcome::Starved,         //if replay
                (_, true) => return Outcome::Fail(TokenCause::QueueFull), //if queue
                (outcome, _) => outcome,
            },
            _ => Rules::convert(exit, cursor, matched.clone()).map_or_else(Outcome::Fail, Outcome::Give),
        };
        let keeps = false; //if steering & !more
        let keeps = core::matches!(outcome, Outcome::More); //if more
        //if steering
        if self.is_stuck(cursor, matched.start, keeps) {
            return Outcome::Fail(TokenCause::Stuck);
        }
        self.given = core::matches!(outcome, Outcome::Give(_)).then_some((exit, matched)); //if reports_groups
        //if more
        if keeps {
            self.keep_text(cursor);
        }
        outcome
    }
}
