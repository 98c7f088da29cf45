//! Lexing a stream while its buffer stays as it is.

use super::cursor::Cursor;
use super::driver::Driver;
use super::exits::{Ending, Exit, SLOW};
use super::hints::rarely;
use super::stream::{Progress, Stall, Stream};
use super::tables::Tables;
use super::window::{Buffer, Window};
use core::ops::Range;

pub struct Ready<'w, B> {
    pub window: &'w Window<B>,
    progress: &'w mut Progress,
    /// At the last item, in the whole buffer. As its input never changes, it can stay in registers.
    pub cursor: Cursor<'w>,
}

/// A cursor in as much of the buffer as may be seen. The stream follows it, even if an action panics.
pub struct View<'a, 'w> {
    pub cursor: Cursor<'w>,
    pub ending: Ending,
    whole: &'a mut Cursor<'w>,
    span: &'a mut Range<usize>,
}

impl Drop for View<'_, '_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.whole.follow_front(&self.cursor);
        *self.span = self.whole.span();
    }
}

impl<'w, B: Buffer> Ready<'w, B> {
    #[inline(always)]
    pub fn new(Stream { window, progress }: &'w mut Stream<B>) -> Self {
        let mut cursor = Cursor::new(window.text());
        cursor.set(progress.span.clone());
        Ready { window, progress, cursor }
    }

    /// Moves to the `match` scanner's next match, which may not be certain. `None` if it must not scan.
    #[inline(always)]
    pub fn scan<S, Q>(&mut self, t: &Tables, driver: &Driver<S, Q>) -> Option<Exit> {
        let from = self.cursor.span().end;
        (from < self.progress.sure || may_scan(t, self.progress, from, driver.walker.all_until)).then(
            #[inline(always)]
            || driver.scan(&mut self.cursor),
        )
    }

    /// Whether what `scan` has found is certain. If so, the stream moves there.
    #[inline(always)]
    pub fn accept(&mut self) -> bool {
        let is_sure = self.cursor.span().end < self.progress.sure;
        if !is_sure {
            return rarely(false);
        }
        self.progress.span = self.cursor.span();
        true
    }

    /// Makes the result of `scan` certain, or else `SLOW` with the cursor where the token starts.
    #[inline(always)]
    pub fn confirm<S, Q>(&mut self, t: &Tables, driver: &mut Driver<S, Q>, exit: Option<Exit>) -> Exit {
        let sure = self.progress.sure;
        let may_walk = exit == Some(SLOW);
        let may_walk = may_walk || exit.and_then(|exit| t.effect(exit)?.condition).is_some(); //if conditions
        // The table scanner may claim the tokens that follow.
        if may_walk {
            self.progress.sure = 0;
        }
        match (exit, self.progress.view) {
            (Some(exit), _) if self.cursor.span().end < sure => exit,
            (Some(exit), Some((_, Ending::Last))) => exit,
            (Some(_), _) => {
                // The scanner may have taken the end of the buffer for the end of the input.
                let found = rarely(self.cursor.span());
                (driver.walker.all_until, self.progress.sure) = (found.end.max(found.start + 1), 0);
                let start = if found.start < sure { found.start } else { self.progress.span.end };
                self.cursor.set(start..start);
                SLOW
            }
            (None, Some(_)) => {
                self.cursor.collapse();
                SLOW
            }
            (None, None) => SLOW,
        }
    }

    /// `None` if `stall` must come first.
    #[inline(always)]
    pub fn view(&mut self) -> Option<View<'_, 'w>> {
        let (len, ending) = self.progress.view?;
        Some(View { cursor: self.cursor.front(len), ending, whole: &mut self.cursor, span: &mut self.progress.span })
    }

    //if replay | queue
    #[inline(always)]
    pub fn has_view(&self) -> bool {
        self.progress.view.is_some()
    }

    /// Decides what follows when there is no view, or a scan has given no item. `None` to wait.
    #[inline(always)]
    pub fn stall<S, Q>(&mut self, driver: &mut Driver<S, Q>) -> Option<Stall<'w>> {
        let stall = self.progress.stall(self.window, driver);
        self.cursor.set(self.progress.span.clone());
        stall
    }
}

/// Whether the `match` scanner may start at `from`. If so, this sets `Progress::sure`.
#[cold]
#[inline(always)]
fn may_scan(t: &Tables, progress: &mut Progress, from: usize, all_until: usize) -> bool {
    let len = progress.view.filter(|_| from >= all_until).map(|(len, _)| len);
    progress.sure = len.map_or(0, |len| len.saturating_sub(t.lookahead));
    len.is_some()
}
