//! The lexer's adaptors. Lookahead is a type of its own so that a plain lexer holds no token.

use super::error::TokenError;
use super::lexer::TokenLexer;
use super::peeked::{Before, Peeked};
use super::text::Text;
use super::user::{Queued, State, Token, TokenMode};
use core::ops::Range;

/// An iterator over `(start, token, end)` and errors.
#[must_use = "a lexer does nothing until it is iterated"]
#[derive(core::fmt::Debug)]
pub struct TokenSpanned<'s, 'a> {
    pub(super) lexer: TokenLexer<'s, 'a>,
}

/// A lexer that can show its next item without moving past it.
#[must_use = "a lexer does nothing until it is iterated"]
pub struct TokenLookahead<'s, 'a> {
    pub(super) lexer: TokenLexer<'s, 'a>,
    pub(super) peeked: core::option::Option<super::peeked::Peeked<Token<'s>, Queued<'s>, TokenError>>,
    pub(super) stack: super::peeked::StackCopy, //if modes
}

impl<'s, 'a> Iterator for TokenSpanned<'s, 'a> {
    type Item = Result<(usize, Token<'s>, usize), TokenError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = Iterator::next(&mut self.lexer)?;
        let span = TokenLexer::span(&self.lexer);
        Some(item.map(|token| (span.start, token, span.end)))
    }
}

impl<'s, 'a> core::iter::FusedIterator for TokenSpanned<'s, 'a> {}

impl<'s, 'a> Clone for TokenSpanned<'s, 'a>
where
    for<'any> TokenLexer<'s, 'a>: Clone, //if state | queue
{
    #[inline]
    fn clone(&self) -> Self {
        TokenSpanned { lexer: Clone::clone(&self.lexer) }
    }
}

