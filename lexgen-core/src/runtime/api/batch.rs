//! Lexing a whole input at once.

use super::*;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

/// The kinds and spans of a whole input, in compact arrays that each scan reuses.
pub struct TokenBuffer<K> {
    items: Arrays,
    too_long: bool,
    /// Kept for its allocations.
    ahead: Ahead,
    kinds: PhantomData<K>,
}

/// The first `len` entries are items. The rest is room, so that writing needs no `push`.
#[derive(Default)]
struct Arrays {
    codes: Vec<u16>,
    spans: Vec<[u32; 2]>,
    len: usize,
}

/// Replaces the contents of `tokens` with the items of `text`, and returns the state.
pub fn scan_all<'s, L: Rules<'s, S>, S: Holder>(
    text: &'s Text,
    state: S::State,
    tokens: &mut TokenBuffer<L::Kind>,
) -> S::State {
    (tokens.items.len, tokens.too_long) = (0, u32::try_from(text.len()).is_err());
    if tokens.too_long {
        push(&mut tokens.items, NO_KIND, 0..0);
        return state;
    }
    let mut driver = Driver::<S, L::Queued>::new(0, Modes::new(0), state);
    tokens.ahead.restart(text.len());
    loop {
        let exit = take_bare(&mut driver, bytes(text), tokens);
        let Some(code) = next_code::<L, S>(&mut driver, text, exit) else { break };
        push(&mut tokens.items, code, driver.local_span());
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

/// The code of the next item. `found` is the exit of a match that the cursor has moved to already.
#[inline(always)]
fn next_code<'s, L: Rules<'s, S>, S: Holder>(
    driver: &mut Driver<S, L::Queued>,
    text: &'s Text,
    mut found: Option<Exit>,
) -> Option<u16> {
    let code = |token: &L::Token| L::kind(token).index() as u16;
    loop {
        let mut exit = match found.take() {
            Some(exit) => driver.settle::<L>(text, Ending::Last, exit),
            None => driver.next_exit::<L>(text, Ending::Last),
        };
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

/// Takes matches for as long as each is *bare*: simply an item. Returns the exit of any other that
/// it has moved the cursor to.
#[inline(always)]
fn take_bare<S, Q, K>(driver: &mut Driver<S, Q>, input: &[u8], tokens: &mut TokenBuffer<K>) -> Option<Exit> {
    let (t, Driver { cursor, queued, .. }) = (&TABLES, driver);
    let pending = t.uses.queue && (queued.busy || queued.held);
    if pending || cursor.needs_tables(t) || t.uses.more && cursor.kept.is_some() {
        return None;
    }
    loop {
        let stop = tokens.ahead.resume_at.min(input.len());
        let last = if cursor.end < stop {
            take_by_match(cursor, input, stop, &mut tokens.items)
        } else if LANES.begins.is_empty() {
            return None;
        } else {
            let (last, count) =
                take_listed(&tokens.ahead.list_after(input, cursor.end, &cursor.modes)?, &mut tokens.items);
            tokens.ahead.pass(count);
            last
        };
        (cursor.start, cursor.end) = (last.start, last.end);
        if last.exit != SKIP {
            return Some(last.exit);
        }
    }
}

/// Returns the first match that is not bare, or a skip up to where it stopped, and how many it took.
#[inline(always)]
fn take_listed(&Listed { exits, spans: found, base }: &Listed, items: &mut Arrays) -> (Match, usize) {
    // Counting first leaves copies with no branch, which the compiler turns into vectors.
    #[allow(clippy::needless_bitwise_bool)]
    let are_kinds = |exits: &&[Exit; 16]| exits.iter().fold(true, |all, &exit| all & (exit < TABLES.kinds));
    let kinds = 16 * exits.as_chunks().0.iter().take_while(are_kinds).count();
    let (codes, spans) = room(items, exits.len());
    for (&exit, code) in exits[..kinds].iter().zip(&mut *codes) {
        *code = exit as u16;
    }
    let others = exits[kinds..].iter().map_while(|&exit| bare_code(exit)).zip(&mut codes[kinds..]);
    let count = kinds + others.map(|(kind, code)| *code = kind).count();
    for (&offset, whole) in found[..count].as_flattened().iter().zip(spans.as_flattened_mut()) {
        *whole = base as u32 + u32::from(offset);
    }
    items.len += count;
    let (exit, last) = if exits[count] == SLOW { (SKIP, count - 1) } else { (exits[count], count) };
    let [start, end] = found[last].map(|offset| base + offset as usize);
    (Match { exit, start, end }, last + 1)
}

/// The same by the `match` scanner, for the tokens that start before `stop`.
#[inline(always)]
fn take_by_match(cursor: &Cursor, input: &[u8], stop: usize, items: &mut Arrays) -> Match {
    let (mut pos, mode, until, mut count) = (cursor.end, cursor.modes.current, cursor.walker.until, 0);
    let (codes, spans) = room(items, (stop - pos).min(MOST_FOUND));
    let last = loop {
        if pos >= stop || count >= codes.len().min(spans.len()) {
            break Match { exit: SKIP, start: pos, end: pos };
        }
        let found = scan(input, pos, mode, until);
        match bare_code(found.exit) {
            Some(kind) => {
                (codes[count], spans[count], count) = (kind, [found.start as u32, found.end as u32], count + 1);
            }
            None if found.exit == SKIP => {}
            None => break found,
        }
        pos = found.end;
    };
    items.len += count;
    last
}

#[inline(always)]
fn bare_code(exit: Exit) -> Option<u16> {
    if exit < TABLES.kinds {
        return Some(exit as u16);
    }
    BARE_CODES.get((exit - TABLES.kinds) as usize).copied().filter(|&kind| kind != NO_KIND)
}

#[inline(always)]
fn push(items: &mut Arrays, code: u16, span: Range<usize>) {
    let (codes, spans) = room(items, 1);
    (codes[0], spans[0]) = (code, [span.start, span.end].map(|offset| u32::try_from(offset).unwrap_or(u32::MAX)));
    items.len += 1;
}

/// Each array from `len` on, `count` entries long.
#[inline(always)]
fn room(items: &mut Arrays, count: usize) -> (&mut [u16], &mut [[u32; 2]]) {
    let room = items.len..items.len + count;
    if items.codes.len() < room.end {
        let len = rarely(room.end + room.end / 8 + 16);
        items.codes.resize(len, 0);
        items.spans.resize(len, [0; 2]);
    }
    (&mut items.codes[room.clone()], &mut items.spans[room])
}

impl<K: Variants> TokenBuffer<K> {
    /// An empty buffer, which has not allocated.
    #[inline]
    #[must_use]
    pub fn new() -> Self {
        TokenBuffer { items: Arrays::default(), too_long: false, ahead: Ahead::default(), kinds: PhantomData }
    }

    /// How many items the last scan found.
    #[inline]
    pub fn len(&self) -> usize {
        self.items.len
    }

    /// Whether the last scan found none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.items.len == 0
    }

    /// Whether the last scan refused its input, as too long for 32-bit offsets.
    #[inline]
    pub fn too_long(&self) -> bool {
        self.too_long
    }

    /// The item at `index`. `None` is the kind of an error.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(Option<K>, Range<usize>)> {
        (index < self.items.len).then(|| item((&self.items.codes[index], &self.items.spans[index])))
    }

    /// Every item, in order.
    #[inline]
    pub fn iter(&self) -> Items<'_, K> {
        Items(self.items.codes[..self.items.len].iter().zip(&self.items.spans), PhantomData)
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
        let Arrays { codes, spans, len } = &self.items;
        let items = Arrays { codes: codes[..*len].to_vec(), spans: spans[..*len].to_vec(), len: *len };
        TokenBuffer { items, too_long: self.too_long, ..Self::new() }
    }
}

impl<K: Variants + core::fmt::Debug> core::fmt::Debug for TokenBuffer<K> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_list().entries(self).finish()
    }
}
