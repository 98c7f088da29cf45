//! The numbers that name what a scan found.

/// What a scan found. A number below `Tables::kinds` is a token of that kind that needs no more
/// work. The next ones stand for rules that have more to do. The rest have names.
pub type Exit = u32;

/// Exits from here up never leave a scanner. In the table scanner they index `Tables::choices`, and
/// in the others they stand for a word that has yet to be looked up among keywords.
pub const GUARDED: Exit = 1 << 30;
pub const SKIP: Exit = Exit::MAX - 10;
pub const MORE: Exit = Exit::MAX - 9; //if effects
/// The `match` scanner cannot settle this token.
pub const SLOW: Exit = Exit::MAX - 8;
pub const NO_MATCH: Exit = Exit::MAX - 7;
pub const UNFINISHED: Exit = Exit::MAX - 6; //if more
pub const NOTHING_TO_POP: Exit = Exit::MAX - 5;
pub const TOO_DEEP: Exit = Exit::MAX - 4;
//if effects
/// An `error` rule, as `Effect::gives`.
pub const ERROR: Exit = Exit::MAX - 3;
//if queue
/// The next item is in the queue.
pub const QUEUED: Exit = Exit::MAX - 2;
//if stream
/// A stream needs more input.
pub const STARVED: Exit = Exit::MAX - 1;
pub const END: Exit = Exit::MAX;

/// An exit, and the start and the end of its text.
pub type Match = (Exit, usize, usize);

/// What is known of the input after the bytes at hand.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Last,
    Open, //if stream
    //if stream
    /// The start of a character that is not ASCII has arrived.
    NonAscii,
}

//if code
/// How the code of a rule ended.
pub enum Outcome<T, Cause> {
    Give(T),
    Fail(Cause),
    //if fails_at
    /// With a span, from the very start of the input.
    FailAt(Cause, core::ops::Range<u64>),
    Skip, //if actions
    More, //if more
    //if replay
    /// It waits for more of a stream.
    Starved,
}
