//! Typed indexes, so that a state cannot be passed where a rule is meant.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            #[inline(always)]
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A rule, in file order, which is also priority order.
    RuleId,
    /// A variant of the token enum, in the order of its body, or else of first mention.
    KindId,
    /// A mode. `Main` is 0.
    ModeId,
    /// A set of characters that some pattern mentions.
    SetId,
    /// A class of characters that no rule tells apart: a letter of the alphabet.
    ClassId,
    /// A position of the Glushkov automaton.
    PositionId,
    /// A state of a DFA.
    StateId,
    /// A test on the text after a match.
    GuardId,
    /// What must hold for a rule to be there at all.
    ConditionId,
}
