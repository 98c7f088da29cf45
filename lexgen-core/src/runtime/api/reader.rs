//! Lexing from an `io::Read`.

use super::error::TokenError;
use super::feed::{TokenFeed, TokenReady};
use super::generated::TABLES;
use super::text::Text;
use super::user::{State, Token};
use super::window::Fault;
use core::ops::Range;
use std::io;

/// A lexer over an `io::Read`, which it buffers itself.
pub struct TokenReader<'a, Source> {
    reader: Source,
    scratch: std::vec::Vec<core::primitive::u8>,
    feed: TokenFeed<'a>,
}

impl<'a, Source: io::Read> TokenReader<'a, Source> {
    /// A lexer at the start of `reader`.
    pub fn new(reader: Source) -> Self
    where
        for<'any> State<'static, 'a>: Default, //if state
    {
        Self::with_state(reader, Default::default())
    }

    /// A lexer at the start of `reader`, whose actions begin with `state`.
    pub fn with_state(reader: Source, state: State<'static, 'a>) -> Self {
        TokenReader { reader, scratch: std::vec::Vec::new(), feed: TokenFeed::with_state(state) }
    }

    /// Ends the stream with an error at a token longer than `bytes`. The default is 256 MiB.
    #[must_use]
    pub fn with_limit(self, bytes: usize) -> Self {
        TokenReader { feed: TokenFeed::with_limit(self.feed, bytes), ..self }
    }

    /// Reads once. False if the stream had already ended, so that `tokens` has nothing new.
    pub fn fill(&mut self) -> bool {
        let TokenFeed { stream, driver } = &mut self.feed;
        let open = stream.make_room(&TABLES, driver);
        if open {
            let waits = false; //if !replay
            let waits = driver.replay.waiting.is_some(); //if replay
            stream.window.read(waits, &mut self.reader, &mut self.scratch);
        }
        open
    }

    /// The items that are decided by what has been read.
    #[inline]
    pub fn tokens<'s>(&'s mut self) -> TokenReady<'s, 'a> {
        TokenFeed::tokens(&mut self.feed)
    }

    /// The bytes of the stream that the last item covers.
    #[inline]
    pub fn span(&self) -> Range<u64> {
        self.feed.driver.stream_span(self.feed.stream.progress.span.clone())
    }

    /// The text of the last item.
    #[inline]
    pub fn text(&self) -> &Text {
        self.feed.driver.text(&self.feed.stream.cursor())
    }

    /// The line and column where the last item starts, both from 1.
    #[inline]
    pub fn line_col(&self) -> (u64, u64) {
        let TokenFeed { stream, driver } = &self.feed;
        driver.line_col(&TABLES, stream.window.bytes(), driver.span(stream.progress.span.clone()).start)
    }

    /// The error of the read that ended the stream, if one did.
    pub fn io_error(&self) -> Option<&io::Error> {
        if let Some(Fault::Io(error)) = &self.feed.stream.window.fault { Some(error) } else { None }
    }

    /// The state that the actions share.
    pub fn state(&self) -> &State<'static, 'a> {
        &self.feed.driver.state
    }

    /// The state that the actions share, to change.
    pub fn state_mut(&mut self) -> &mut State<'static, 'a> {
        &mut self.feed.driver.state
    }

    /// The state that the actions have left.
    pub fn into_state(self) -> State<'static, 'a> {
        self.feed.driver.state
    }
}

//if !borrows
impl<'a, Source: io::Read> Iterator for TokenReader<'a, Source> {
    type Item = Result<Token<'static>, TokenError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = Iterator::next(&mut Self::tokens(self)) {
                return Some(item);
            }
            if !Self::fill(self) {
                return None;
            }
        }
    }
}

impl<'a, Source: io::Read> core::iter::FusedIterator for TokenReader<'a, Source> {} //if !borrows

impl<'a, Source> core::fmt::Debug for TokenReader<'a, Source> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let span = self.feed.driver.stream_span(self.feed.stream.progress.span.clone());
        f.debug_struct("TokenReader").field("span", &span).finish_non_exhaustive()
    }
}
