//! A finder, as data. Its steps narrow the *unread* text, which at first is the whole match.

/// Group `g` starts at tag `2g` and ends at tag `2g + 1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tag(pub usize);

#[derive(Clone, Debug)]
pub struct Finder {
    pub groups: usize,
    pub steps: Vec<Step>,
}

/// An end of the unread text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Front,
    Back,
}

#[derive(Clone, Debug)]
pub enum Step {
    /// Sets a tag to where this side is.
    Mark(Side, Tag),
    /// Sets a tag to some bytes after another.
    Offset {
        tag: Tag,
        from: Tag,
        bytes: usize,
    },
    /// Passes so many bytes, unseen.
    Bytes(Side, usize),
    /// Passes one character, of any length.
    Character(Side),
    /// Passes characters while the test holds.
    Run(Side, Test),
    /// Takes the first arm whose test holds of the next character, or else `otherwise`.
    Choose {
        side: Side,
        arms: Vec<(Test, Vec<Step>)>,
        otherwise: Vec<Step>,
    },
    While(Side, Test, Vec<Step>),
    Times(u32, Vec<Step>),
    /// Reads all the unread text.
    Machine(Machine),
}

/// Tells apart two sets of characters. What it says of any other does not matter, since the text
/// is known to match. The fields are those of the runtime's `GroupTest`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Test {
    pub bytes: Vec<(u8, u8)>,
    pub inside: bool,
    pub wide: Vec<(u32, u32)>,
}

/// A tagged DFA. The fields are those of the runtime's `GroupMachine`.
#[derive(Clone, Debug)]
pub struct Machine {
    pub narrow: Vec<u16>,
    pub wide: Vec<(u32, u16)>,
    pub columns: usize,
    pub edges: Vec<[u8; 8]>,
    pub moves: Vec<[u8; 4]>,
    pub tags: Vec<usize>,
    pub registers: usize,
}
