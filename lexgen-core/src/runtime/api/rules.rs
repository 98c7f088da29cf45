//! What the user's side of a lexer gives the runtime.
//!
//! The runtime trusts none of it: the automaton, on which soundness rests, is in `generated`.
//!
//! The traits are private, so that their types may be. A public signature therefore names such a
//! type by a parameter of its `impl`: another module could not call one that says `S::State`.

use super::*;

/// The user's types and code. The token enum implements it, for each lifetime `'s` of the input.
pub(in super::super) trait Rules<'s, S: Holder>: Sized {
    type Token;
    /// `Token`, with the lifetime `'static` where the queue outlives the input. `()` with no queue.
    type Queued;
    type Error;
    type Kind: Variants;
    type Mode: Variants;

    /// The token of a kind whose rule has no code.
    fn plain(kind: Exit, text: &'s Text) -> Self::Token;

    /// Runs the code of a rule.
    fn run(
        exit: Exit,
        lex: &mut TokenAction<'s, '_, Self, S, Self::Queued>,
    ) -> Result<Self::Token, TokenStop<'s, Self::Token, Self::Error>>;

    fn kind(token: &Self::Token) -> Self::Kind;

    #[inline(always)]
    fn unqueue(_token: Self::Queued) -> Option<Self::Token> {
        None
    }

    /// Whether a rule's guard and `cfg` let it be there.
    #[inline(always)]
    fn holds(_condition: usize, _state: &S::State) -> bool {
        true
    }

    /// A copy to go back to, where an action in a stream may have to run again.
    #[inline(always)]
    fn copy(_state: &S::State) -> Option<S::State> {
        None
    }

    /// Whether the state has a `Cell` or the like, through which a shared reference can change it.
    const HAS_CELL: bool = false;
}

/// The enum of kinds, or that of modes.
pub(in super::super) trait Variants: Copy + 'static {
    const ALL: &'static [Self];
    fn index(self) -> usize;
    fn label(self) -> &'static str;
}

/// Wraps the user's state. A public lexer can so have a state whose type is private.
pub(in super::super) trait Holder {
    type State;
    fn new(state: Self::State) -> Self;
    fn get(&self) -> &Self::State;
    fn get_mut(&mut self) -> &mut Self::State;
    fn into_state(self) -> Self::State;
}

impl Holder for () {
    type State = ();

    fn new((): ()) {}

    fn get(&self) -> &() {
        self
    }

    fn get_mut(&mut self) -> &mut () {
        self
    }

    fn into_state(self) {}
}

/// `Probe::<State>::HAS_CELL` is the inherent constant where that applies, and else the trait's.
pub struct Probe<T>(core::marker::PhantomData<T>);

impl<T: core::panic::RefUnwindSafe> Probe<T> {
    /// Atomics and locks pass this bound too. Where a copy is next to free, it is made all the same.
    pub const HAS_CELL: bool = !core::mem::needs_drop::<T>() && size_of::<T>() <= 128;
}

pub trait Unproven {
    const HAS_CELL: bool = true;
}

impl<T> Unproven for Probe<T> {}

/// Gives a guard's closure the type of its parameter.
#[inline(always)]
pub fn passes<T>(state: &T, guard: impl FnOnce(&T) -> bool) -> bool {
    guard(state)
}
