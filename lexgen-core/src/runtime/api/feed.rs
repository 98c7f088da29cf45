//! Lexing input that arrives in pieces.

use super::driver::Driver;
use super::error::TokenError;
use super::exits::Exit;
use super::generated::TABLES;
use super::modes::Modes;
use super::prelude::Rules;
use super::ready::Ready;
use super::stream::{Stall, Stream};
use super::text::Text;
use super::user::{Queued, State, Token};
use core::ops::ControlFlow::{Break, Continue};
use core::ops::Range;

/// A lexer that is fed its input in chunks, cut anywhere.
pub struct TokenFeed<'a> {
    pub(super) stream: super::stream::Stream<super::stream::OwnedText>,
    pub(super) driver: super::driver::Driver<State<'static, 'a>, Queued<'static>>,
}

/// An iterator over the items of a stream that are decided. They may borrow its buffer.
#[must_use = "a lexer does nothing until it is iterated"]
pub struct TokenReady<'s, 'a> {
    pub(super) ready: super::ready::Ready<'s, super::stream::OwnedText>,
    pub(super) driver: &'s mut super::driver::Driver<State<'static, 'a>, Queued<'static>>,
}

impl<'a> TokenFeed<'a> {
    /// A lexer at the start of a stream.
    #[inline]
    #[must_use]
    pub fn new() -> Self
    where
        for<'any> State<'static, 'a>: Default, //if state
    {
        Self::with_state(Default::default())
    }

    /// A lexer at the start of a stream, whose actions begin with `state`.
    #[inline]
    #[must_use]
    pub fn with_state(state: State<'static, 'a>) -> Self {
        TokenFeed { stream: Stream::new(), driver: Driver::new(Modes::new(0), state) }
    }

    /// Ends the stream with an error at a token longer than `bytes`. The default is 256 MiB.
    #[inline]
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.stream.set_limit(&mut self.driver, bytes);
        self
    }

    /// Adds to the input. After `finish`, or an error that ends the stream, this does nothing.
    #[inline]
    pub fn feed(&mut self, chunk: &[u8]) {
        if self.stream.make_room(&TABLES, &mut self.driver) {
            self.stream.window.feed(chunk);
        }
    }

    /// Marks the end of the input, which decides the last tokens.
    #[inline]
    pub fn finish(&mut self) {
        self.stream.finish();
    }

    /// The items that no further input can change. Any left untaken come first the next time.
    #[inline]
    pub fn tokens<'s>(&'s mut self) -> TokenReady<'s, 'a> {
        TokenReady { ready: Ready::new(&mut self.stream), driver: &mut self.driver }
    }

    /// The state that the actions share.
    #[inline]
    pub fn state(&self) -> &State<'static, 'a> {
        &self.driver.state
    }

    /// The state that the actions share, to change.
    #[inline]
    pub fn state_mut(&mut self) -> &mut State<'static, 'a> {
        &mut self.driver.state
    }

    /// The state that the actions have left.
    #[inline]
    pub fn into_state(self) -> State<'static, 'a> {
        self.driver.state
    }
}

impl<'s, 'a> TokenReady<'s, 'a> {
    /// The bytes of the stream that the last item covers.
    #[inline]
    pub fn span(&self) -> Range<u64> {
        self.driver.stream_span(self.ready.cursor.span())
    }

    /// The text of the last item.
    #[inline]
    pub fn text(&self) -> &'s Text {
        //if queue
        if self.driver.queue.shown.is_some() {
            return self.ready.window.text().get(self.driver.span(self.ready.cursor.span())).unwrap_or_default();
        }
        self.ready.cursor.text()
    }

    /// The line and column where the last item starts, both from 1.
    #[inline]
    pub fn line_col(&self) -> (u64, u64) {
        self.driver.line_col(&TABLES, self.ready.window.bytes(), self.driver.span(self.ready.cursor.span()).start)
    }
}

impl<'s, 'a> Iterator for TokenReady<'s, 'a> {
    type Item = Result<Token<'s>, TokenError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (ready, driver) = (&mut self.ready, &mut *self.driver);
        loop {
            let pending: Option<Exit> = None; //if !replay & !queue
            let pending = if ready.has_view() { driver.pending() } else { None }; //if replay | queue
            let exit = match pending {
                Some(exit) => exit,
                None => match ready.scan(&TABLES, driver) {
                    // With a way out of its own, a plain token is spared all that follows.
                    Some(kind) if kind < TABLES.kinds && driver.is_plain() && ready.accept() => {
                        return driver.plain(kind, &ready.cursor);
                    }
                    found => {
                        super::hints::rarely(()); //if !code & !effects
                        ready.confirm(&TABLES, driver, found)
                    }
                },
            };
            if let Some(mut view) = ready.view() {
                let (cursor, ending) = (&mut view.cursor, view.ending);
                let exit =
                    if pending.is_some() { exit } else { driver.settle(&TABLES, cursor, ending, exit, Rules::holds) };
                if exit < TABLES.kinds {
                    return driver.plain(exit, cursor);
                }
                match driver.item(exit, cursor, ending) {
                    Continue(()) => continue,
                    Break(Some(item)) => return Some(item),
                    Break(None) => {}
                }
            }
            if let Stall::Fail(failure) = ready.stall(driver)? {
                return Some(Err(TokenError {
                    span: driver.absolute(ready.cursor.span()),
                    cause: Rules::ending_cause(&failure),
                }));
            }
        }
    }
}

impl<'a> core::fmt::Debug for TokenFeed<'a> {
    #[inline]
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let span = self.driver.stream_span(self.stream.progress.span.clone());
        f.debug_struct("TokenFeed").field("span", &span).finish_non_exhaustive()
    }
}

impl<'s, 'a> core::fmt::Debug for TokenReady<'s, 'a> {
    #[inline]
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("TokenReady").field("span", &Self::span(self)).finish_non_exhaustive()
    }
}
