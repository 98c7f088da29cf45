//! Lexing input that arrives in pieces.

use super::*;
use core::fmt;
use core::marker::PhantomData;
use core::ops::{ControlFlow, Range};

type OwnedText = <Text as alloc::borrow::ToOwned>::Owned;

/// A lexer that is fed its input in chunks, cut anywhere.
pub struct TokenFeed<L, S = (), Q = ()> {
    pub(super) window: Window<OwnedText>,
    pub(super) driver: Driver<S, Q>,
    progress: Progress,
    rules: PhantomData<fn() -> L>,
}

struct Progress {
    /// What `Window::view` last gave, while that holds the cursor and the window has not changed.
    view: Option<(usize, Ending)>,
    failed: bool,
}

#[allow(clippy::new_without_default)]
impl<L, S: Holder<State = State>, Q, State> TokenFeed<L, S, Q> {
    /// A lexer at the start of a stream.
    pub fn new() -> Self
    where
        State: Default,
    {
        Self::with_state(State::default())
    }

    /// A lexer at the start of a stream, whose actions begin with `state`.
    pub fn with_state(state: State) -> Self {
        TokenFeed {
            window: Window::new(),
            driver: Driver::new(0, Modes::new(0), state),
            progress: Progress { view: None, failed: false },
            rules: PhantomData,
        }
    }

    /// Ends the stream with an error at a token longer than `bytes`. The default is 256 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.progress.view = None;
        if bytes < core::mem::replace(&mut self.window.limit, bytes) {
            // Both may have seen text that the limit now hides.
            (self.driver.cursor.walker, self.driver.replay) = (Walker::new(&TABLES), Replay::new());
        }
        self
    }

    /// Adds to the input. After `finish`, or an error that ends the stream, this does nothing.
    pub fn feed(&mut self, chunk: &[u8]) {
        if make_room(self) {
            self.window.feed(chunk);
        }
    }

    /// Marks the end of the input, which decides the last tokens.
    pub fn finish(&mut self) {
        self.progress.view = None;
        self.window.finish();
    }

    /// The items that no further input can change. Any left untaken come first the next time.
    #[inline]
    pub fn tokens(&mut self) -> TokenReady<'_, L, S, Q> {
        TokenReady { window: &self.window, driver: &mut self.driver, progress: &mut self.progress, rules: PhantomData }
    }

    /// The state that the actions share.
    pub fn state(&self) -> &State {
        self.driver.state.get()
    }

    /// The state that the actions share, to change.
    pub fn state_mut(&mut self) -> &mut State {
        self.driver.state.get_mut()
    }

    /// The state that the actions have left.
    pub fn into_state(self) -> State {
        self.driver.state.into_state()
    }
}

/// Drops the text that is no longer needed. False if the stream takes no more.
pub(super) fn make_room<L, S, Q>(feed: &mut TokenFeed<L, S, Q>) -> bool {
    feed.progress.view = None;
    let (open, driver) = (feed.window.is_open() && !feed.progress.failed, &mut feed.driver);
    if open {
        let needed = driver.queued.earliest.saturating_sub(driver.cursor.dropped.0);
        feed.window.compact(&TABLES, &mut driver.cursor, needed.try_into().unwrap_or(usize::MAX));
    }
    open
}

/// An iterator over the items of a stream that are decided. They may borrow its buffer.
#[must_use = "a lexer does nothing until it is iterated"]
pub struct TokenReady<'s, L, S = (), Q = ()> {
    pub(super) window: &'s Window<OwnedText>,
    pub(super) driver: &'s mut Driver<S, Q>,
    progress: &'s mut Progress,
    rules: PhantomData<fn() -> L>,
}

impl<'s, L, S: Holder, Q> TokenReady<'s, L, S, Q> {
    /// The bytes of the stream that the last item covers.
    #[inline]
    pub fn span(&self) -> Range<u64> {
        self.driver.span()
    }

    /// The text of the last item.
    #[inline]
    pub fn text(&self) -> &'s Text {
        self.driver.text(&self.window.buffer)
    }

    /// The line and column where the last item starts, both from 1.
    #[inline]
    pub fn line_col(&self) -> (u64, u64) {
        self.driver.line_col(&self.window.buffer)
    }
}

impl<'s, L, S: Holder, Q, T, E> Iterator for TokenReady<'s, L, S, Q>
where
    L: Rules<'s, S, Token = T, Queued = Q, Error = E>,
{
    type Item = Result<T, TokenError<E>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some((len, ending)) = self.progress.view {
                // As `Driver::next`, spelled out so that a token is returned with no further test.
                let (driver, text) = (&mut *self.driver, slice(&self.window.buffer, 0, len));
                let exit = driver.next_exit::<L>(text, ending);
                if exit < TABLES.kinds {
                    return Some(Ok(L::plain(exit, slice(text, driver.cursor.start, driver.cursor.end))));
                }
                match driver.other_item::<L>(text, ending, exit) {
                    ControlFlow::Continue(()) => continue,
                    ControlFlow::Break(None) => {}
                    ControlFlow::Break(item) => return item,
                }
            }
            match stall(self.window, self.driver, self.progress) {
                Stall::Retry => {}
                Stall::Wait => return None,
                Stall::Fail(_, cause) => return Some(Err(error(self.driver.cursor.span(&TABLES), cause))),
            }
        }
    }
}

/// Decides what follows when there is no view, or no more items in it.
#[cold]
#[inline(never)]
fn stall<S: Holder, Q, E>(window: &Window<OwnedText>, driver: &mut Driver<S, Q>, progress: &mut Progress) -> Stall<E> {
    let seen = progress.view.take();
    if progress.failed || core::matches!(seen, Some((_, Ending::Last))) {
        return Stall::Wait;
    }
    let view = window.view(&driver.cursor);
    // A lowered limit can hide text that has been matched already.
    if seen != Some(view) && driver.cursor.end <= view.0 {
        progress.view = Some(view);
        return Stall::Retry;
    }
    let stall = window.stall(&driver.cursor, view);
    if let Stall::Fail(pos, _) = stall {
        if driver.replay.stop_guessing() {
            return Stall::Retry;
        }
        let cursor = &mut driver.cursor;
        (cursor.start, cursor.end, progress.failed) = (pos, pos, true);
    }
    stall
}

impl<L, S: Holder, Q> fmt::Debug for TokenFeed<L, S, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, core::stringify!(TokenFeed), self.driver.span())
    }
}

impl<L, S: Holder, Q> fmt::Debug for TokenReady<'_, L, S, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, core::stringify!(TokenReady), self.driver.span())
    }
}
