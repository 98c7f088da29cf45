//! Lexing from an `io::Read`.

use super::*;
use std::io;

/// A lexer over an `io::Read`, which it buffers itself.
pub struct TokenReader<R, L, S = (), Q = ()> {
    reader: R,
    scratch: std::vec::Vec<u8>,
    feed: TokenFeed<L, S, Q>,
}

impl<R: io::Read, L, S: Holder<State = State>, Q, State> TokenReader<R, L, S, Q> {
    /// A lexer at the start of `reader`.
    pub fn new(reader: R) -> Self
    where
        State: Default,
    {
        Self::with_state(reader, State::default())
    }

    /// A lexer at the start of `reader`, whose actions begin with `state`.
    pub fn with_state(reader: R, state: State) -> Self {
        TokenReader { reader, scratch: std::vec::Vec::new(), feed: TokenFeed::with_state(state) }
    }

    /// Ends the stream with an error at a token longer than `bytes`. The default is 256 MiB.
    #[must_use]
    pub fn with_limit(self, bytes: usize) -> Self {
        TokenReader { feed: self.feed.with_limit(bytes), ..self }
    }

    /// Reads once. False if the stream had already ended, so that `tokens` has nothing new.
    pub fn fill(&mut self) -> bool {
        let open = make_room(&mut self.feed);
        if open {
            self.feed.window.read(&self.feed.driver.cursor, &mut self.reader, &mut self.scratch);
        }
        open
    }

    /// The items that are decided by what has been read.
    #[inline]
    pub fn tokens(&mut self) -> TokenReady<'_, L, S, Q> {
        self.feed.tokens()
    }

    /// The bytes of the stream that the last item covers.
    #[inline]
    pub fn span(&self) -> core::ops::Range<u64> {
        self.feed.driver.span()
    }

    /// The text of the last item.
    #[inline]
    pub fn text(&self) -> &Text {
        self.feed.driver.text(&self.feed.window.buffer)
    }

    /// The line and column where the last item starts, both from 1.
    #[inline]
    pub fn line_col(&self) -> (u64, u64) {
        self.feed.driver.line_col(&self.feed.window.buffer)
    }

    /// The error of the read that ended the stream, if one did.
    pub fn io_error(&self) -> Option<&io::Error> {
        if let Some(Fault::Io(error)) = &self.feed.window.fault { Some(error) } else { None }
    }

    /// The state that the actions share.
    pub fn state(&self) -> &State {
        self.feed.state()
    }

    /// The state that the actions share, to change.
    pub fn state_mut(&mut self) -> &mut State {
        self.feed.state_mut()
    }

    /// The state that the actions have left.
    pub fn into_state(self) -> State {
        self.feed.into_state()
    }
}

/// Only where no token borrows: the bound asks for one type of token for all lifetimes.
impl<R: io::Read, L, S: Holder, Q, T, E> Iterator for TokenReader<R, L, S, Q>
where
    L: for<'s> Rules<'s, S, Token = T, Queued = Q, Error = E>,
{
    type Item = Result<T, TokenError<E>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = Iterator::next(&mut self.tokens()) {
                return Some(item);
            }
            if !self.fill() {
                return None;
            }
        }
    }
}

impl<R, L, S: Holder, Q> core::fmt::Debug for TokenReader<R, L, S, Q> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        describe(f, core::stringify!(TokenReader), self.feed.driver.span())
    }
}
