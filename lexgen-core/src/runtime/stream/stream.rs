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
    pub view: Option<(usize, Ending)>,
    /// The `match` scanner may start before this offset, and a match that ends before it is certain.
    /// So most tokens need no other test. 0 is always right.
    pub sure: usize,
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
        Stream { window: Window::new(), progress: Progress { span: 0..0, view: None, sure: 0, failed: false } }
    }

    pub fn set_limit<S, Q>(&mut self, driver: &mut Driver<S, Q>, limit: usize) {
        self.progress.forget_view();
        if limit < core::mem::replace(&mut self.window.limit, limit) {
            // These may have seen text that the limit now hides.
            driver.walker = Walker::new();
            driver.replay = Replay::waiting(driver.replay.waiting); //if replay
        }
    }

    pub fn finish(&mut self) {
        self.progress.forget_view();
        self.window.finish();
    }

    /// Drops the text that is no longer needed, once that is half the buffer, so that each byte
    /// moves O(1) times. False if the stream takes no more.
    pub fn make_room<S, Q>(&mut self, t: &Tables, driver: &mut Driver<S, Q>) -> bool {
        let (window, progress) = (&mut self.window, &mut self.progress);
        progress.forget_view();
        if !window.is_open() || progress.failed {
            return false;
        }
        let oldest = oldest(driver, &progress.span);
        let needed = oldest as u64;
        let needed = needed.min(driver.queue.extent().1.saturating_sub(driver.dropped.len)); //if queue
        //if positions
        // Whether a return at the very end is a line end is not yet known.
        let needed = needed.min((window.bytes().len() - usize::from(window.bytes().ends_with(b"\r"))) as u64);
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

    /// A cursor at the last item, in the whole buffer.
    #[inline]
    pub fn cursor(&self) -> Cursor<'_> {
        let mut cursor = Cursor::new(self.window.text());
        cursor.set(self.progress.span.clone());
        cursor
    }
}

impl Progress {
    /// To be called before the window changes.
    fn forget_view(&mut self) -> Option<(usize, Ending)> {
        self.sure = 0;
        self.view.take()
    }

    /// Decides what follows when there is no view, or a scan has given no item. `None` to wait.
    #[cold]
    #[inline(never)]
    pub fn stall<'w, B: Buffer, S, Q>(
        &mut self,
        window: &'w Window<B>,
        driver: &mut Driver<S, Q>,
    ) -> Option<Stall<'w>> {
        let seen = self.forget_view();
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
