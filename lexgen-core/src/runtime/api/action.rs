//! What an action sees of the lexer, and how it ends.

use super::*;

/// The `lex` of an action.
#[allow(dead_code)]
pub struct TokenAction<'s, 'a> {
    pub(super) input: &'s TokenEngine::Text,
    pub(super) driver: &'a mut TokenDriverOf<'s>,
    pub(super) ending: TokenEngine::Ending,
    // when: queue
    overflowed: bool,
    // when: replay
    pub(super) attempt: TokenAttempt<'s>,
}

/// Ends an action early, through `?` or `return`.
pub struct TokenStop<'s> {
    outcome: TokenOutcome<Token<'s>>,
    input: ::core::marker::PhantomData<&'s ()>,
}

#[allow(dead_code)]
pub(super) enum TokenOutcome<TokenT> {
    Give(TokenT),
    Fail(TokenCause),
    Skip,
    // when: more
    More,
    // when: replay
    Starved,
}

#[allow(dead_code)]
impl<'s> TokenStop<'s> {
    #[inline]
    pub(super) fn new(outcome: TokenOutcome<Token<'s>>) -> Self {
        TokenStop { outcome, input: ::core::marker::PhantomData }
    }
}

// when: messages & !custom
impl<TokenE: ::core::fmt::Display> From<TokenE> for TokenStop<'_> {
    fn from(error: TokenE) -> Self {
        TokenStop::new(TokenOutcome::Fail(TokenCause::Invalid(TokenEngine::message(&error))))
    }
}

#[allow(dead_code, clippy::result_large_err)]
impl<'s> TokenAction<'s, '_> {
    #[inline(always)]
    pub(super) fn run(
        driver: &mut TokenDriverOf<'s>,
        input: &'s TokenEngine::Text,
        ending: TokenEngine::Ending,
        exit: u32,
    ) -> TokenOutcome<Token<'s>> {
        // when: replay
        if driver.cursor.steering.replay.needs_all && ending != TokenEngine::Ending::Last {
            driver.cursor.steering.replay.waiting = Some(exit);
            return TokenOutcome::Starved;
        }
        let mut lex = TokenAction {
            // when: replay
            attempt: TokenAttempt::new(driver),
            input,
            driver,
            ending,
            // when: queue
            overflowed: false,
        };
        let run = |lex: &mut TokenAction<'s, '_>| lex.rule(exit).map_or_else(|stop| stop.outcome, TokenOutcome::Give);
        // when: replay & std
        let run = |lex: &mut TokenAction<'s, '_>| lex.until_starved(run);
        let outcome = run(&mut lex);
        // when: replay
        if lex.undo_if_starved(exit) {
            return TokenOutcome::Starved;
        }
        // when: queue
        if lex.overflowed {
            return TokenOutcome::Fail(TokenCause::QueueFull);
        }
        // when: steer
        if lex.driver.cursor.breaks_circle(TokenEngine::first(&input[lex.driver.cursor.end..]).map(|first| first.1)) {
            return TokenOutcome::Fail(TokenCause::Stuck);
        }
        outcome
    }

    /// The matched text, with any that `more` kept before it.
    #[inline]
    pub fn text(&self) -> &'s TokenEngine::Text {
        TokenEngine::slice(self.input, self.driver.cursor.start, self.driver.cursor.end)
    }

    /// Where `text` lies in the input.
    #[inline]
    pub fn span(&self) -> ::core::ops::Range<usize> {
        // when: edit
        self.driver.cursor.located.set(true);
        let span = self.driver.cursor.span();
        span.start as usize..span.end as usize
    }

    /// The line and column where `text` starts, both from 1.
    pub fn line_col(&self) -> (usize, usize) {
        // when: edit
        self.driver.cursor.located.set(true);
        let (line, col) = self.driver.cursor.line_col(&TokenEngine::TABLES, TokenEngine::bytes(self.input));
        (line as usize, col as usize)
    }

    /// The current mode, after the rule's own change.
    #[inline]
    pub fn mode(&self) -> TokenMode {
        TokenMode::VARIANTS[self.driver.cursor.modes.current() as usize]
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
        // when: replay
        if self.attempt.may_starve && self.attempt.state.is_none() {
            self.attempt.state = Some(Clone::clone(&self.driver.state));
        }
        &mut self.driver.state
    }

    /// `return lex.fail(error)` gives an error over the text.
    pub fn fail<TokenT>(&self, error: impl Into<TokenStop<'s>>) -> Result<TokenT, TokenStop<'s>> {
        Err(error.into())
    }

    /// `return lex.skip()` drops the text.
    // when: steer
    #[inline]
    pub fn skip<TokenT>(&self) -> Result<TokenT, TokenStop<'s>> {
        Err(TokenStop::new(TokenOutcome::Skip))
    }

    /// `return lex.give(token)` gives that token in place of the rule's own.
    // when: steer
    #[inline]
    pub fn give<TokenT>(&self, token: Token<'s>) -> Result<TokenT, TokenStop<'s>> {
        Err(TokenStop::new(TokenOutcome::Give(token)))
    }

    /// Keeps the first `len` bytes of `text`, rounded down to a whole character, and gives the
    /// rest back to be matched again.
    // when: steer
    #[inline]
    pub fn keep(&mut self, len: usize) {
        let cursor = &mut self.driver.cursor;
        // when: edit
        cursor.walker.look(cursor.end + TokenEngine::TABLES.lookahead);
        cursor.end = cursor.start + len.min(cursor.end - cursor.start);
        while !TokenEngine::is_boundary(self.input, cursor.end) {
            cursor.end -= 1;
        }
    }

    /// Adds a token after this item, with an empty span at its end. It cannot borrow the input.
    // when: queue
    #[inline]
    pub fn queue(&mut self, token: Token<'static>) {
        match self.driver.queue.len() == TokenEngine::MAX_QUEUE {
            true => self.overflowed = true,
            false => self.driver.queue.push_back(token),
        }
    }

    /// As `-> goto`.
    // when: changes
    #[inline]
    pub fn set_mode(&mut self, mode: TokenMode) {
        self.driver.cursor.modes.current = mode as TokenEngine::Mode;
    }

    /// As `-> push`. Fails past `max_mode_depth`.
    // when: changes
    #[inline]
    pub fn push_mode(&mut self, mode: TokenMode) -> Result<(), TokenStop<'s>> {
        let pushed =
            self.driver.cursor.change(&TokenEngine::TABLES, TokenEngine::Change::Push(mode as TokenEngine::Mode));
        pushed.map_err(|_| TokenStop::new(TokenOutcome::Fail(TokenCause::TooDeep)))
    }

    /// As `-> pop`. Fails if nothing is pushed.
    // when: changes
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), TokenStop<'s>> {
        let cursor = &mut self.driver.cursor;
        let popped = cursor.change(&TokenEngine::TABLES, TokenEngine::Change::Pop);
        // when: replay
        if cursor.depth() + cursor.steering.replay.popped.len() < self.attempt.depth {
            cursor.steering.replay.popped.push(cursor.modes.current);
        }
        popped.map_err(|_| TokenStop::new(TokenOutcome::Fail(TokenCause::NothingToPop)))
    }
}
