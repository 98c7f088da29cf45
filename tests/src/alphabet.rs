//! The characters that random specs and inputs draw on, and what Unicode says of them.
//!
//! The facts are listed here rather than taken from `regex-syntax`, which the pipeline uses.

/// A byte, or a character: ASCII stands for itself, and 128 upwards indexes [`WIDE`].
pub type Symbol = u8;

/// The byte-order mark.
pub const BOM: &str = "\u{feff}";

/// What a lexer reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Char,
    Byte,
}

/// A named class of the regex syntax.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Space,
    Digit,
    Word,
    Letter,
    XidStart,
    XidContinue,
}

use Property::{Digit, Letter, Space, Word, XidContinue, XidStart};

const LETTER: &[Property] = &[Letter, Word, XidStart, XidContinue];

/// The non-ASCII characters: the edges of each UTF-8 length, neighbours that differ in the last
/// byte, every member of some awkward case orbits, and one or two for each property.
const WIDE: &[(char, &[Property])] = &[
    ('\u{80}', &[]),
    ('\u{85}', &[Space]),
    ('\u{a0}', &[Space]),
    ('·', &[XidContinue]),
    ('É', LETTER),
    ('ß', LETTER),
    ('è', LETTER),
    ('é', LETTER),
    ('È', LETTER),
    ('İ', LETTER),
    ('ı', LETTER),
    ('\u{17f}', LETTER),
    ('\u{301}', &[Word, XidContinue]),
    ('Σ', LETTER),
    ('ς', LETTER),
    ('σ', LETTER),
    ('\u{663}', &[Digit, Word, XidContinue]),
    ('\u{7ff}', &[]),
    ('\u{800}', LETTER),
    ('ẞ', LETTER),
    ('\u{2028}', &[Space]),
    ('‿', &[Word, XidContinue]),
    ('€', &[]),
    ('₭', &[]),
    ('℘', &[XidStart, XidContinue]),
    ('\u{212a}', LETTER),
    ('变', LETTER),
    ('\u{d7ff}', &[]),
    ('\u{e000}', &[]),
    ('\u{feff}', &[]),
    ('\u{ffff}', &[]),
    ('\u{10000}', LETTER),
    ('\u{10400}', LETTER),
    ('\u{10428}', LETTER),
    ('🦀', &[]),
    ('\u{10ffff}', &[]),
];

/// Characters equal under simple case folding, beyond the ASCII pairs.
const ORBITS: &[&str] = &["kK\u{212a}", "sS\u{17f}", "éÉ", "èÈ", "ßẞ", "σςΣ", "\u{10400}\u{10428}"];

/// The non-ASCII characters of the alphabet.
pub fn wide_chars() -> impl ExactSizeIterator<Item = char> {
    WIDE.iter().map(|&(c, _)| c)
}

fn symbol_of(c: char) -> Symbol {
    if c.is_ascii() {
        return c as Symbol;
    }
    let index = wide_chars().position(|wide| wide == c);
    128 + index.unwrap_or_else(|| panic!("{c:?} is outside the alphabet")) as Symbol
}

impl Unit {
    /// Every symbol.
    pub fn symbols(self) -> impl Iterator<Item = Symbol> {
        match self {
            Unit::Char => 0..=(127 + WIDE.len()) as Symbol,
            Unit::Byte => 0..=255,
        }
    }

    /// The code point or byte value.
    pub fn value(self, symbol: Symbol) -> u32 {
        match self {
            Unit::Char if symbol >= 128 => WIDE[usize::from(symbol) - 128].0.into(),
            _ => symbol.into(),
        }
    }

    /// Appends the bytes of `symbol`.
    pub fn encode(self, symbol: Symbol, out: &mut Vec<u8>) {
        match self {
            Unit::Char if symbol >= 128 => {
                let (c, _) = WIDE[usize::from(symbol) - 128];
                out.extend(c.encode_utf8(&mut [0; 4]).as_bytes());
            }
            _ => out.push(symbol),
        }
    }

    /// Each symbol of `input`, with its offset.
    pub fn decode(self, input: &[u8]) -> Vec<(usize, Symbol)> {
        if self == Unit::Byte || input.is_ascii() {
            return input.iter().copied().enumerate().collect();
        }
        let text = str::from_utf8(input).expect("a text lexer's input is UTF-8");
        let mut symbols = Vec::with_capacity(input.len());
        symbols.extend(text.char_indices().map(|(at, c)| (at, symbol_of(c))));
        symbols
    }

    /// The last offset up to `at` that is not inside a symbol.
    pub fn floor(self, input: &[u8], at: usize) -> usize {
        let mut at = at.min(input.len());
        while self == Unit::Char && input.get(at).is_some_and(|byte| byte & 0xc0 == 0x80) {
            at -= 1;
        }
        at
    }

    /// Whether `symbol` is in the named class.
    pub fn has(self, symbol: Symbol, property: Property) -> bool {
        if symbol >= 128 {
            return self == Unit::Char && WIDE[usize::from(symbol) - 128].1.contains(&property);
        }
        match property {
            Space => matches!(symbol, b'\t'..=b'\r' | b' '),
            Digit => symbol.is_ascii_digit(),
            Letter | XidStart => symbol.is_ascii_alphabetic(),
            Word | XidContinue => symbol.is_ascii_alphanumeric() || symbol == b'_',
        }
    }

    /// `symbol` in each of its cases.
    pub fn cases(self, symbol: Symbol) -> Vec<Symbol> {
        if self == Unit::Char {
            let c = char::from_u32(self.value(symbol)).expect("a symbol is a character");
            if let Some(orbit) = ORBITS.iter().find(|orbit| orbit.contains(c)) {
                return orbit.chars().map(symbol_of).collect();
            }
        }
        vec![symbol.to_ascii_lowercase(), symbol.to_ascii_uppercase()]
    }
}
