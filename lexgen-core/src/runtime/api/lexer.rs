//! The iterator over input in memory.

use super::*;

#[allow(dead_code)]
impl<'s> Token<'s> {
    /// A lexer at the start of `input`.
    #[inline]
    pub fn lexer(input: &'s TokenEngine::Text) -> TokenLexer<'s>
    where
        for<'any> TokenStateOf<'s>: Default,
    {
        TokenLexer { input, driver: TokenDriver::new(0, TokenEngine::Modes::new(0), Default::default()) }
    }

    /// A lexer at the start of `input`, whose actions begin with `state`.
    // when: state
    #[inline]
    pub fn lexer_with(input: &'s TokenEngine::Text, state: TokenStateOf<'s>) -> TokenLexer<'s> {
        TokenLexer { input, driver: TokenDriver::new(0, TokenEngine::Modes::new(0), state) }
    }
}

/// An iterator over the tokens and errors of one input.
#[must_use = "a lexer does nothing until it is iterated"]
pub struct TokenLexer<'s> {
    pub(super) input: &'s TokenEngine::Text,
    pub(super) driver: TokenDriverOf<'s>,
}

#[allow(dead_code)]
impl<'s> TokenLexer<'s> {
    /// The bytes of the input that the last item covers.
    #[inline]
    pub fn span(&self) -> ::core::ops::Range<usize> {
        self.driver.cursor.start..self.driver.cursor.end
    }

    /// The text of the last item.
    #[inline]
    pub fn text(&self) -> &'s TokenEngine::Text {
        TokenEngine::slice(self.input, self.driver.cursor.start, self.driver.cursor.end)
    }

    /// The line and column where the last item starts, both from 1.
    #[inline]
    pub fn line_col(&self) -> (usize, usize) {
        let (line, col) = self.driver.cursor.line_col(&TokenEngine::TABLES, TokenEngine::bytes(self.input));
        (line as usize, col as usize)
    }

    /// The input after the last item.
    #[inline]
    pub fn rest(&self) -> &'s TokenEngine::Text {
        &self.input[self.driver.cursor.end..]
    }

    /// The mode that the next token will be matched in.
    #[inline]
    pub fn mode(&self) -> TokenMode {
        TokenMode::VARIANTS[self.driver.cursor.modes.current() as usize]
    }

    /// Starts afresh at `offset` in `mode`, with nothing pushed and the same state. `None` if the
    /// offset is past the end of the input, or inside a character.
    #[inline]
    pub fn starting_at(self, offset: usize, mode: TokenMode) -> Option<Self> {
        let driver = TokenDriver::new(offset, TokenEngine::Modes::new(mode as TokenEngine::Mode), self.driver.state);
        TokenEngine::is_boundary(self.input, offset).then_some(TokenLexer { input: self.input, driver })
    }

    /// The state that the actions share.
    // when: state
    #[inline]
    pub fn state(&self) -> &TokenStateOf<'s> {
        &self.driver.state
    }

    /// The state that the actions share, to change.
    // when: state
    #[inline]
    pub fn state_mut(&mut self) -> &mut TokenStateOf<'s> {
        &mut self.driver.state
    }

    /// Gives each token as `(start, token, end)`, the form that LALRPOP takes.
    #[inline]
    pub fn spanned(self) -> TokenSpanned<'s> {
        TokenSpanned { lexer: self }
    }

    /// Adds `peek`, and keeps `span`, `text` and `line_col` on the last item taken.
    #[inline]
    pub fn lookahead(self) -> TokenLookahead<'s> {
        TokenLookahead { span: self.span(), lines: self.driver.cursor.lines.clone(), peeked: None, lexer: self }
    }
}

impl<'s> Iterator for TokenLexer<'s> {
    type Item = Result<Token<'s>, TokenError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.driver.next(self.input, TokenEngine::Ending::Last)
    }
}

impl ::core::iter::FusedIterator for TokenLexer<'_> {}

// With `for`, a bound that fails only rules the impl out; without, it is an error.
#[allow(private_bounds)]
impl<'s> Clone for TokenLexer<'s>
where
    for<'any> TokenDriverOf<'s>: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        TokenLexer { input: self.input, driver: Clone::clone(&self.driver) }
    }
}

impl ::core::fmt::Debug for TokenLexer<'_> {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.debug_struct("TokenLexer").field("span", &self.span()).finish_non_exhaustive()
    }
}

/// An iterator over `(start, token, end)` and errors.
#[must_use = "a lexer does nothing until it is iterated"]
#[derive(Debug)]
pub struct TokenSpanned<'s> {
    lexer: TokenLexer<'s>,
}

impl<'s> Iterator for TokenSpanned<'s> {
    type Item = Result<(usize, Token<'s>, usize), TokenError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.lexer.next()?;
        Some(item.map(|token| (self.lexer.span().start, token, self.lexer.span().end)))
    }
}

impl<'s> Clone for TokenSpanned<'s>
where
    for<'any> TokenLexer<'s>: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        TokenSpanned { lexer: Clone::clone(&self.lexer) }
    }
}

impl ::core::fmt::Display for TokenKind {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.pad(self.name())
    }
}

impl ::core::fmt::Display for TokenMode {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        f.pad(self.name())
    }
}
