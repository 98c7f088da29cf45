//! What anchors mean. An anchor tests an *edge*, the place between two characters, and all that
//! it can know of either is its [`Side`]. So any combination of anchors is one small table.

pub use crate::runtime::tables::Side;
use std::ops::{BitAnd, BitOr, Not};

impl Side {
    /// What can lie before an edge. A mode has a start for each.
    pub const BEFORE: [Side; 6] =
        [Side::Other, Side::LineFeed, Side::Nothing, Side::Return, Side::AsciiWord, Side::WideWord];
    pub const AFTER: [Side; 7] = [
        Side::Other,
        Side::LineFeed,
        Side::Nothing,
        Side::Return,
        Side::AsciiWord,
        Side::WideWord,
        Side::ReturnLineFeed,
    ];

    /// Of a code point, or of a byte if `bytes`.
    pub fn of(code: u32, bytes: bool) -> Side {
        match char::from_u32(code) {
            Some('\n') => Side::LineFeed,
            Some('\r') => Side::Return,
            Some('0'..='9' | 'A'..='Z' | '_' | 'a'..='z') => Side::AsciiWord,
            Some(wide @ '\u{80}'..) if !bytes && regex_syntax::is_word_character(wide) => Side::WideWord,
            _ => Side::Other,
        }
    }

    pub fn is_word(self, unicode: bool) -> bool {
        self == Side::AsciiWord || unicode && self == Side::WideWord
    }
}

/// A set of edges: a byte for each side before, with a bit for each side after.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Edges(u64);

impl Edges {
    pub const NONE: Edges = Edges(0);
    pub const ALL: Edges = Edges(0x7F7F_7F7F_7F7F);

    pub fn new(test: impl Fn(Side, Side) -> bool) -> Self {
        let pairs = Side::BEFORE.into_iter().flat_map(|before| Side::AFTER.map(|after| (before, after)));
        pairs.filter(|&(before, after)| test(before, after)).fold(Edges::NONE, |all, (b, a)| all | Edges::only(b, a))
    }

    pub fn only(before: Side, after: Side) -> Self {
        Edges(1 << (8 * before as u32 + after as u32))
    }

    /// `^`
    pub fn line_start() -> Self {
        Edges::new(|before, _| matches!(before, Side::Nothing | Side::LineFeed))
    }

    /// `$`
    pub fn line_end() -> Self {
        Edges::new(|_, after| matches!(after, Side::Nothing | Side::LineFeed | Side::ReturnLineFeed))
    }

    /// `\b`
    pub fn word_boundary(unicode: bool) -> Self {
        Edges::new(|before, after| before.is_word(unicode) != after.is_word(unicode))
    }

    pub fn has(self, before: Side, after: Side) -> bool {
        self.meets(Edges::only(before, after))
    }

    pub fn meets(self, other: Edges) -> bool {
        self & other != Edges::NONE
    }

    /// Whether it can matter which of two sides lies after the edge.
    pub fn tells_apart(self, one: Side, other: Side) -> bool {
        Side::BEFORE.into_iter().any(|before| self.has(before, one) != self.has(before, other))
    }

    /// A bit for each side that may come after `before`.
    pub fn row(self, before: Side) -> u8 {
        self.0.to_le_bytes()[before as usize]
    }

    pub fn bits(self) -> u64 {
        self.0
    }
}

impl BitAnd for Edges {
    type Output = Edges;

    fn bitand(self, other: Edges) -> Edges {
        Edges(self.0 & other.0)
    }
}

impl BitOr for Edges {
    type Output = Edges;

    fn bitor(self, other: Edges) -> Edges {
        Edges(self.0 | other.0)
    }
}

impl Not for Edges {
    type Output = Edges;

    fn not(self) -> Edges {
        Edges(!self.0 & Edges::ALL.0)
    }
}
