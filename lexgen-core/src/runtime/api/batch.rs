//! Lexing a whole input at once.

use super::*;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

/// The code of an error. That of a token is its kind.
const NO_KIND: u16 = u16::MAX;

/// The kinds and spans of a whole input, in compact arrays that each scan reuses.
pub struct TokenBuffer<K> {
    /// The first `len` entries are items. The rest is room, so that writing needs no `push`.
    codes: Vec<u16>,
    spans: Vec<[u32; 2]>,
    len: usize,
    too_long: bool,
    /// Kept for its allocations.
    ahead: Ahead,
    kinds: PhantomData<K>,
}

/// Replaces the contents of `tokens` with the items of `text`, and returns the state.
pub fn scan_all<'s, L: Rules<'s, S>, S: Holder>(
    text: &'s Text,
    state: S::State,
    tokens: &mut TokenBuffer<L::Kind>,
) -> S::State {
    (tokens.len, tokens.too_long) = (0, u32::try_from(text.len()).is_err());
    if tokens.too_long {
        push(tokens, NO_KIND, 0..0);
        return state;
    }
    let mut driver = Driver::<S, L::Queued>::new(0, Modes::new(0), state);
    let works_ahead = text.len() >= BLOCK_LENS[0];
    if works_ahead {
        core::mem::swap(&mut driver.ahead, &mut tokens.ahead);
        driver.ahead.reuse();
    }
    loop {
        take_at_hand(&mut driver, tokens);
        let tried = take_by_match(&mut driver, bytes(text), tokens);
        let Some(code) = next_code::<L, S>(&mut driver, text, tried) else { break };
        push(tokens, code, driver.local_span());
    }
    if works_ahead {
        tokens.ahead = driver.ahead;
    }
    driver.state.into_state()
}

/// The rules of a lexer whose batches run no code, and so need no state.
pub struct KindsOnly<K>(K);

impl<'s, K: Variants> Rules<'s, ()> for KindsOnly<K> {
    type Token = K;
    type Queued = ();
    type Error = ();
    type Kind = K;
    type Mode = K;

    fn plain(kind: Exit, _text: &Text) -> K {
        K::ALL[kind as usize]
    }

    fn run(_exit: Exit, _lex: &mut TokenAction<'s, '_, Self>) -> Result<K, TokenStop<'s, K, ()>> {
        Err(no_item(false))
    }

    fn kind(token: &K) -> K {
        *token
    }
}

/// The error for an input that `scan_all` has refused.
pub fn scanned<K, E>(text: &Text, tokens: &TokenBuffer<K>) -> Result<(), TokenError<E>> {
    if tokens.too_long { Err(error(0..text.len() as u64, TokenCause::InputTooLong)) } else { Ok(()) }
}

#[inline(always)]
fn next_code<'s, L: Rules<'s, S>, S: Holder>(driver: &mut Driver<S, L::Queued>, text: &'s Text, mut tried: Exit) -> Option<u16> {
    let code = |token: &L::Token| L::kind(token).index() as u16;
    loop {
        let mut exit = driver.search::<L>(text, Ending::Last, core::mem::replace(&mut tried, UNTRIED));
        if let Some(effect) = TABLES.effect(exit) {
            if BATCH_RUNS_CODE && effect.in_batch != InBatch::Ignore {
                match driver.run::<L>(text, Ending::Last, exit) {
                    Outcome::Give(token) => return Some(code(&token)),
                    Outcome::Fail(_) if effect.in_batch == InBatch::RunForState => {}
                    Outcome::Fail(_) => return Some(NO_KIND),
                    _ => continue,
                }
            }
            exit = effect.gives;
        }
        match exit {
            _ if exit < TABLES.kinds => return Some(exit as u16),
            QUEUED if TABLES.uses.queue => return driver.unqueue().and_then(L::unqueue).as_ref().map(code),
            END => return None,
            SKIP => {}
            MORE => driver.keep_text(),
            _ => return Some(NO_KIND),
        }
    }
}

/// Takes the matches at hand for as long as each is simply an item.
#[inline(always)]
fn take_at_hand<S, Q, K>(driver: &mut Driver<S, Q>, tokens: &mut TokenBuffer<K>) {
    let (exits, found, base) = driver.ahead.at_hand();
    if exits.is_empty() {
        return;
    }
    // Counting first leaves copies with no branch, which the compiler turns into vectors.
    #[allow(clippy::needless_bitwise_bool)]
    let are_kinds = |exits: &&[Exit; 16]| exits.iter().fold(true, |all, &exit| all & (exit < TABLES.kinds));
    let kinds = 16 * exits.as_chunks().0.iter().take_while(are_kinds).count();
    let (codes, spans) = room(tokens, exits.len());
    for (&exit, code) in exits[..kinds].iter().zip(&mut *codes) {
        *code = exit as u16;
    }
    let others = exits[kinds..].iter().map_while(|&exit| bare_code(exit)).zip(&mut codes[kinds..]);
    let count = kinds + others.map(|(kind, code)| *code = kind).count();
    for (&offset, whole) in found[..count].as_flattened().iter().zip(spans.as_flattened_mut()) {
        *whole = base as u32 + u32::from(offset);
    }
    if count > 0 {
        driver.ahead.pass(count);
        tokens.len += count;
        [driver.cursor.start, driver.cursor.end] = tokens.spans[tokens.len - 1].map(|offset| offset as usize);
    }
}

