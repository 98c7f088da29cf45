//! Runs an action. One that has read past the end of a stream so far is undone, to run again later.

use super::action::TokenAction;
use super::cause::TokenCause;
use super::cursor::Cursor;
use super::driver::Driver;
use super::driver::Eof; //if eof & steering
use super::exits::{Ending, Exit, Outcome};
use super::generated::TABLES; //if replay | edit
use super::platform::{catch, rethrow}; //if replay
use super::prelude::Rules;
use super::replay::Attempt; //if replay
use super::user::{Queued, State, Token};

/// An action has a cursor of its own. This moves the lexer's to it, even if the action panics.
struct Follow<'s, 'a, 'lex, 'both>(&'both mut TokenAction<'s, 'a, 'lex>, &'both mut Cursor<'s>);

//if steering
impl<'s, 'a> core::ops::Drop for Follow<'s, 'a, '_, '_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.1.follow(&self.0.cursor);
        //if eof
        // Once an action has given text back, the lexer will reach the end anew.
        if !self.1.rest().is_empty() {
            self.0.driver.eof = Eof::Due;
        }
    }
}

impl<'s, 'a> Driver<State<'s, 'a>, Queued<'s>> {
    /// The outcome of an action, and whether it overfilled the queue.
    #[inline(always)]
    pub(super) fn act(
        &mut self,
        exit: Exit,
        cursor: &mut Cursor<'s>,
        ending: Ending,
    ) -> (Outcome<Token<'s>, TokenCause>, bool) {
        //if edit
        // The match may be an artefact of an excerpt's end. The index will lex it again in a longer one.
        if self.seen_so_far(&TABLES, cursor).is_short() {
            return (Outcome::Skip, false);
        }
        let reads_ahead = TABLES.effect(exit).is_some_and(|effect| effect.reads_ahead); //if replay
        let may_starve = reads_ahead && ending != Ending::Last; //if replay
        let _ = ending; //if !replay
        loop {
            //if replay
            if may_starve && self.replay.needs_all {
                self.replay.waiting = Some(exit);
                return (Outcome::Starved, false);
            }
            let learnt = if reads_ahead { core::mem::take(&mut self.replay) } else { Default::default() }; //if replay
            let queued = self.queue.extent(); //if replay & queue
            let matched = *cursor; //if replay
            let mut lex = TokenAction {
                cursor: *cursor,
                groups: Default::default(), //if action_groups
                overflowed: false,
                attempt: Attempt::new(may_starve, learnt, &self.modes), //if replay
                seen: self.seen.into(),                                 //if edit
                driver: self,
            };
            let result = Rules::act(exit, Follow(&mut lex, cursor).0); //if !replay
            //if replay
            let result = match catch(|| Rules::act(exit, Follow(&mut lex, cursor).0)) {
                _ if lex.attempt.is_void() => {
                    *cursor = matched;
                    let (attempt, len) = (lex.attempt, cursor.input().len() - cursor.span().start);
                    self.queue.undo(queued); //if queue
                    let at_once;
                    (self.replay, at_once) = attempt.undo(&mut self.modes, &mut self.state, len);
                    if at_once {
                        continue;
                    }
                    self.replay.waiting = Some(exit);
                    return (Outcome::Starved, false);
                }
                result => result.unwrap_or_else(|panic| rethrow(panic)),
            };
            lex.driver.seen = lex.seen.get(); //if edit
            return (result.map_or_else(|stop| stop.outcome, Outcome::Give), lex.overflowed);
        }
    }
}
