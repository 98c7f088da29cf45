//! What an action sees of the lexer, and how it ends.

use super::*;
use core::marker::PhantomData;
use core::ops::Range;

/// The `lex` of an action.
pub struct TokenAction<'s, 'a, L, S: Holder = (), Q = ()> {
    pub(super) input: &'s Text,
    pub(super) driver: &'a mut Driver<S, Q>,
    /// The names of the rule's groups, and their texts.
    pub(super) groups: Option<(&'static [&'static str], [Option<&'s Text>; MOST_GROUPS])>,
    pub(super) overflowed: bool,
    pub(super) attempt: Attempt<S::State>,
    rules: PhantomData<fn() -> L>,
}

#[inline(always)]
pub(super) fn action<'s, 'a, L, S: Holder, Q>(
    driver: &'a mut Driver<S, Q>,
    input: &'s Text,
    attempt: Attempt<S::State>,
) -> TokenAction<'s, 'a, L, S, Q> {
    TokenAction { input, driver, groups: None, overflowed: false, attempt, rules: PhantomData }
}

/// Ends an action early, through `?` or `return`.
pub struct TokenStop<'s, T, E> {
    outcome: Outcome<T, E>,
    input: PhantomData<&'s ()>,
}

#[inline(always)]
fn stop<'s, T, E>(outcome: Outcome<T, E>) -> TokenStop<'s, T, E> {
    TokenStop { outcome, input: PhantomData }
}

/// Ends a rule with an error.
#[inline(always)]
pub fn failure<'s, T, E>(cause: TokenCause<E>) -> TokenStop<'s, T, E> {
    stop(Outcome::Fail(cause))
}

/// Ends a `skip` rule, or with `keeps` a `more` rule.
#[inline(always)]
pub fn no_item<'s, T, E>(keeps: bool) -> TokenStop<'s, T, E> {
    stop(if keeps { Outcome::More } else { Outcome::Skip })
}

#[inline(always)]
pub(super) fn outcome<T, E>(result: Result<T, TokenStop<'_, T, E>>) -> Outcome<T, E> {
    match result {
        Ok(token) => Outcome::Give(token),
        Err(stop) => stop.outcome,
    }
}

#[allow(clippy::unused_self, clippy::missing_errors_doc)]
impl<'s, L, S: Holder<State = State>, Q, T, E, M: Variants, State> TokenAction<'s, '_, L, S, Q>
where
    L: Rules<'s, S, Token = T, Queued = Q, Error = E, Mode = M>,
{
    /// The matched text, with any that `more` kept before it.
    #[inline]
    pub fn text(&self) -> &'s Text {
        slice(self.input, self.driver.cursor.start, self.driver.cursor.end)
    }

    /// The text of a named group. `None` if it took no part in the match, or the rule has no such group.
    #[inline(always)]
    pub fn group(&self, name: &str) -> Option<&'s Text> {
        let (names, texts) = self.groups.as_ref()?;
        *texts.get(names.iter().position(|known| *known == name)?)?
    }

    /// Where `text` lies in the input.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        locate(&self.driver.cursor);
        let span = self.driver.cursor.span(&TABLES);
        span.start as usize..span.end as usize
    }

    /// The line and column where `text` starts, both from 1.
    pub fn line_col(&self) -> (usize, usize) {
        locate(&self.driver.cursor);
        let (line, col) = self.driver.line_col(self.input);
        (line as usize, col as usize)
    }

    /// The current mode, after the rule's own change.
    #[inline]
    pub fn mode(&self) -> M {
        M::ALL[self.driver.cursor.modes.current as usize]
    }

    /// The state that the actions share.
    #[inline]
    pub fn state(&self) -> &State {
        if L::HAS_CELL {
            self.attempt.save_state(|| L::copy(self.driver.state.get()));
        }
        self.driver.state.get()
    }

    /// The state that the actions share, to change.
    #[inline]
    pub fn state_mut(&mut self) -> &mut State {
        self.attempt.save_state(|| L::copy(self.driver.state.get()));
        self.driver.state.get_mut()
    }

    /// `return lex.fail(error)` gives an error over the text.
    #[inline]
    pub fn fail<Any>(&self, error: impl Into<TokenStop<'s, T, E>>) -> Result<Any, TokenStop<'s, T, E>> {
        Err(error.into())
    }

    /// `return lex.skip()` drops the text.
    #[inline]
    pub fn skip<Any>(&self) -> Result<Any, TokenStop<'s, T, E>> {
        Err(no_item(false))
    }

    /// `return lex.give(token)` gives that token in place of the rule's own.
    #[inline]
    pub fn give<Any>(&self, token: T) -> Result<Any, TokenStop<'s, T, E>> {
        Err(stop(Outcome::Give(token)))
    }

    /// Keeps the first `len` bytes of `text`, rounded down to a whole character, and gives the
    /// rest back to be matched again.
    #[inline]
    pub fn keep(&mut self, len: usize) {
        let cursor = &mut self.driver.cursor;
        cursor.walker.look(&TABLES, cursor.end + TABLES.lookahead);
        cursor.end = boundary_before(self.input, cursor.start + len.min(cursor.end - cursor.start));
    }

    /// Adds a token after this item, with an empty span at its end.
    #[inline]
    pub fn queue(&mut self, token: Q) {
        enqueue(self, token, None);
    }

    /// As `queue`, with the span that the token is to have.
    #[inline]
    pub fn queue_at(&mut self, token: Q, span: Range<usize>) {
        locate(&self.driver.cursor);
        self.driver.queued.earliest = self.driver.queued.earliest.min(span.start as u64);
        enqueue(self, token, Some(span.start as u64..span.end.max(span.start) as u64));
    }

    /// As `-> goto`.
    #[inline]
    pub fn set_mode(&mut self, mode: M) {
        self.driver.cursor.modes.current = mode.index() as Mode;
    }

    /// As `-> push`. Fails past `max_mode_depth`.
    #[inline]
    pub fn push_mode(&mut self, mode: M) -> Result<(), TokenStop<'s, T, E>> {
        self.driver.cursor.change(&TABLES, Change::Push(mode.index() as Mode)).map_err(|exit| failure(own_cause(exit)))
    }

    /// As `-> pop`. Fails if nothing is pushed.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), TokenStop<'s, T, E>> {
        self.driver.cursor.change(&TABLES, Change::Pop).map_err(|exit| failure(own_cause(exit)))?;
        self.attempt.has_popped(&self.driver.cursor.modes);
        Ok(())
    }
}

/// Records that the action depends on where in the input it is.
#[inline(always)]
pub(super) fn locate(cursor: &Cursor) {
    if TABLES.uses.edit {
        cursor.located.set(true);
    }
}

#[inline]
fn enqueue<L, S: Holder, Q>(lex: &mut TokenAction<'_, '_, L, S, Q>, token: Q, span: Option<Range<u64>>) {
    if lex.driver.queued.tokens.len() == MAX_QUEUE {
        lex.overflowed = true;
    } else {
        lex.driver.queued.tokens.push_back((token, span));
        lex.driver.queued.busy = true;
    }
}

impl<L, S: Holder, Q> core::fmt::Debug for TokenAction<'_, '_, L, S, Q> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        describe(f, core::stringify!(TokenAction), self.driver.span())
    }
}

impl<T, E> core::fmt::Debug for TokenStop<'_, T, E> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct(core::stringify!(TokenStop)).finish_non_exhaustive()
    }
}
