//! What a test asks of a lexer, and what it is told.

use std::fmt::Debug;
use std::ops::Range;

/// As a count: no bound.
pub const ALL: usize = u32::MAX as usize;

#[derive(Clone, Debug)]
pub struct Request {
    pub way: Way,
    pub input: Vec<u8>,
    pub setting: Setting,
}

/// What happened, or else how the lexer panicked or crashed.
pub type Answer = Result<Vec<Event>, String>;

/// The conditions of a run. Guard pages cannot be read, and only Unix has them.
#[derive(Clone, Copy, Debug)]
pub enum Setting {
    BeforeGuardPage,
    AfterGuardPage,
    SmallStack,
    /// With a tenth of the usual limit on processor time.
    Hurried,
}

/// A way to run a lexer.
#[derive(Clone, Debug)]
pub enum Way {
    /// `Token::lexer`: the items, and then the state.
    Iterator,
    /// `Token::lexer`, with these calls: the outcome of each, and the status after it.
    Calls(Vec<Call>),
    /// `Token::scan`: the items. Each kernel, and `scan_parallel` with small parts, must give the same.
    Batch,
    /// The same scans: the name of each that found most of the items by its own means.
    FastPaths,
    /// `TokenFeed`, which is finished after these steps: the items, and then the state.
    Feed(Vec<Feeding>),
    /// `TokenReader`, with reads that stop at these offsets: the items, and then the state.
    Reader(Vec<usize>),
    /// `TokenIndex`: the items, and then the change and all the items after each edit.
    Edit(Vec<Edit>),
    /// No lexing: the name of each kind.
    KindNames,
}

/// What a parser can do with a lexer. A lexer ignores the calls that its type lacks.
#[derive(Clone, Copy, Debug)]
pub enum Call {
    /// Takes this many items.
    Next(usize),
    /// Takes this many from a clone, and drops that.
    Fork(usize),
    /// Goes on with a clone.
    Clone,
    Bump(usize),
    SetMode(usize),
    PushMode(usize),
    PopMode,
    /// Changes the state.
    Store(u32),
    /// `starting_at` an offset, in a mode.
    StartAt(usize, usize),
    /// `starting_at` this far before the present offset and this far after, in the present mode.
    Jump(usize, usize),
    LineColAt(usize),
    /// Goes on with `lookahead()`.
    Lookahead,
    Peek,
    /// Takes the next item if it is a token.
    NextIfToken,
    Unpeek,
    Keep(usize),
    /// Goes on with `into_lexer()`.
    IntoLexer,
}

#[derive(Clone, Copy, Debug)]
pub enum Feeding {
    /// Feeds the input up to this offset.
    UpTo(usize),
    /// Takes at most this many items.
    Take(usize),
    /// `with_limit`.
    Limit(usize),
}

#[derive(Clone, Debug)]
pub struct Edit {
    /// The whole text after the edit.
    pub text: Vec<u8>,
    /// What was replaced, in the text before the edit.
    pub replaced: Range<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    Item(Item),
    /// There was no item to be had.
    Nothing,
    Status(Status),
    State(u32),
    Succeeded(bool),
    LineCol(usize, usize),
    /// The `old`, `new` and `bytes` of a `TokenChange`.
    Changed(Range<usize>, Range<usize>, Range<usize>),
    Name(String),
}

/// What a lexer says of itself between items.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Status {
    pub span: Range<usize>,
    /// Where `rest()` starts.
    pub offset: usize,
    pub mode: usize,
    pub state: u32,
}

/// A token, an error, or an action's panic. What an API does not tell is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Item {
    /// An index into `TokenKind::VARIANTS`, or else [`Item::ERROR`].
    pub kind: usize,
    /// A digest of the token's field, or the error's [`Cause`], or its unexpected character.
    pub value: u32,
    pub start: usize,
    pub end: usize,
    pub line: usize,
    pub column: usize,
}

/// The causes of errors, numbered past all characters.
#[derive(Clone, Copy, Debug)]
pub enum Cause {
    Unfinished = 2_000_000,
    Rule,
    Invalid,
    NothingToPop,
    TooDeep,
    Stuck,
    QueueFull,
    TooLong,
    /// An action failed, with the span from one to three bytes after the match.
    Elsewhere,
    Other,
}

impl Request {
    pub fn new(way: Way, input: &[u8]) -> Request {
        Request { way, input: input.to_vec(), setting: Setting::BeforeGuardPage }
    }
}

impl Way {
    /// Feeds chunks that end at these offsets, and takes all the items after each.
    pub fn feed(cuts: impl IntoIterator<Item = usize>) -> Way {
        Way::Feed(cuts.into_iter().flat_map(|cut| [Feeding::UpTo(cut), Feeding::Take(ALL)]).collect())
    }
}

impl Event {
    pub fn item(&self) -> Option<Item> {
        if let Event::Item(item) = self { Some(*item) } else { None }
    }
}

impl Item {
    pub const ERROR: usize = u32::MAX as usize;
    /// As a value: any at all. The interpreter runs no code, and so has no other.
    pub const UNKNOWN: u32 = u32::MAX;
    pub const PANIC: Item = Item::bare(Item::ERROR - 1, 0..0);

    pub fn new((kind, value): (usize, u32), span: Range<usize>, (line, column): (usize, usize)) -> Item {
        Item { kind, value, start: span.start, end: span.end, line, column }
    }

    pub fn agrees(&self, other: &Item) -> bool {
        self == other
            || [self.value, other.value].contains(&Item::UNKNOWN) && *self == Item { value: self.value, ..*other }
    }

    /// An item as a buffer or an index has it.
    pub const fn bare(kind: usize, span: Range<usize>) -> Item {
        Item { kind, value: 0, start: span.start, end: span.end, line: 0, column: 0 }
    }
}

impl Cause {
    /// By name, as not every lexer's `TokenCause` has every variant.
    pub fn of(cause: &dyn Debug) -> Cause {
        use Cause::*;
        let text = format!("{cause:?}");
        match text.split('(').next().unwrap_or_default() {
            "Unfinished" => Unfinished,
            "Rule" => Rule,
            "Invalid" => Invalid,
            "NothingToPop" => NothingToPop,
            "TooDeep" => TooDeep,
            "Stuck" => Stuck,
            "QueueFull" => QueueFull,
            "TooLong" => TooLong,
            _ => Other,
        }
    }
}
