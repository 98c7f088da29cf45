//! Lexing a whole input at once.

use super::batch::{self, Step}; //if batch_runs_code | batch_may_run_code
use super::cause::TokenCause;
use super::cursor::Cursor; //if batch_runs_code | batch_may_run_code
use super::defaults::{Initial, NoDefault as _}; //if batch_may_run_code
use super::driver::Driver;
use super::error::TokenError;
use super::exits::Outcome; //if code
use super::exits::{self, Ending};
use super::generated::TABLES;
use super::listing::{Items, by_code};
use super::marks::NO_KIND;
use super::modes::Modes;
use super::prelude::Rules;
use super::tables::InBatch;
use super::text::Text;
use super::user::{Queued, State, Token, TokenKind};
use core::ops::Range;

/// The kinds and spans of a whole input, in compact arrays that each scan reuses.
#[derive(core::clone::Clone, core::default::Default)]
pub struct TokenBuffer {
    batch: super::batch::Batch,
}

impl<'s> Token<'s> {
    /// Replaces the contents of `tokens` with the kinds and spans that the iterator would
    /// give. An input of 4 GiB or more gives one error, and `tokens.too_long()`.
    pub fn scan<'a>(input: &'s Text, tokens: &mut TokenBuffer)
    where
        for<'any> State<'s, 'a>: Default, //if batch_runs_code & state
    {
        //if batch_may_run_code
        // A macro may hide a failure, but a state with no `Default` must not make this refuse to compile.
        if let Some(state) = Initial::<State<'s, 'a>>::state() {
            scan_with_code(input, state, tokens);
            return;
        }
        scan_with_code(input, <State<'s, 'a> as Default>::default(), tokens); //if batch_runs_code
        tokens.batch.fill(input); //if !batch_runs_code
    }

    //if std
    /// As `scan`, on at most so many threads. 0 means one for each core. It uses one thread if the
    /// input is short, or if the spec's code must run in order.
    #[inline]
    pub fn scan_parallel<'a>(input: &'s Text, threads: usize, tokens: &mut TokenBuffer)
    where
        for<'any> State<'s, 'a>: Default, //if batch_runs_code & state
    {
        let is_in_order = false; //if threads & !batch_may_run_code
        let is_in_order = Initial::<State<'s, 'a>>::EXISTS; //if threads & batch_may_run_code
        //if threads
        if !is_in_order {
            return super::parallel::fill(&mut tokens.batch, input, threads);
        }
        Self::scan(input, tokens);
    }

    /// As `scan`.
    ///
    /// # Errors
    ///
    /// If the input is too long for the buffer's 32-bit offsets.
    pub fn try_scan<'a>(input: &'s Text, tokens: &mut TokenBuffer) -> Result<(), TokenError>
    where
        for<'any> State<'s, 'a>: Default, //if batch_runs_code & state
    {
        Self::scan(input, tokens);
        if tokens.batch.too_long { Err(TokenError::new(0..input.len(), TokenCause::InputTooLong)) } else { Ok(()) }
    }

    //if batch_runs_code & state | batch_may_run_code
    /// As `scan`, with actions that begin with `state`. Returns the state that they leave.
    pub fn scan_with<'a>(input: &'s Text, state: State<'s, 'a>, tokens: &mut TokenBuffer) -> State<'s, 'a> {
        scan_with_code(input, state, tokens)
    }
}

//if batch_runs_code | batch_may_run_code
fn scan_with_code<'s, 'a>(input: &'s Text, state: State<'s, 'a>, tokens: &mut TokenBuffer) -> State<'s, 'a> {
    let mut driver = Driver::<State<'s, 'a>, Queued<'s>>::new(Modes::new(0), state);
    let item = |token: Token<'s>| Step::Item(Rules::index(Token::kind(&token)) as u16);
    if !tokens.batch.begin(input.len()) {
        return driver.state;
    }
    let (items, ahead, mut cursor) = (&mut tokens.batch.items.own, &mut tokens.batch.ahead, Cursor::new(input));
    batch::advance(items, ahead, &mut driver, &mut cursor, usize::MAX, Rules::holds, |driver, cursor, exit| {
        //if queue
        if exit == exits::QUEUED {
            return driver.unqueue(cursor).map_or(Step::End, item);
        }
        //if code
        if let Some(effect) = TABLES.effect(exit).filter(|effect| effect.in_batch != InBatch::Ignore) {
            match driver.run(exit, cursor, Ending::Last) {
                Outcome::Give(token) => return item(token),
                Outcome::FailAt(..) if effect.in_batch == InBatch::RunForState => {} //if fails_at
                Outcome::FailAt(..) => return Step::Item(NO_KIND),                   //if fails_at
                Outcome::Fail(_) if effect.in_batch == InBatch::RunForState => {}
                Outcome::Fail(_) => return Step::Item(NO_KIND),
                _ => return Step::GoOn, //if actions | more
            }
        }
        batch::step(driver, cursor, exit)
    });
    driver.state
}

impl TokenBuffer {
    const KINDS: &'static [Option<TokenKind>] = &by_code(TokenKind::VARIANTS);

    /// An empty buffer, which has not allocated.
    #[inline]
    #[must_use]
    pub fn new() -> Self {
        Default::default()
    }

    /// For lexgen's benchmark and tests: a buffer with this kernel, if it can run here. With
    /// `least_part`, it takes every fast path, whether or not that pays.
    #[doc(hidden)]
    #[inline]
    pub fn __with_kernel(name: &str, least_part: Option<usize>) -> Option<Self> {
        let mut tokens = TokenBuffer::new();
        tokens.batch.ahead = super::ahead::Ahead::with_kernel(name, least_part.is_some())?;
        tokens.batch.rehearsal = least_part; //if threads
        Some(tokens)
    }

    /// For lexgen's tests: how many items of the last scan the caller's lanes found, and how many other threads did.
    #[doc(hidden)]
    #[inline]
    pub fn __found_ahead(&self) -> [usize; 2] {
        let own = self.batch.items.own.items();
        let by_lanes = own.iter().filter(|record| (TABLES.kinds as usize..NO_KIND.into()).contains(&record.code()));
        [by_lanes.count(), self.batch.items.len() - own.len()]
    }

    /// How many items the last scan found.
    #[inline]
    pub fn len(&self) -> usize {
        self.batch.items.len()
    }

    /// Whether the last scan found none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.batch.items.len() == 0
    }

    /// Whether the last scan refused its input, as too long for 32-bit offsets.
    #[inline]
    pub fn too_long(&self) -> bool {
        self.batch.too_long
    }

    /// The item at `index`. `None` is the kind of an error.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(Option<TokenKind>, Range<usize>)> {
        Items::get(&self.batch.items, Self::KINDS, index)
    }

    /// Every item, in order.
    #[inline]
    pub fn iter(&self) -> Items<'_, TokenKind> {
        Items::new(&self.batch.items, Self::KINDS, 0..self.batch.items.len())
    }
}

impl<'b> IntoIterator for &'b TokenBuffer {
    type Item = (Option<TokenKind>, Range<usize>);
    type IntoIter = Items<'b, TokenKind>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        TokenBuffer::iter(self)
    }
}

impl core::fmt::Debug for TokenBuffer {
    #[inline]
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_list().entries(self).finish()
    }
}
