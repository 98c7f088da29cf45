//! What an action sees of the lexer, and how it ends.

use super::cause::TokenCause;
use super::cells::{Probe, Unproven as _}; //if replay
use super::exits::Outcome;
use super::generated::TABLES;
use super::prelude::Rules;
use super::seen::Seen; //if edit
use super::tables::{Change, Mode};
use super::text::{Text, bytes};
use super::user::{CustomError, Queued, State, Token, TokenMode};
use core::marker::PhantomData;
use core::ops::Range;

/// The `lex` of an action.
pub struct TokenAction<'s, 'a, 'lex> {
    pub(super) cursor: super::cursor::Cursor<'s>,
    pub(super) driver: &'lex mut super::driver::Driver<State<'s, 'a>, Queued<'s>>,
    pub(super) groups: super::groups::Groups<'s>, //if action_groups
    pub(super) overflowed: core::primitive::bool,
    pub(super) attempt: super::replay::Attempt<State<'s, 'a>>, //if replay
    pub(super) seen: core::cell::Cell<super::seen::Seen>,      //if edit
}

/// Ends an action early, through `?` or `return`.
pub struct TokenStop<'s> {
    pub(super) outcome: super::exits::Outcome<Token<'s>, TokenCause>,
    pub(super) input: core::marker::PhantomData<&'s ()>,
}

impl Rules {
    #[inline(always)]
    pub(super) fn stop<'s, T>(outcome: Outcome<Token<'s>, TokenCause>) -> Result<T, TokenStop<'s>> {
        Err(TokenStop { outcome, input: PhantomData })
    }
}

//if messages
impl<Failure> From<Failure> for TokenStop<'_>
where
    Failure: core::fmt::Display, //if !custom_error
    CustomError: From<Failure>,  //if custom_error
{
    #[inline]
    fn from(error: Failure) -> Self {
        let cause = TokenCause::Invalid(super::message::message(&error)); //if !custom_error
        let cause = TokenCause::Custom(From::from(error)); //if custom_error
        TokenStop { outcome: Outcome::Fail(cause), input: PhantomData }
    }
}

impl<'s, 'a> TokenAction<'s, 'a, '_> {
    /// The matched text, with any that `more` kept before it.
    #[inline]
    pub fn text(&self) -> &'s Text {
        self.cursor.text()
    }

    /// The text of a named group. `None` if it took no part in the match, or the rule has no such group.
    #[inline(always)]
    pub fn group(&self, name: &str) -> Option<&'s Text> {
        return self.groups.get(name); //if action_groups
        return None; //if !action_groups
    }

    /// Where `text` lies in the input.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.seen.update(|seen| Seen { located: true, ..seen }); //if edit
        let span = self.driver.absolute(self.cursor.span());
        span.start as usize..span.end as usize
    }

    /// The line and column where `text` starts, both from 1.
    #[inline]
    pub fn line_col(&self) -> (usize, usize) {
        self.seen.update(|seen| Seen { located: true, front: true, ..seen }); //if edit
        self.seen.get().leave_if_short(); //if edit
        let (line, col) = self.driver.line_col(&TABLES, bytes(self.cursor.input()), self.cursor.span().start);
        (line as usize, col as usize)
    }

    //if !stream
    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'s Text {
        self.seen.update(|seen| Seen { located: true, front: true, all: true, ..seen }); //if edit
        self.seen.get().leave_if_short(); //if edit
        self.cursor.input()
    }

    /// The current mode, after the rule's own change.
    #[inline]
    pub fn mode(&self) -> TokenMode {
        TokenMode::VARIANTS[self.driver.modes.current as usize]
    }

    /// The state that the actions share.
    #[inline]
    pub fn state(&self) -> &State<'s, 'a> {
        //if replay
        if Probe::<State<'s, 'a>>::HAS_CELL {
            self.attempt.save_state(|| Clone::clone(&self.driver.state));
        }
        &self.driver.state
    }

    /// The state that the actions share, to change.
    #[inline]
    pub fn state_mut(&mut self) -> &mut State<'s, 'a> {
        self.attempt.save_state(|| Clone::clone(&self.driver.state)); //if replay
        &mut self.driver.state
    }

    /// `return lex.fail(error)` gives an error over the text.
    #[inline]
    pub fn fail<Any>(&self, error: impl Into<TokenStop<'s>>) -> Result<Any, TokenStop<'s>> {
        Err(Into::into(error))
    }

    //if fails_at
    /// As `fail`, but the error's span is `span`, which counts from the start of the input as `lex.span()` does.
    #[inline]
    pub fn fail_at<Any>(&self, span: Range<usize>, error: impl Into<TokenStop<'s>>) -> Result<Any, TokenStop<'s>> {
        Rules::stop(match Into::into(error).outcome {
            Outcome::Fail(cause) | Outcome::FailAt(cause, _) => {
                Outcome::FailAt(cause, span.start as u64..usize::max(span.end, span.start) as u64)
            }
            outcome => outcome,
        })
    }

    /// `return lex.skip()` drops the text.
    #[inline]
    pub fn skip<Any>(&self) -> Result<Any, TokenStop<'s>> {
        Rules::stop(Outcome::Skip)
    }

    /// `return lex.give(token)` gives that token in place of the rule's own.
    #[inline]
    pub fn give<Any>(&self, token: Token<'s>) -> Result<Any, TokenStop<'s>> {
        Rules::stop(Outcome::Give(token))
    }

    /// Keeps the first `len` bytes of `text`, rounded down to a whole character, and gives the
    /// rest back to be matched again.
    #[inline]
    pub fn keep(&mut self, len: usize) {
        self.seen.get_mut().look(self.cursor.span().end + TABLES.lookahead); //if edit
        self.cursor.keep(len);
    }

    //if queue
    /// Adds a token after this item, with an empty span at its end.
    #[inline]
    pub fn queue(&mut self, token: Queued<'s>) {
        self.overflowed |= !self.driver.queue.push(token, None);
    }

    //if queue
    /// As `queue`, with the span that the token is to have.
    #[inline]
    pub fn queue_at(&mut self, token: Queued<'s>, span: Range<usize>) {
        self.seen.get_mut().located = true; //if edit
        let span = span.start as u64..usize::max(span.end, span.start) as u64;
        self.overflowed |= !self.driver.queue.push(token, Some(span));
    }

    /// As `-> goto`.
    #[inline]
    pub fn set_mode(&mut self, mode: TokenMode) {
        self.driver.modes.current = mode as Mode;
    }

    /// As `-> push`. Fails past `max_mode_depth`.
    #[inline]
    pub fn push_mode(&mut self, mode: TokenMode) -> Result<(), TokenStop<'s>> {
        let pushed = self.driver.change(&TABLES, Change::Push(mode as Mode));
        pushed.or_else(|_| Rules::stop(Outcome::Fail(TokenCause::TooDeep)))
    }

    /// As `-> pop`. Fails if nothing is pushed.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), TokenStop<'s>> {
        self.driver.change(&TABLES, Change::Pop).or_else(|_| Rules::stop(Outcome::Fail(TokenCause::NothingToPop)))?;
        self.attempt.has_popped(&self.driver.modes); //if replay
        Ok(())
    }
}

impl<'s, 'a> core::fmt::Debug for TokenAction<'s, 'a, '_> {
    #[inline]
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("TokenAction").field("span", &self.driver.absolute(self.cursor.span())).finish_non_exhaustive()
    }
}

impl core::fmt::Debug for TokenStop<'_> {
    #[inline]
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("TokenStop").finish_non_exhaustive()
    }
}
