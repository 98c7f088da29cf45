//! Undoing an action that has read past the end of a stream so far.

use super::*;

/// The lexer as an action found it.
#[allow(dead_code)]
pub(super) struct TokenAttempt<'s> {
    /// Only such an action pays for a copy of the state.
    pub(super) may_starve: bool,
    pub(super) starved: bool,
    pub(super) searches: usize,
    pub(super) state: Option<TokenStateOf<'s>>,
    end: usize,
    mode: TokenEngine::Mode,
    pub(super) depth: usize,
    // when: queue
    queued: usize,
    input: ::core::marker::PhantomData<&'s ()>,
}

impl<'s> TokenAttempt<'s> {
    #[inline(always)]
    pub(super) fn new(driver: &TokenDriverOf<'s>) -> Self {
        let cursor = &driver.cursor;
        TokenAttempt {
            may_starve: false,
            starved: false,
            searches: 0,
            state: None,
            end: cursor.end,
            mode: cursor.modes.current(),
            depth: cursor.depth(),
            // when: queue
            queued: driver.queue.len(),
            input: ::core::marker::PhantomData,
        }
    }
}

impl TokenAction<'_, '_> {
    #[inline(always)]
    pub(super) fn may_starve(&self) -> bool {
        self.ending != TokenEngine::Ending::Last
    }

    /// Stops the action, which must not act on text that only seems to end. Where there is no
    /// unwinding, it runs on to its end. This calls no panic hook.
    #[cold]
    pub(super) fn starve(&mut self) {
        self.attempt.starved = true;
        // when: std
        if ::core::cfg!(panic = "unwind") {
            ::std::panic::resume_unwind(::std::boxed::Box::new(()));
        }
    }

    // when: std
    #[inline(always)]
    pub(super) fn until_starved<TokenT>(
        &mut self,
        run: impl Fn(&mut Self) -> TokenOutcome<TokenT>,
    ) -> TokenOutcome<TokenT> {
        match ::std::panic::catch_unwind(::std::panic::AssertUnwindSafe(|| run(self))) {
            Ok(outcome) => outcome,
            Err(_) if self.attempt.starved => TokenOutcome::Starved,
            Err(panic) => ::std::panic::resume_unwind(panic),
        }
    }

    #[inline(always)]
    pub(super) fn undo_if_starved(&mut self, exit: u32) -> bool {
        let (attempt, driver) = (&mut self.attempt, &mut *self.driver);
        if attempt.starved {
            driver.cursor.undo(exit, attempt.end, attempt.mode, attempt.depth);
            // when: queue
            driver.queue.truncate(attempt.queued);
            if let Some(state) = attempt.state.take() {
                driver.state = state;
            }
        } else {
            driver.cursor.steering.replay.searched.clear();
            driver.cursor.steering.replay.popped.clear();
        }
        attempt.starved
    }
}
