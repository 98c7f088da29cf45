//! One item of lookahead. It is a type of its own so that plain lexers hold no token.

use super::*;

/// A lexer that can show its next item without moving past it.
#[must_use = "a lexer does nothing until it is iterated"]
pub struct TokenLookahead<'s> {
    pub(super) lexer: TokenLexer<'s>,
    pub(super) peeked: Option<Option<<TokenLexer<'s> as Iterator>::Item>>,
    pub(super) span: ::core::ops::Range<usize>,
    pub(super) lines: ::core::cell::Cell<TokenEngine::Lines>,
}

#[allow(dead_code)]
impl<'s> TokenLookahead<'s> {
    /// The next item. Its action runs now, and not again.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<Token<'s>, TokenError>> {
        if self.peeked.is_none() {
            self.peeked = Some(self.lexer.next());
        }
        self.peeked.as_ref()?.as_ref()
    }

    /// The span of the next item, which is empty at the end of the input.
    #[inline]
    pub fn peek_span(&mut self) -> ::core::ops::Range<usize> {
        self.peek();
        self.lexer.span()
    }

    /// The span of the last item that `next` gave.
    #[inline]
    pub fn span(&self) -> ::core::ops::Range<usize> {
        self.span.start..self.span.end
    }

    /// The text of the last item that `next` gave.
    #[inline]
    pub fn text(&self) -> &'s TokenEngine::Text {
        &self.lexer.input[self.span()]
    }

    /// The line and column of the last item that `next` gave.
    #[inline]
    pub fn line_col(&self) -> (usize, usize) {
        let lines =
            self.lines.get().advance(&TokenEngine::TABLES, TokenEngine::bytes(self.lexer.input), self.span.start);
        self.lines.set(lines);
        (lines.line as usize, lines.col as usize)
    }

    /// The state that the actions share. A peeked item's action has already changed it.
    // when: state
    #[inline]
    pub fn state_mut(&mut self) -> &mut TokenStateOf<'s> {
        self.lexer.state_mut()
    }
}

impl<'s> Iterator for TokenLookahead<'s> {
    type Item = Result<Token<'s>, TokenError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.span = self.peek_span();
        self.peeked.take().flatten()
    }
}
