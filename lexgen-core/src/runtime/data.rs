//! The automaton as tables, and the numbers that name what a scan found.

pub type Mode = u16;

/// What a scan found. A number below `Tables::kinds` is a token of that kind that needs no more
/// work. The next ones index `Tables::effects`. The rest have names.
pub type Exit = u32;

/// Exits from here up index `Tables::choices`. They never leave the table scanner.
pub const GUARDED: Exit = 1 << 30;
pub const SKIP: Exit = Exit::MAX - 10;
pub const MORE: Exit = Exit::MAX - 9;
/// The `match` scanner leaves this token to the tables.
pub const SLOW: Exit = Exit::MAX - 8;
pub const NO_MATCH: Exit = Exit::MAX - 7;
pub const UNFINISHED: Exit = Exit::MAX - 6;
pub const NOTHING_TO_POP: Exit = Exit::MAX - 5;
pub const TOO_DEEP: Exit = Exit::MAX - 4;
/// An `error` rule, as `Effect::gives`.
pub const ERROR: Exit = Exit::MAX - 3;
/// A stream needs more input.
pub const STARVED: Exit = Exit::MAX - 1;
pub const END: Exit = Exit::MAX;

/// The `match` scanner falls back by at most this many bytes. More goes to the tables.
pub const SHORT_FALLBACK: usize = 16;

/// Numbers are stored little-endian in byte strings, which compile far quicker than lists.
pub struct Tables<'t> {
    /// Whether the input is UTF-8.
    pub text: bool,
    pub class_count: usize,
    pub first_non_ascii: usize,
    /// The class of each ASCII character, or of each byte.
    pub byte_classes: &'t [u8],
    /// A trie of 16-bit entries over the bits of a code point, six to a level.
    pub char_classes: [&'t [u8]; 3],
    /// Bytes in each entry of `next`.
    pub state_width: usize,
    /// A row of targets for each state. State 0 is dead.
    pub next: &'t [u8],
    /// The 32-bit exit of each state.
    pub accepts: &'t [u8],
    /// From the states up to this one, a scan can run on without bound and then fail.
    pub perilous: usize,
    /// For each mode, by the [`Side`] before the token.
    pub starts: &'t [[u32; 6]],
    pub eof: &'t [Exit],
    pub kinds: u32,
    pub effects: &'t [Effect],
    /// Lists of exits to try in turn. Each list ends in `Guard::Always`.
    pub choices: &'t [(Guard, Exit)],
    /// For each class, its bits `ASCII_WORD` and `ANY_WORD`. Empty if no anchor needs them.
    pub word_classes: &'t [u8],
    /// The states that match a context by itself are the last ones.
    pub context_base: usize,
    pub context_states: usize,
    /// How far past the end of its match the `match` scanner can have looked.
    pub lookahead: usize,
    pub max_mode_depth: usize,
}

/// What a rule does besides naming a kind.
#[derive(Clone, Copy, Debug)]
pub struct Effect {
    /// A kind, `SKIP`, `MORE` or `ERROR`.
    pub gives: Exit,
    /// Whether there is an action, a field to convert or a message.
    pub has_code: bool,
    pub split: Split,
    pub change: Change,
}

/// How to find the end of the head in a match of `head / context`.
#[derive(Clone, Copy, Debug)]
pub enum Split {
    Whole,
    /// The head has this many characters.
    Head(usize),
    /// The context has this many characters.
    Context(usize),
    /// Both vary: run them from these states.
    Search(u32, u32),
}

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Stay,
    Push(Mode),
    Pop,
    Goto(Mode),
}

/// A test on the text after a match.
#[derive(Clone, Copy, Debug)]
pub enum Guard {
    Always,
    At(Edge),
    /// No match from this state ends at such an edge.
    Not(u32, Edge),
}

#[derive(Clone, Copy, Debug)]
pub enum Edge {
    Anywhere,
    LineEnd,
    /// With its bit in `Tables::word_classes`.
    Word(u8),
    /// A byte for each [`Side`] before the edge, with a bit for each that may come after.
    Between(u64),
}

/// What an anchor can know of the text on one side of it.
#[derive(Clone, Copy, Debug)]
pub enum Side {
    Other,
    LineFeed,
    /// The start or the end of the input.
    Nothing,
    Return,
    AsciiWord,
    WideWord,
    ReturnLineFeed,
}

pub const ASCII_WORD: u8 = 1;
pub const ANY_WORD: u8 = 2;

/// A keyword's slot holds eight bytes. All greater lengths count as this one.
pub const LONG_KEYWORD: usize = 9;

/// The bucket of a keyword's hash, and its slot before displacement. `slots` is a power of two.
#[inline(always)]
pub fn keyword_hash(hash: u64, slots: usize) -> (usize, usize) {
    let top = (hash >> 1 >> (63 - 2 * slots.trailing_zeros())) as usize;
    (top / slots, top % slots)
}

// A mark says what ends just before a byte. 0 is nothing.
/// The kernel cannot tell.
// when: batch
pub const LOST: u32 = 1;
// when: batch
pub const SKIPPED: u32 = 2;
// when: batch
pub const FIRST_KIND: u32 = 3;

/// Stands for the class of a lead byte whose characters are of several.
// when: batch
pub const DECODE: u8 = 255;

/// Beside a 16-bit mark there is less room for a row's offset, so it counts in larger units.
// when: batch
pub const fn row_unit(mark_bits: u32) -> usize {
    if mark_bits == 8 { 1 } else { 8 }
}
