//! A lexer's way through input that arrives in pieces.

use super::cursor::Cursor;
use super::driver::Driver;
use super::dropped::Dropped;
use super::exits::Ending;
use super::memory::Memory;
use super::replay::Replay; //if replay
use super::tables::{LOOKBEHIND, Tables};
use super::text::Text;
use super::walk::Walker;
use super::window::{Buffer, Fault, Window};
use core::ops::Range;

/// The buffer of a lexer's stream.
pub type OwnedText = <Text as alloc::borrow::ToOwned>::Owned;

pub struct Stream<B> {
    pub window: Window<B>,
    pub progress: Progress,
}

pub struct Progress {
    /// The span of the last item in the buffer. It is checked each time that a cursor is made of it.
    pub span: Range<usize>,
    /// What `Window::view` last gave, while that holds the span and the window has not changed.
    view: Option<(usize, Ending)>,
    failed: bool,
}

/// Why a stream ends early.
pub enum Failure<'w> {
    InvalidUtf8(u8),
    /// With the limit.
    TooLong(usize),
    Io(&'w std::io::Error),               //if reader
    Never(&'w core::convert::Infallible), //if !reader
}

/// What to do when a scan has run out of input.
pub enum Stall<'w> {
    /// There is more to see: scan again.
    Retry,
    Fail(Failure<'w>),
}

/// Where the next item starts, if the last had the span `span`.
fn oldest<S, Q>(driver: &Driver<S, Q>, span: &Range<usize>) -> usize {
    let start = span.end;
    let start = driver.kept.unwrap_or(start); //if more
    let start = if driver.replay.waiting.is_some() { span.start } else { start }; //if replay
    start
}

impl<B: Buffer> Stream<B> {
    pub fn new() -> Self {
        Stream { window: Window::new(), progress: Progress { span: 0..0, view: None, failed: false } }
    }

    pub fn set_limit<S, Q>(&mut self, driver: &mut Driver<S, Q>, limit: usize) {
        self.progress.view = None;
        if limit < core::mem::replace(&mut self.window.limit, limit) {
            // These may have seen text that the limit now hides.
            driver.walker = Walker::new();
            driver.replay = Replay::waiting(driver.replay.waiting); //if replay
        }
    }

    pub fn finish(&mut self) {
        self.progress.view = None;
        self.window.finish();
    }

    /// Drops the text that is no longer needed, once that is half the buffer, so that each byte
    /// moves O(1) times. False if the stream takes no more.
    pub fn make_room<S, Q>(&mut self, t: &Tables, driver: &mut Driver<S, Q>) -> bool {
        let (window, progress) = (&mut self.window, &mut self.progress);
        progress.view = None;
        if !window.is_open() || progress.failed {
            return false;
        }
        let oldest = oldest(driver, &progress.span);
        let needed = oldest as u64;
        let needed = needed.min(driver.queue.extent().1.saturating_sub(driver.dropped.len)); //if queue
        let needed = window.buffer.floor((needed as usize).max(driver.dropped.origin));
        let (input, count) = (window.bytes(), window.buffer.floor(needed.saturating_sub(LOOKBEHIND)));
        if count > 0 && count >= input.len() / 2 {
            let (len, line_col) = (driver.dropped.len + count as u64, driver.line_col(t, input, needed));
            (driver.dropped, driver.lines) = (Dropped { len, origin: needed - count, line_col }, Memory::default());
            driver.kept = driver.kept.map(|kept| kept - count); //if more
            driver.walker.rebase(t, input, count);
            progress.span = oldest - count..progress.span.end - count;
            window.buffer.drop_front(count);
        }
        true
    }

    #[inline(always)]
    pub fn ready(&mut self) -> Ready<'_, B> {
        let (cursor, ending) = self.progress.cursor(&self.window);
        Ready { window: &self.window, progress: &mut self.progress, cursor, ending }
    }

    /// A cursor at the last item, in the whole buffer.
    #[inline]
    pub fn cursor(&self) -> Cursor<'_> {
        let mut cursor = Cursor::new(self.window.text());
        cursor.set(self.progress.span.clone());
        cursor
    }
}

impl Progress {
    /// A cursor at the last item, and what follows its input. `None` if it must not scan.
    #[inline(always)]
    fn cursor<'w, B: Buffer>(&self, window: &'w Window<B>) -> (Cursor<'w>, Option<Ending>) {
        let mut cursor = Cursor::new(self.view.map_or(window.text(), |(len, _)| &window.text()[..len]));
        cursor.set(self.span.clone());
        (cursor, self.view.map(|(_, ending)| ending))
    }

    #[cold]
    #[inline(never)]
    fn stall<'w, B: Buffer, S, Q>(&mut self, window: &'w Window<B>, driver: &mut Driver<S, Q>) -> Option<Stall<'w>> {
        let seen = self.view.take();
        if self.failed || core::matches!(seen, Some((_, Ending::Last))) {
            return None;
        }
        let (oldest, len) = (oldest(driver, &self.span), window.bytes().len());
        let view = window.view(oldest);
        // A lowered limit can hide text that has been matched already.
        if seen != Some(view) && self.span.end <= view.0 {
            self.view = Some(view);
            return Some(Stall::Retry);
        }
        let (pos, failure) = match &window.fault {
            _ if view.0 - oldest > window.limit => (oldest, Failure::TooLong(window.limit)),
            None => return None,
            Some(Fault::OutOfMemory) => (oldest, Failure::TooLong(len - oldest)),
            Some(Fault::InvalidUtf8) => (len, Failure::InvalidUtf8(window.partial[0])),
            Some(Fault::Io(error)) => (len, Failure::Io(error)), //if reader
        };
        //if replay
        if driver.replay.stop_guessing() {
            return Some(Stall::Retry);
        }
        (self.span, self.failed) = (pos..pos, true);
        Some(Stall::Fail(failure))
    }
}

/// A stream while its buffer stays as it is.
pub struct Ready<'w, B> {
    pub window: &'w Window<B>,
    progress: &'w mut Progress,
    pub cursor: Cursor<'w>,
    /// What follows the cursor's input. `None` if it must not scan.
    pub ending: Option<Ending>,
}

/// Keeps the stream's span up with a cursor, even if an action panics.
pub struct Follow<'a, 'w>(pub &'a mut Cursor<'w>, &'a mut Range<usize>);

impl Drop for Follow<'_, '_> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.1 = self.0.span();
    }
}

impl<'w, B: Buffer> Ready<'w, B> {
    /// The cursor, to move.
    #[inline(always)]
    pub fn follow(&mut self) -> Follow<'_, 'w> {
        Follow(&mut self.cursor, &mut self.progress.span)
    }

    /// Decides what follows when there is no `ending`, or a scan has given no item. `None` to wait.
    #[inline(always)]
    pub fn stall<S, Q>(&mut self, driver: &mut Driver<S, Q>) -> Option<Stall<'w>> {
        let stall = self.progress.stall(self.window, driver);
        (self.cursor, self.ending) = self.progress.cursor(self.window);
        stall
    }
}
