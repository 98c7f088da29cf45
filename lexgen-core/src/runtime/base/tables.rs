//! All that the runtime knows of a spec, as data.

use super::exits::Exit;

pub type Mode = u16;

//if after
/// A mode has at most this many bits. `Modes::start` has the class of the previous token in the rest.
pub const MODE_BITS: u32 = 10;
pub const MOST_PREVIOUS_CLASSES: usize = 1 << (Mode::BITS - MODE_BITS); //if after
//if after
/// In place of a class: the kind leaves the previous token as it was.
pub const TRIVIA: u8 = u8::MAX;

//if after
/// The mode and the class in a `Modes::start`.
#[inline(always)]
pub fn split_start(start: Mode) -> (Mode, Mode) {
    (start % (1 << MODE_BITS), start >> MODE_BITS)
}

pub const BOM: &[u8] = "\u{feff}".as_bytes();

//if stream | edit
/// The most bytes in a character.
pub const LONGEST_CHAR: usize = 4;

//if stream | edit
/// How far before its start a token can look: a character, or for `^`, whether there is only a `BOM`.
pub const LOOKBEHIND: usize = 4;

//if walk
/// The `match` scanner falls back by at most this many bytes. More goes to the table scanner.
pub const SHORT_FALLBACK: usize = 16;

/// Numbers are stored little-endian in byte strings, which compile far quicker than lists.
pub struct Tables<'t> {
    /// Whether the input is UTF-8.
    pub text: bool,
    pub bom: Bom,
    pub kinds: u32,
    pub max_mode_depth: u32,
    /// By `row`: the exit at the end of the input.
    pub eof: &'t [Exit],
    //if otherwise
    /// By `row`: the exit of text at which nothing else matches.
    pub otherwise: &'t [Exit],
    //if otherwise
    /// By `row`: 256 bits, one for each byte with which a match can start.
    pub starters: &'t [u8],
    pub mode_count: usize, //if after
    //if after
    /// By kind: its class as the previous token, or `TRIVIA`.
    pub previous_classes: &'t [u8],
    //if positions
    /// Besides `\n`.
    pub line_ends: &'t [char],
    pub columns: Columns, //if positions
    //if effects
    /// For the exits from `kinds` up.
    pub effects: &'t [Effect],
    //if effects
    /// The rule of an exit below this one does nothing but give its token, and run its code.
    pub settled: Exit,
    //if wide
    /// A trie of 16-bit entries over the bits of a code point, six to a level.
    pub char_classes: [&'t [u8]; 3],
    //if walk
    /// The class of each ASCII character, or of each byte.
    pub byte_classes: &'t [u8],
    pub class_count: usize,     //if walk
    pub first_non_ascii: usize, //if walk
    //if walk
    /// Bytes in each entry of `next`, or `SPARSE` if it holds ranges in place of rows.
    pub state_width: usize,
    //if walk
    /// A row of targets for each state. State 0 is dead.
    pub next: &'t [u8],
    //if walk
    /// The 32-bit exit of each state.
    pub accepts: &'t [u8],
    //if walk
    /// For each `row`, by the side before the token.
    pub starts: &'t [[u32; 6]],
    pub long_errors: bool, //if walk
    //if stream | edit
    /// How far past the end of its match the `match` scanner can have looked.
    pub lookahead: usize,
    //if memo
    /// From the states up to this one, a scan can run on without bound and then fail.
    pub unbounded_states: usize,
    //if contexts
    /// Lists of exits to try in turn. Each list ends in `Guard::Always`.
    pub choices: &'t [(Guard, Exit)],
    //if contexts
    /// For each class, its bits `ASCII_WORD` and `ANY_WORD`. Empty if no anchor needs them.
    pub word_classes: &'t [u8],
    //if splits
    /// The states that match a context by itself are the last ones.
    pub context_base: usize,
    pub context_states: usize, //if splits
    //if conditions
    /// How many guards and `cfg`s there are that can switch a rule off.
    pub conditions: usize,
    //if conditions
    /// For each state, `conditions / 8 + 1` bytes: a bit for the condition of each rule that it
    /// can lead to, and then one for the rules that have none.
    pub leads_to: &'t [u8],
}

impl Tables<'_> {
    //if walk | eof | batch
    /// For `Modes::start`: its index among those of each mode and class of previous token.
    #[inline(always)]
    pub fn row(&self, start: Mode) -> usize {
        return usize::from(split_start(start).1) * self.mode_count + usize::from(split_start(start).0); //if after
        return start.into(); //if !after
    }

    /// Whether the input so far ends in a byte-order mark that can be skipped, and holds nothing else.
    #[inline(always)]
    pub fn is_bom(&self, before: &[u8]) -> bool {
        core::matches!(self.bom, Bom::Skip | Bom::SkipUnmatched) && core::matches!(before, BOM)
    }

    //if effects
    #[inline(always)]
    pub fn effect(&self, exit: Exit) -> Option<&Effect> {
        self.effects.get(usize::try_from(exit.wrapping_sub(self.kinds)).ok()?)
    }
}

//if positions
/// What a column counts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Columns {
    #[default]
    Chars,
    Utf16,
    Bytes,
}

/// What becomes of a byte-order mark at offset 0.
#[derive(Clone, Copy, Debug)]
pub enum Bom {
    SkipUnmatched,
    Skip,
    Keep,
    /// As `Keep`, in a `bytes` lexer that has no `bom` option.
    KeepUnasked,
}

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Stay,
    Push(Mode),
    Pop,
    Goto(Mode),
}

//if effects
/// What a rule does besides naming a kind.
#[derive(Clone, Copy)]
pub struct Effect {
    /// A kind, `SKIP`, `MORE` or `ERROR`.
    pub gives: Exit,
    /// Whether there is an action, a field to convert or a message.
    pub has_code: bool,
    pub change: Change,
    pub split: Split,      //if splits
    pub reads_ahead: bool, //if replay
    pub in_batch: InBatch, //if batch
    //if conditions
    /// What must hold for the rule to be there.
    pub condition: Option<usize>,
}

//if batch
/// What a batch, which makes no fields, does with a rule's code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum InBatch {
    Ignore,
    /// It changes the state. If it fails, only a field has failed, and the token keeps its kind.
    RunForState,
    Obey,
}

//if splits
/// How to find the end of the head in a match of `head / context`.
#[derive(Clone, Copy)]
pub enum Split {
    Whole,
    /// The head has this many characters.
    Head(usize),
    /// The context has this many characters.
    Context(usize),
    /// Both vary: run them from these states.
    Search(u32, u32),
}

//if contexts
/// A test on the text after a match.
#[derive(Clone, Copy)]
pub enum Guard {
    Always,
    At(Edge),
    /// No match from this state ends at such an edge.
    Not(u32, Edge),
}

//if contexts
#[derive(Clone, Copy)]
pub enum Edge {
    Anywhere,
    LineEnd,
    /// With its bit in `Tables::word_classes`.
    Word(u8),
    /// A byte for each [`Side`] before the edge, with a bit for each that may come after.
    Between(u64),
}

//if contexts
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

pub const ASCII_WORD: u8 = 1; //if contexts
pub const ANY_WORD: u8 = 2; //if contexts