/// The same, wherever the `match` scanner has the text to itself, with the cursor in a register.
/// Returns what `Driver::search` takes.
#[inline(always)]
fn take_by_match<S: Holder, Q, K>(driver: &mut Driver<S, Q>, input: &[u8], tokens: &mut TokenBuffer<K>) -> Exit {
    let (mut pos, stop) = (driver.cursor.end, driver.ahead.resume_at().min(input.len()));
    if pos >= stop || !driver.is_calm() {
        return UNTRIED;
    }
    let (mode, until, mut count) = (driver.cursor.modes.current, driver.cursor.walker.until, 0);
    let (codes, spans) = room(tokens, (stop - pos).min(MOST_FOUND));
    let last = loop {
        if pos >= stop || count >= codes.len().min(spans.len()) {
            break Match { exit: UNTRIED, start: pos, end: pos };
        }
        let found = scan(input, pos, mode, until);
        match bare_code(found.exit) {
            Some(kind) => (codes[count], spans[count], count) = (kind, [found.start as u32, found.end as u32], count + 1),
            None if found.exit == SKIP => {}
            None => break found,
        }
        pos = found.end;
    };
    tokens.len += count;
    (driver.cursor.start, driver.cursor.end) = (last.start, last.end);
    last.exit
}

#[inline(always)]
fn bare_code(exit: Exit) -> Option<u16> {
    if exit < TABLES.kinds {
        return Some(exit as u16);
    }
    BARE_CODES.get(exit as usize).copied().filter(|&kind| kind != NO_KIND)
}

#[inline(always)]
fn push<K>(tokens: &mut TokenBuffer<K>, code: u16, span: Range<usize>) {
    let (codes, spans) = room(tokens, 1);
    (codes[0], spans[0]) = (code, [span.start, span.end].map(|offset| u32::try_from(offset).unwrap_or(u32::MAX)));
    tokens.len += 1;
}

/// Each array from `len` on, `count` entries long.
#[inline(always)]
fn room<K>(tokens: &mut TokenBuffer<K>, count: usize) -> (&mut [u16], &mut [[u32; 2]]) {
    let room = tokens.len..tokens.len + count;
    if tokens.codes.len() < room.end {
        let len = rarely(room.end + room.end / 8 + 16);
        tokens.codes.resize(len, 0);
        tokens.spans.resize(len, [0; 2]);
    }
    (&mut tokens.codes[room.clone()], &mut tokens.spans[room])
}

impl<K: Variants> TokenBuffer<K> {
    /// An empty buffer, which has not allocated.
    #[inline]
    #[must_use]
    pub fn new() -> Self {
        let (codes, spans) = (Vec::new(), Vec::new());
        TokenBuffer { codes, spans, len: 0, too_long: false, ahead: Ahead::new(0), kinds: PhantomData }
    }

    /// How many items the last scan found.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether the last scan found none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Whether the last scan refused its input, as too long for 32-bit offsets.
    #[inline]
    pub fn too_long(&self) -> bool {
        self.too_long
    }

    /// The item at `index`. `None` is the kind of an error.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(Option<K>, Range<usize>)> {
        (index < self.len).then(|| item((&self.codes[index], &self.spans[index])))
    }

    /// Every item, in order.
    #[inline]
    pub fn iter(&self) -> Items<'_, K> {
        Items(self.codes[..self.len].iter().zip(&self.spans), PhantomData)
    }
}

#[inline(always)]
fn item<K: Variants>((code, [start, end]): (&u16, &[u32; 2])) -> (Option<K>, Range<usize>) {
    (K::ALL.get(*code as usize).copied(), *start as usize..*end as usize)
}

/// The items of a batch.
#[derive(Clone, Debug)]
pub struct Items<'b, K>(core::iter::Zip<core::slice::Iter<'b, u16>, core::slice::Iter<'b, [u32; 2]>>, PhantomData<K>);

impl<K: Variants> Iterator for Items<'_, K> {
    type Item = (Option<K>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(item)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<K: Variants> DoubleEndedIterator for Items<'_, K> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back().map(item)
    }
}

impl<K: Variants> ExactSizeIterator for Items<'_, K> {}

impl<'b, K: Variants> IntoIterator for &'b TokenBuffer<K> {
    type Item = (Option<K>, Range<usize>);
    type IntoIter = Items<'b, K>;

    #[inline]
    fn into_iter(self) -> Items<'b, K> {
        self.iter()
    }
}

impl<K: Variants> Default for TokenBuffer<K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Variants> Clone for TokenBuffer<K> {
    fn clone(&self) -> Self {
        let (codes, spans) = (self.codes[..self.len].to_vec(), self.spans[..self.len].to_vec());
        TokenBuffer { codes, spans, len: self.len, too_long: self.too_long, ..Self::new() }
    }
}

impl<K: Variants + core::fmt::Debug> core::fmt::Debug for TokenBuffer<K> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_list().entries(self).finish()
    }
}
