//! One item of lookahead. It is a type of its own so that plain lexers hold no token.

use super::*;
use core::ops::Range;

/// A lexer that can show its next item without moving past it.
#[must_use = "a lexer does nothing until it is iterated"]
pub struct TokenLookahead<'s, L, T, E, S = (), Q = ()> {
    pub(super) lexer: TokenLexer<'s, L, S, Q>,
    pub(super) peeked: Option<Peeked<T, E>>,
}

/// The next item, and where the lexer stood before it.
#[derive(Clone)]
pub struct Peeked<T, E> {
    item: Option<Result<T, TokenError<E>>>,
    span: Range<usize>,
    end: usize,
    mode: Mode,
}

impl<'s, L, T, E, S: Holder<State = State>, Q, M: Variants, State> TokenLookahead<'s, L, T, E, S, Q>
where
    L: Rules<'s, S, Token = T, Queued = Q, Error = E, Mode = M>,
{
    /// The next item. Its action runs now, and not again.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, TokenError<E>>> {
        let lexer = &mut self.lexer;
        let peeked = self.peeked.get_or_insert_with(|| {
            let (span, end, mode) = (lexer.span(), lexer.driver.cursor.end, lexer.driver.cursor.modes.current);
            Peeked { item: Iterator::next(lexer), span, end, mode }
        });
        peeked.item.as_ref()
    }

    /// The span of the next item, which is empty at the end of the input.
    #[inline]
    pub fn peek_span(&mut self) -> Range<usize> {
        self.peek();
        self.lexer.span()
    }

    /// Takes the next item if it passes `test`.
    #[inline]
    pub fn next_if(
        &mut self,
        test: impl FnOnce(&Result<T, TokenError<E>>) -> bool,
    ) -> Option<Result<T, TokenError<E>>> {
        if test(self.peek()?) { self.peeked.take()?.item } else { None }
    }

    /// The span of the last item taken.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.peeked.as_ref().map_or_else(|| self.lexer.span(), |peeked| peeked.span.clone())
    }

    /// The text of the last item taken.
    #[inline]
    pub fn text(&self) -> &'s Text {
        self.lexer.input.get(self.span()).unwrap_or_default()
    }

    /// The line and column of the last item taken.
    #[inline]
    pub fn line_col(&self) -> (usize, usize) {
        self.lexer.line_col_at(self.span().start)
    }

    /// The line and column of the character that holds `offset`, or of the input's end.
    #[inline]
    pub fn line_col_at(&self, offset: usize) -> (usize, usize) {
        self.lexer.line_col_at(offset)
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'s Text {
        self.lexer.input
    }

    /// The input after the last item taken.
    #[inline]
    pub fn rest(&self) -> &'s Text {
        &self.lexer.input[self.peeked.as_ref().map_or(self.lexer.driver.cursor.end, |peeked| peeked.end)..]
    }

    /// The mode after the last item taken.
    #[inline]
    pub fn mode(&self) -> M {
        self.peeked.as_ref().map_or_else(|| self.lexer.mode(), |peeked| M::ALL[peeked.mode as usize])
    }

    /// The state that the actions share. A peeked item's action has already changed it.
    #[inline]
    pub fn state(&self) -> &State {
        self.lexer.state()
    }

    /// As `state`, to change.
    #[inline]
    pub fn state_mut(&mut self) -> &mut State {
        self.lexer.state_mut()
    }

    /// The state that the actions have left.
    #[inline]
    pub fn into_state(self) -> State {
        self.lexer.into_state()
    }
}

impl<'s, L, T, E, S: Holder, Q> Iterator for TokenLookahead<'s, L, T, E, S, Q>
where
    L: Rules<'s, S, Token = T, Queued = Q, Error = E>,
{
    type Item = Result<T, TokenError<E>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        match self.peeked.take() {
            Some(peeked) => peeked.item,
            None => Iterator::next(&mut self.lexer),
        }
    }
}

impl<L, T: Clone, E: Clone, S: Holder<State: Clone>, Q: Clone> Clone for TokenLookahead<'_, L, T, E, S, Q> {
    #[inline]
    fn clone(&self) -> Self {
        TokenLookahead { lexer: Clone::clone(&self.lexer), peeked: self.peeked.clone() }
    }
}

impl<L, T, E, S: Holder, Q> core::fmt::Debug for TokenLookahead<'_, L, T, E, S, Q> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let peeked = self.peeked.as_ref().map(|peeked| peeked.span.start as u64..peeked.span.end as u64);
        describe(f, core::stringify!(TokenLookahead), peeked.unwrap_or_else(|| self.lexer.driver.span()))
    }
}
