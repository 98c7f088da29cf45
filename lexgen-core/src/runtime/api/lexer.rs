//! The iterator over input in memory.

use super::cursor::Cursor;
use super::driver::Driver;
use super::driver::Eof; //if eof
use super::error::TokenError;
use super::exits::Ending;
use super::generated::TABLES;
use super::lookahead::{TokenLookahead, TokenSpanned};
use super::modes::Modes;
use super::tables::{Change, Mode};
use super::text::{Text, bytes};
use super::user::{Queued, State, Token, TokenMode};
use core::ops::Range;

/// An iterator over the tokens and errors of one input.
#[must_use = "a lexer does nothing until it is iterated"]
pub struct TokenLexer<'s, 'a> {
    pub(super) cursor: super::cursor::Cursor<'s>,
    pub(super) driver: super::driver::Driver<State<'s, 'a>, Queued<'s>>,
}

impl<'s> Token<'s> {
    /// A lexer at the start of `input`.
    #[inline]
    pub fn lexer<'a>(input: &'s Text) -> TokenLexer<'s, 'a>
    where
        for<'any> State<'s, 'a>: Default, //if state
    {
        TokenLexer { cursor: Cursor::new(input), driver: Driver::new(Modes::new(0), Default::default()) }
    }

    //if state
    /// A lexer at the start of `input`, whose actions begin with `state`.
    #[inline]
    pub fn lexer_with<'a>(input: &'s Text, state: State<'s, 'a>) -> TokenLexer<'s, 'a> {
        TokenLexer { cursor: Cursor::new(input), driver: Driver::new(Modes::new(0), state) }
    }
}

impl<'s, 'a> TokenLexer<'s, 'a> {
    /// The bytes of the input that the last item covers.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.driver.span(self.cursor.span())
    }

    /// The text of the last item.
    #[inline]
    pub fn text(&self) -> &'s Text {
        self.driver.text(&self.cursor)
    }

    /// The line and column where the last item starts, both from 1.
    #[inline]
    pub fn line_col(&self) -> (usize, usize) {
        Self::line_col_at(self, Self::span(self).start)
    }

    /// The line and column of the character that holds `offset`, or of the input's end.
    #[inline]
    pub fn line_col_at(&self, offset: usize) -> (usize, usize) {
        let (line, col) = self.driver.line_col(&TABLES, bytes(self.cursor.input()), offset);
        (line as usize, col as usize)
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'s Text {
        self.cursor.input()
    }

    /// The input after the last item.
    #[inline]
    pub fn rest(&self) -> &'s Text {
        self.cursor.rest()
    }

    /// Adds the next `len` bytes to the last item, rounded up to a whole character. Fewer at the
    /// end of the input.
    #[inline]
    pub fn bump(&mut self, len: usize) {
        self.cursor.bump(len);
        //if queue
        if let Some(shown) = self.driver.queue.shown.as_mut().filter(|_| len > 0) {
            shown.end = u64::max(shown.end, self.cursor.span().end as u64);
        }
    }

    /// Keeps the first `len` bytes of the last item, rounded down to a whole character, and lexes the
    /// rest again. The modes and the state stay. With 0, the item is no longer the previous token.
    #[inline]
    pub fn keep(&mut self, len: usize) {
        self.cursor.keep(len);
        self.driver.modes.previous = if len == 0 { self.driver.second_last } else { self.driver.modes.previous }; //if after
        //if eof
        if self.driver.eof == Eof::Matched && (len == 0 || !self.cursor.rest().is_empty()) {
            self.driver.eof = Eof::Due;
        }
    }

    /// The mode that the next token will be matched in.
    #[inline]
    pub fn mode(&self) -> TokenMode {
        TokenMode::VARIANTS[self.driver.modes.current as usize]
    }

    /// As `-> goto`.
    #[inline]
    pub fn set_mode(&mut self, mode: TokenMode) {
        self.driver.modes.current = mode as Mode;
    }

    /// As `-> push`. False, with nothing changed, past `max_mode_depth`.
    #[inline]
    pub fn push_mode(&mut self, mode: TokenMode) -> bool {
        self.driver.change(&TABLES, Change::Push(mode as Mode)).is_ok()
    }

    /// As `-> pop`. False, with nothing changed, if nothing is pushed.
    #[inline]
    pub fn pop_mode(&mut self) -> bool {
        self.driver.change(&TABLES, Change::Pop).is_ok()
    }

    /// Starts afresh at `offset` in `mode`, with the same state, and with nothing pushed or queued.
    /// `None` if the offset is past the end of the input, or inside a character.
    #[inline]
    pub fn starting_at(mut self, offset: usize, mode: TokenMode) -> Option<Self> {
        self.cursor = Cursor::at(self.cursor.input(), offset..offset)?;
        self.driver.restart(Modes::new(mode as Mode));
        Some(self)
    }

    /// The state that the actions share.
    #[inline]
    pub fn state(&self) -> &State<'s, 'a> {
        &self.driver.state
    }

    /// The state that the actions share, to change.
    #[inline]
    pub fn state_mut(&mut self) -> &mut State<'s, 'a> {
        &mut self.driver.state
    }

    /// The state that the actions have left.
    #[inline]
    pub fn into_state(self) -> State<'s, 'a> {
        self.driver.state
    }

    /// Gives each token as `(start, token, end)`, the form that LALRPOP takes.
    #[inline]
    pub fn spanned(self) -> TokenSpanned<'s, 'a> {
        TokenSpanned { lexer: self }
    }

    /// Adds `peek`, and keeps `span`, `text` and `line_col` on the last item taken.
    #[inline]
    pub fn lookahead(self) -> TokenLookahead<'s, 'a> {
        TokenLookahead {
            lexer: self,
            peeked: None,
            stack: super::peeked::StackCopy::new(), //if modes
        }
    }
}

impl<'s, 'a> Iterator for TokenLexer<'s, 'a> {
    type Item = Result<Token<'s>, TokenError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.driver.next_item(&mut self.cursor, Ending::Last)
    }
}

impl<'s, 'a> core::iter::FusedIterator for TokenLexer<'s, 'a> {}

impl<'s, 'a> Clone for TokenLexer<'s, 'a>
where
    for<'any> State<'s, 'a>: Clone, //if state
    for<'any> Queued<'s>: Clone,    //if queue
{
    #[inline]
    fn clone(&self) -> Self {
        TokenLexer { cursor: self.cursor, driver: self.driver.clone() }
    }
}

impl<'s, 'a> core::fmt::Debug for TokenLexer<'s, 'a> {
    #[inline]
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("TokenLexer").field("span", &Self::span(self)).finish_non_exhaustive()
    }
}
