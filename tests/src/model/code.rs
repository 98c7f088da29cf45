//! The Rust code of a spec: its state, guards and actions.

use super::{Mode, Variant};

/// The state's type, named as in the harness. Each holds one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Plain,
    InCell,
    InRefCell,
    InAtomic,
}

#[derive(Clone, Copy, Debug)]
pub enum Condition {
    /// A `cfg` with this value.
    Cfg(bool),
    /// A guard that fails where the state is a multiple of this.
    NotMultiple(u32),
    Multiple(u32),
}

/// A statement of an action. All that the action learns goes into a digest, `harness::code::Seen`.
#[derive(Clone, Debug)]
pub struct Step {
    /// The digest decides whether the operation runs: about one time in this many.
    pub one_in: u32,
    pub operation: Operation,
}

/// Most are the method of `lex` that has their name.
#[derive(Clone, Debug)]
pub enum Operation {
    Span,
    LineCol,
    Mode,
    State,
    Source,
    /// Of the group with this number, which the rule need not have.
    Group(usize),
    /// Sets the state to the digest, modulo this. It is through `state()` if the type allows.
    Store(u32),
    /// Passes `lex` to a function, which does nothing.
    HandOn,

    Peek,
    Ahead(usize),
    Rest,
    Bump(usize),
    Eat(String),
    EatUntil(String),
    EatWhile(Test),
    /// `eat_while`, with a test that counts: it stops at the character that is this many to fail.
    EatCounting(Test, u32),
    /// The action's own loop of `peek` and `bump`.
    Loop(Test),

    Keep(usize),
    /// `keep`, of all but this many bytes, and of at least four.
    GiveBack(usize),
    /// This many times.
    Queue(Variant, usize),
    /// With the span of the text.
    QueueAt(Variant),
    SetMode(Mode),
    PushMode(Mode),
    PopMode,

    Fail,
    /// With the span that `Cause::Elsewhere` stands for.
    FailAt,
    Skip,
    Give(Variant),
    Panic,
}

/// A test of a character or byte, by its value.
#[derive(Clone, Copy, Debug)]
pub enum Test {
    IsNot(u8),
    Above(u8),
}

impl Condition {
    pub fn holds(self, state: u32) -> bool {
        match self {
            Condition::Cfg(value) => value,
            Condition::NotMultiple(period) => !state.is_multiple_of(period),
            Condition::Multiple(period) => state.is_multiple_of(period),
        }
    }
}

impl Operation {
    pub fn reads_on(&self) -> bool {
        use Operation::*;
        matches!(
            self,
            Peek | Ahead(_) | Rest | Bump(_) | Eat(_) | EatUntil(_) | EatWhile(_) | EatCounting(..) | Loop(_)
        )
    }

    /// Whether a batch must obey an action that has it, though the action makes a field.
    pub fn steers(&self) -> bool {
        use Operation::*;
        !matches!(self, Span | LineCol | Mode | State | Source | Group(_) | Store(_) | Fail | FailAt | Panic)
    }
}

impl Test {
    pub fn passes(self, value: u32) -> bool {
        match self {
            Test::IsNot(byte) => value != u32::from(byte),
            Test::Above(byte) => value > u32::from(byte),
        }
    }
}
