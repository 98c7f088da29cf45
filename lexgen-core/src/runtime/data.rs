//! The automaton as tables, and the numbers that name what a scan found.

pub type Mode = u16;

/// What a scan found. A number below `Tables::kinds` is a token of that kind that needs no more
/// work. The next ones index `Tables::effects`. The rest have names.
pub type Exit = u32;

/// Exits from here up never leave a scanner. In the table scanner they index `Tables::choices`, and
/// in the others they stand for a word that has yet to be looked up among keywords.
pub const GUARDED: Exit = 1 << 30;
pub const SKIP: Exit = Exit::MAX - 12;
pub const STUCK: Exit = Exit::MAX - 11;
pub const QUEUE_FULL: Exit = Exit::MAX - 10;
pub const MORE: Exit = Exit::MAX - 9;
/// The `match` scanner leaves this token to the tables.
pub const SLOW: Exit = Exit::MAX - 8;
pub const NO_MATCH: Exit = Exit::MAX - 7;
pub const UNFINISHED: Exit = Exit::MAX - 6;
pub const NOTHING_TO_POP: Exit = Exit::MAX - 5;
pub const TOO_DEEP: Exit = Exit::MAX - 4;
/// An `error` rule, as `Effect::gives`.
pub const ERROR: Exit = Exit::MAX - 3;
/// The next item is in the queue.
pub const QUEUED: Exit = Exit::MAX - 2;
/// A stream needs more input.
pub const STARVED: Exit = Exit::MAX - 1;
pub const END: Exit = Exit::MAX;

pub const BOM: &[u8] = "\u{feff}".as_bytes();

/// The most bytes in a character.
pub const LONGEST_CHAR: usize = 4;

/// How far before its start a token can look: a character, or for `^`, whether there is only a `BOM`.
pub const LOOKBEHIND: usize = 4;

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
    /// Bytes in each entry of `next`, or `SPARSE` if it holds ranges in place of rows.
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
    /// How many guards and `cfg`s there are that can switch a rule off.
    pub conditions: usize,
    /// For each state, `conditions / 8 + 1` bytes: a bit for the condition of each rule that it
    /// can lead to, and then one for the rules that have none. Empty with no conditions.
    pub leads_to: &'t [u8],
    pub bom: Bom,
    pub long_errors: bool,
    pub uses: Uses,
}

/// What a lexer can do. The runtime tests these constants, so the code for the rest is dropped.
#[derive(Clone, Copy)]
#[allow(clippy::struct_excessive_bools)]
pub struct Uses {
    pub more: bool,
    pub trailing_context: bool,
    /// Some rule has a `->`.
    pub mode_changes: bool,
    /// Some action can change which tokens come out.
    pub steering: bool,
    pub queue: bool,
    pub stream: bool,
    pub edit: bool,
}

/// What becomes of a byte-order mark at offset 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bom {
    SkipUnmatched,
    Skip,
    Keep,
    /// As `Keep`, in a `bytes` lexer that has no `bom` option.
    KeepUnasked,
}

/// What a rule does besides naming a kind.
#[derive(Clone, Copy, Debug)]
pub struct Effect {
    /// A kind, `SKIP`, `MORE` or `ERROR`.
    pub gives: Exit,
    /// Whether there is an action, a field to convert or a message.
    pub has_code: bool,
    pub reads_ahead: bool,
    pub in_batch: InBatch,
    pub split: Split,
    pub change: Change,
    /// What must hold for the rule to be there.
    pub condition: Option<usize>,
}

impl Effect {
    /// Whether the rule does nothing but give what it gives, and run its code.
    pub const fn only_gives(&self) -> bool {
        core::matches!(self, Effect { split: Split::Whole, change: Change::Stay, condition: None, .. })
    }
}

/// What a batch, which makes no fields, does with a rule's code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum InBatch {
    Ignore,
    /// It changes the state. If it fails, only a field has failed, and the token keeps its kind.
    RunForState,
    Obey,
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    Other,
    LineFeed,
    /// The start or the end of the input.
    Nothing,
    Return,
    AsciiWord,
    WideWord,
    /// `\r\n`, which only the side after an edge tells from `Return`.
    ReturnLineFeed,
}

/// Each end of a named group that took no part in the match.
pub const ABSENT: usize = usize::MAX;

pub const ASCII_WORD: u8 = 1;
pub const ANY_WORD: u8 = 2;

/// The slot of a short keyword holds eight bytes. All greater lengths count as this one.
pub const LONG_KEYWORD: usize = 9;

/// Where three eights of bytes start that cover a long keyword. `None` for any other length.
#[inline(always)]
pub fn long_offsets(len: usize) -> Option<[usize; 3]> {
    (LONG_KEYWORD..=24).contains(&len).then(|| [0, len / 2 - 4, len - 8])
}

#[inline(always)]
pub fn long_hash([first, middle, last]: [u64; 3], hashed: u64, len: usize, multipliers: &[u64]) -> u64 {
    let front = (first & hashed).wrapping_mul(multipliers[0]) ^ (middle & hashed).wrapping_mul(multipliers[1]);
    (front.rotate_left(32) ^ (last & hashed).wrapping_mul(multipliers[2]) ^ len as u64).wrapping_mul(multipliers[3])
}

/// The bucket of a keyword's hash, and its slot before displacement. `slots` is a power of two.
#[inline(always)]
pub fn keyword_hash(hash: u64, slots: usize) -> (usize, usize) {
    let top = (hash >> 1 >> (63 - 2 * slots.trailing_zeros())) as usize;
    (top / slots, top % slots)
}

/// A lane's mark where it cannot tell what ends before a byte. 0 says that nothing does.
pub const LOST: u8 = 1;

/// This far after a mode's state before a token comes its state that waits for the next line.
pub const WAIT_AFTER_BEGIN: u8 = 1;

/// In a batch, the code of an error. That of a token is its kind.
pub const NO_KIND: u16 = u16::MAX;
