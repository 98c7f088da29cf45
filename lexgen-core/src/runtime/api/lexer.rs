//! The iterator over input in memory.

use super::*;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

/// An iterator over the tokens and errors of one input.
#[must_use = "a lexer does nothing until it is iterated"]
pub struct TokenLexer<'s, L, S = (), Q = ()> {
    pub(super) input: &'s Text,
    pub(super) driver: Driver<S, Q>,
    rules: PhantomData<fn() -> L>,
}

/// A lexer at the start of `input`.
#[inline(always)]
pub fn lexer<L, S: Holder, Q>(input: &Text, state: S::State) -> TokenLexer<'_, L, S, Q> {
    TokenLexer { input, driver: Driver::new(0, Modes::new(0), state), rules: PhantomData }
}

impl<'s, L, S: Holder<State = State>, Q, T, E, M: Variants, State> TokenLexer<'s, L, S, Q>
where
    L: Rules<'s, S, Token = T, Queued = Q, Error = E, Mode = M>,
{
    /// The bytes of the input that the last item covers.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.driver.local_span()
    }

    /// The text of the last item.
    #[inline]
    pub fn text(&self) -> &'s Text {
        self.driver.text(self.input)
    }

    /// The line and column where the last item starts, both from 1.
    #[inline]
    pub fn line_col(&self) -> (usize, usize) {
        self.line_col_at(self.span().start)
    }

    /// The line and column of the character that holds `offset`, or of the input's end.
    #[inline]
    pub fn line_col_at(&self, offset: usize) -> (usize, usize) {
        let (line, col) = self.driver.cursor.line_col(&TABLES, bytes(self.input), offset);
        (line as usize, col as usize)
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'s Text {
        self.input
    }

    /// The input after the last item.
    #[inline]
    pub fn rest(&self) -> &'s Text {
        slice(self.input, self.driver.cursor.end, self.input.len())
    }

    /// Adds the next `len` bytes to the last item, rounded up to a whole character. Fewer at the
    /// end of the input.
    #[inline]
    pub fn bump(&mut self, len: usize) {
        let end = boundary_after(self.input, self.driver.cursor.end, len);
        self.driver.cursor.end = end;
        if let Some(shown) = self.driver.queued.shown.as_mut().filter(|_| len > 0) {
            shown.end = shown.end.max(end as u64);
        }
    }

    /// The mode that the next token will be matched in.
    #[inline]
    pub fn mode(&self) -> M {
        M::ALL[self.driver.cursor.modes.current as usize]
    }

    /// As `-> goto`.
    #[inline]
    pub fn set_mode(&mut self, mode: M) {
        self.driver.cursor.modes.current = mode.index() as Mode;
    }

    /// As `-> push`. False, with nothing changed, past `max_mode_depth`.
    #[inline]
    pub fn push_mode(&mut self, mode: M) -> bool {
        self.driver.cursor.change(&TABLES, Change::Push(mode.index() as Mode)).is_ok()
    }

    /// As `-> pop`. False, with nothing changed, if nothing is pushed.
    #[inline]
    pub fn pop_mode(&mut self) -> bool {
        self.driver.cursor.change(&TABLES, Change::Pop).is_ok()
    }

    /// Starts afresh at `offset` in `mode`, with the same state, and with nothing pushed or queued.
    /// `None` if the offset is past the end of the input, or inside a character.
    #[inline]
    pub fn starting_at(mut self, offset: usize, mode: M) -> Option<Self> {
        if !is_boundary(self.input, offset) {
            return None;
        }
        self.driver.cursor.restart(offset, mode.index() as Mode);
        if TABLES.uses.queue {
            self.driver.queued = Queued::new();
        }
        Some(self)
    }

    /// The state that the actions share.
    #[inline]
    pub fn state(&self) -> &State {
        self.driver.state.get()
    }

    /// The state that the actions share, to change.
    #[inline]
    pub fn state_mut(&mut self) -> &mut State {
        self.driver.state.get_mut()
    }

    /// The state that the actions have left.
    #[inline]
    pub fn into_state(self) -> State {
        self.driver.state.into_state()
    }

    /// Gives each token as `(start, token, end)`, the form that LALRPOP takes.
    #[inline]
    pub fn spanned(self) -> TokenSpanned<'s, L, S, Q> {
        TokenSpanned { lexer: self }
    }

    /// Adds `peek`, and keeps `span`, `text` and `line_col` on the last item taken.
    #[inline]
    pub fn lookahead(self) -> TokenLookahead<'s, L, T, E, S, Q> {
        TokenLookahead { lexer: self, peeked: None }
    }
}

impl<'s, L, S: Holder, Q, T, E> Iterator for TokenLexer<'s, L, S, Q>
where
    L: Rules<'s, S, Token = T, Queued = Q, Error = E>,
{
    type Item = Result<T, TokenError<E>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.driver.next::<L>(self.input)
    }
}

impl<'s, L: Rules<'s, S, Queued = Q>, S: Holder, Q> core::iter::FusedIterator for TokenLexer<'s, L, S, Q> {}

impl<L, S: Holder<State: Clone>, Q: Clone> Clone for TokenLexer<'_, L, S, Q> {
    #[inline]
    fn clone(&self) -> Self {
        TokenLexer { input: self.input, driver: self.driver.clone(), rules: PhantomData }
    }
}

impl<L, S: Holder, Q> fmt::Debug for TokenLexer<'_, L, S, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, core::stringify!(TokenLexer), self.driver.span())
    }
}

/// `Debug` for a lexer, whose state and tokens need not be.
#[inline]
pub(super) fn describe(f: &mut fmt::Formatter<'_>, name: &str, span: Range<u64>) -> fmt::Result {
    f.debug_struct(name).field("span", &span).finish_non_exhaustive()
}

/// An iterator over `(start, token, end)` and errors.
#[must_use = "a lexer does nothing until it is iterated"]
pub struct TokenSpanned<'s, L, S = (), Q = ()> {
    lexer: TokenLexer<'s, L, S, Q>,
}

impl<'s, L, S: Holder, Q, T, E> Iterator for TokenSpanned<'s, L, S, Q>
where
    L: Rules<'s, S, Token = T, Queued = Q, Error = E>,
{
    type Item = Result<(usize, T, usize), TokenError<E>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = Iterator::next(&mut self.lexer)?;
        let span = self.lexer.span();
        Some(item.map(|token| (span.start, token, span.end)))
    }
}

impl<L, S: Holder<State: Clone>, Q: Clone> Clone for TokenSpanned<'_, L, S, Q> {
    #[inline]
    fn clone(&self) -> Self {
        TokenSpanned { lexer: Clone::clone(&self.lexer) }
    }
}

impl<L, S: Holder, Q> fmt::Debug for TokenSpanned<'_, L, S, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(core::stringify!(TokenSpanned)).field("lexer", &self.lexer).finish()
    }
}
