//! Lexing input that arrives in pieces.

use super::*;

/// A lexer that is fed its input in chunks, cut anywhere.
pub struct TokenFeed {
    window: TokenEngine::Window<TokenEngine::OwnedText>,
    driver: TokenDriverOf<'static>,
    failed: bool,
}

#[allow(dead_code, clippy::new_without_default)]
impl TokenFeed {
    /// A lexer at the start of a stream.
    pub fn new() -> Self
    where
        for<'any> TokenStateOf<'static>: Default,
    {
        Self::with_state(Default::default())
    }

    /// A lexer at the start of a stream, whose actions begin with `state`.
    pub fn with_state(state: TokenStateOf<'static>) -> Self {
        TokenFeed {
            window: TokenEngine::Window::new(),
            driver: TokenDriver::new(0, TokenEngine::Modes::new(0), state),
            failed: false,
        }
    }

    /// Ends the stream with an error at a token longer than `bytes`. The default is 256 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.window.limit = bytes;
        self
    }

    /// Adds to the input. After `finish`, or an error that ends the stream, this does nothing.
    pub fn feed(&mut self, chunk: &[u8]) {
        if !self.failed {
            self.window.feed(&TokenEngine::TABLES, &mut self.driver.cursor, chunk);
        }
    }

    /// Marks the end of the input, which decides the last tokens.
    pub fn finish(&mut self) {
        self.window.finish();
    }

    /// The items that no further input can change. Any left untaken come first the next time.
    #[inline]
    pub fn tokens(&mut self) -> TokenReady<'_> {
        let (len, ending) =
            if self.failed { (0, TokenEngine::Ending::Open) } else { self.window.view(&self.driver.cursor) };
        TokenReady {
            view: &self.window.buffer[..len],
            ending,
            window: &self.window,
            driver: &mut self.driver,
            failed: &mut self.failed,
        }
    }

    /// The state that the actions share.
    // when: state
    pub fn state_mut(&mut self) -> &mut TokenStateOf<'static> {
        &mut self.driver.state
    }
}

/// An iterator over the items of a stream that are decided. They may borrow its buffer.
#[must_use = "a lexer does nothing until it is iterated"]
pub struct TokenReady<'s> {
    view: &'s TokenEngine::Text,
    ending: TokenEngine::Ending,
    window: &'s TokenEngine::Window<TokenEngine::OwnedText>,
    driver: &'s mut TokenDriverOf<'static>,
    failed: &'s mut bool,
}

#[allow(dead_code)]
impl<'s> TokenReady<'s> {
    /// The bytes of the stream that the last item covers.
    #[inline]
    pub fn span(&self) -> ::core::ops::Range<u64> {
        self.driver.cursor.span()
    }

    /// The text of the last item.
    #[inline]
    pub fn text(&self) -> &'s TokenEngine::Text {
        TokenEngine::slice(&self.window.buffer, self.driver.cursor.start, self.driver.cursor.end)
    }

    /// The line and column where the last item starts, both from 1.
    #[inline]
    pub fn line_col(&self) -> (u64, u64) {
        self.driver.cursor.line_col(&TokenEngine::TABLES, TokenEngine::bytes(&self.window.buffer))
    }
}

impl<'s> Iterator for TokenReady<'s> {
    type Item = Result<Token<'s>, TokenError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while !*self.failed {
            match self.driver.next(self.view, self.ending) {
                Some(item) => return Some(item),
                None if self.ending == TokenEngine::Ending::Last => break,
                None => {}
            }
            match self.window.stall(&mut self.driver.cursor, (self.view.len(), self.ending)) {
                TokenEngine::Stall::Wait => break,
                TokenEngine::Stall::Retry => {
                    let (len, ending) = self.window.view(&self.driver.cursor);
                    (self.view, self.ending) = (&self.window.buffer[..len], ending);
                }
                TokenEngine::Stall::Fail(error) => {
                    *self.failed = true;
                    return Some(Err(error));
                }
            }
        }
        None
    }
}

/// A lexer over an `io::Read`, which it buffers itself.
// when: reader
pub struct TokenReader<TokenR> {
    reader: TokenR,
    scratch: ::std::vec::Vec<u8>,
    feed: TokenFeed,
}

// when: reader
#[allow(dead_code)]
impl<TokenR: ::std::io::Read> TokenReader<TokenR> {
    /// A lexer at the start of `reader`.
    pub fn new(reader: TokenR) -> Self
    where
        for<'any> TokenStateOf<'static>: Default,
    {
        Self::with_state(reader, Default::default())
    }

    /// A lexer at the start of `reader`, whose actions begin with `state`.
    pub fn with_state(reader: TokenR, state: TokenStateOf<'static>) -> Self {
        TokenReader { reader, scratch: ::std::vec::Vec::new(), feed: TokenFeed::with_state(state) }
    }

    /// Ends the stream with an error at a token longer than `bytes`. The default is 256 MiB.
    #[must_use]
    pub fn with_limit(self, bytes: usize) -> Self {
        TokenReader { feed: self.feed.with_limit(bytes), ..self }
    }

    /// Reads once. False if the stream had already ended, so that `tokens` has nothing new.
    pub fn fill(&mut self) -> bool {
        let feed = &mut self.feed;
        let open = feed.window.is_open() && !feed.failed;
        if open {
            feed.window.read(&TokenEngine::TABLES, &mut feed.driver.cursor, &mut self.reader, &mut self.scratch);
        }
        open
    }

    /// The items that are decided by what has been read.
    #[inline]
    pub fn tokens(&mut self) -> TokenReady<'_> {
        self.feed.tokens()
    }

    /// The bytes of the stream that the last item covers.
    #[inline]
    pub fn span(&self) -> ::core::ops::Range<u64> {
        self.feed.driver.cursor.span()
    }

    /// The text of the last item.
    #[inline]
    pub fn text(&self) -> &TokenEngine::Text {
        let cursor = &self.feed.driver.cursor;
        TokenEngine::slice(&self.feed.window.buffer, cursor.start, cursor.end)
    }

    /// The line and column where the last item starts, both from 1.
    #[inline]
    pub fn line_col(&self) -> (u64, u64) {
        self.feed.driver.cursor.line_col(&TokenEngine::TABLES, TokenEngine::bytes(&self.feed.window.buffer))
    }

    /// The error of the read that ended the stream, if one did.
    pub fn io_error(&self) -> Option<&::std::io::Error> {
        if let Some(TokenEngine::Fault::Io(error)) = &self.feed.window.fault { Some(error) } else { None }
    }

    /// The state that the actions share.
    // when: state
    pub fn state_mut(&mut self) -> &mut TokenStateOf<'static> {
        self.feed.state_mut()
    }
}

// when: reader & !borrows
impl<TokenR: ::std::io::Read> Iterator for TokenReader<TokenR> {
    type Item = Result<Token<'static>, TokenError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = self.tokens().next() {
                return Some(item);
            }
            if !self.fill() {
                return None;
            }
        }
    }
}