impl<'s, 'a> TokenLookahead<'s, 'a> {
    /// The next item. Its action runs now, and not again.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<Token<'s>, TokenError>> {
        let lexer = &mut self.lexer;
        let peeked = self.peeked.get_or_insert_with(|| {
            let before = Before::new(&lexer.driver, &lexer.cursor);
            self.stack.save(&mut lexer.driver); //if modes
            let item = Iterator::next(lexer); //if !queue
            let (item, queued) = lexer.driver.next_apart(&mut lexer.cursor); //if queue
            Peeked {
                item,
                queued,                              //if queue
                no_queue: core::marker::PhantomData, //if !queue
                before,
            }
        });
        //if queue
        if let Some(token) = &peeked.queued {
            return Some(token);
        }
        peeked.item.as_ref()
    }

    /// The span of the next item, which is empty at the end of the input.
    #[inline]
    pub fn peek_span(&mut self) -> Range<usize> {
        Self::peek(self);
        TokenLexer::span(&self.lexer)
    }

    /// Takes the next item if it passes `test`.
    #[inline]
    pub fn next_if(
        &mut self,
        test: impl FnOnce(&Result<Token<'s>, TokenError>) -> bool,
    ) -> Option<Result<Token<'s>, TokenError>> {
        if test(Self::peek(self)?) { Iterator::next(self) } else { None }
    }

    /// The span of the last item taken.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.peeked.as_ref().map_or_else(|| TokenLexer::span(&self.lexer), |peeked| peeked.before.span.clone())
    }

    /// The text of the last item taken.
    #[inline]
    pub fn text(&self) -> &'s Text {
        self.lexer.cursor.input().get(Self::span(self)).unwrap_or_default()
    }

    /// The line and column of the last item taken.
    #[inline]
    pub fn line_col(&self) -> (usize, usize) {
        self.lexer.line_col_at(Self::span(self).start)
    }

    /// The line and column of the character that holds `offset`, or of the input's end.
    #[inline]
    pub fn line_col_at(&self, offset: usize) -> (usize, usize) {
        self.lexer.line_col_at(offset)
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'s Text {
        self.lexer.cursor.input()
    }

    /// The input after the last item taken.
    #[inline]
    pub fn rest(&self) -> &'s Text {
        self.peeked
            .as_ref()
            .map_or(self.lexer.cursor.rest(), |peeked| &self.lexer.cursor.input()[peeked.before.cursor().end..])
    }

    /// The mode after the last item taken.
    #[inline]
    pub fn mode(&self) -> TokenMode {
        TokenMode::VARIANTS
            [self.peeked.as_ref().map_or(self.lexer.driver.modes.current, |peeked| peeked.before.mode) as usize]
    }

    /// Forgets the peeked item, with its changes of mode and what it queued. Its change to the state stays.
    #[inline]
    pub fn unpeek(&mut self) {
        if let Some(peeked) = self.peeked.take() {
            self.stack.restore(&mut self.lexer.driver); //if modes
            self.lexer.driver.queue.rewind(peeked.before.queue.clone(), peeked.queued.and_then(Result::ok)); //if queue
            peeked.before.restore(&mut self.lexer.driver, &mut self.lexer.cursor);
        }
    }

    /// `unpeek`, and then the lexer.
    #[inline]
    pub fn into_lexer(mut self) -> TokenLexer<'s, 'a> {
        Self::unpeek(&mut self);
        self.lexer
    }

    /// `unpeek`, and then as on the lexer.
    #[inline]
    pub fn keep(&mut self, len: usize) {
        TokenLexer::keep(unpeeked(self), len);
    }

    /// `unpeek`, and then as on the lexer.
    #[inline]
    pub fn bump(&mut self, len: usize) {
        TokenLexer::bump(unpeeked(self), len);
    }

    /// `unpeek`, and then as on the lexer.
    #[inline]
    pub fn set_mode(&mut self, mode: TokenMode) {
        TokenLexer::set_mode(unpeeked(self), mode);
    }

    /// `unpeek`, and then as on the lexer.
    #[inline]
    pub fn push_mode(&mut self, mode: TokenMode) -> bool {
        TokenLexer::push_mode(unpeeked(self), mode)
    }

    /// `unpeek`, and then as on the lexer.
    #[inline]
    pub fn pop_mode(&mut self) -> bool {
        TokenLexer::pop_mode(unpeeked(self))
    }

    /// The state that the actions share. A peeked item's action has already changed it.
    #[inline]
    pub fn state(&self) -> &State<'s, 'a> {
        &self.lexer.driver.state
    }

    /// As `state`, to change.
    #[inline]
    pub fn state_mut(&mut self) -> &mut State<'s, 'a> {
        &mut self.lexer.driver.state
    }

    /// The state that the actions have left.
    #[inline]
    pub fn into_state(self) -> State<'s, 'a> {
        self.lexer.driver.state
    }
}

#[inline]
fn unpeeked<'s, 'a, 'lex>(lookahead: &'lex mut TokenLookahead<'s, 'a>) -> &'lex mut TokenLexer<'s, 'a> {
    TokenLookahead::unpeek(lookahead);
    &mut lookahead.lexer
}

impl<'s, 'a> Iterator for TokenLookahead<'s, 'a> {
    type Item = Result<Token<'s>, TokenError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        match self.peeked.take() {
            Some(Peeked { queued: Some(token), .. }) => Some(token), //if queue
            Some(peeked) => peeked.item,
            None => Iterator::next(&mut self.lexer),
        }
    }
}

impl<'s, 'a> core::iter::FusedIterator for TokenLookahead<'s, 'a> {}

impl<'s, 'a> Clone for TokenLookahead<'s, 'a>
where
    for<'any> TokenLexer<'s, 'a>: Clone,                        //if state | queue
    for<'any> TokenError: Clone,                                //if custom_error & !queue
    for<'any> Token<'s>: Clone,                                 //if !queue
    for<'any> Peeked<Token<'s>, Queued<'s>, TokenError>: Clone, //if queue
{
    #[inline]
    fn clone(&self) -> Self {
        TokenLookahead {
            lexer: Clone::clone(&self.lexer),
            peeked: self.peeked.clone(),
            stack: self.stack.clone(), //if modes
        }
    }
}

impl<'s, 'a> core::fmt::Debug for TokenLookahead<'s, 'a> {
    #[inline]
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("TokenLookahead").field("span", &Self::span(self)).finish_non_exhaustive()
    }
}
