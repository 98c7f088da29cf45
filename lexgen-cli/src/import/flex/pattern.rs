//! The syntax tree of a pattern, with flex's flags and quirks already resolved.

use super::class::{ByteSet, Class, other_case};

/// An index into the file's definitions.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct DefinitionId(pub usize);

#[derive(Debug, Clone, PartialEq)]
pub enum Pattern {
    /// `caseless` is set only if there is a letter.
    Literal {
        bytes: Vec<u8>,
        caseless: bool,
    },
    Class(Class),
    Named(DefinitionId),
    Sequence(Vec<Pattern>),
    Alternation(Vec<Pattern>),
    Repeat {
        body: Box<Pattern>,
        min: u32,
        max: Option<u32>,
    },
}

/// A flex definition that is a whole pattern by itself.
pub struct Definition {
    /// The name in the flex file, with a suffix if it is read under other flags than the file's.
    pub name: String,
    pub pattern: Pattern,
    pub short_matches: ShortMatches,
}

/// What a pattern matches among the texts of at most one byte.
#[derive(Clone, Default)]
pub struct ShortMatches {
    pub empty: bool,
    pub bytes: ByteSet,
}

impl Pattern {
    pub fn literal(bytes: Vec<u8>, caseless: bool) -> Self {
        let caseless = caseless && has_letter(&bytes);
        Pattern::Literal { bytes, caseless }
    }

    /// Joins neighbouring literals, so that `abc` is one word again.
    pub fn sequence(parts: Vec<Pattern>) -> Self {
        let mut joined: Vec<Pattern> = Vec::new();
        for part in parts {
            if let Some(Pattern::Literal { bytes: front, caseless: was }) = joined.last_mut()
                && let Pattern::Literal { bytes, caseless } = &part
                && (was == caseless || !has_letter(bytes) || !has_letter(front))
            {
                front.extend(bytes);
                *was |= caseless;
            } else {
                joined.push(part);
            }
        }
        if joined.len() == 1 { joined.remove(0) } else { Pattern::Sequence(joined) }
    }

    pub fn alternation(mut branches: Vec<Pattern>) -> Self {
        if branches.len() == 1 { branches.remove(0) } else { Pattern::Alternation(branches) }
    }

    pub fn height(&self) -> usize {
        match self {
            Pattern::Literal { .. } | Pattern::Class(_) | Pattern::Named(_) => 0,
            Pattern::Sequence(parts) | Pattern::Alternation(parts) => {
                1 + parts.iter().map(Pattern::height).max().unwrap_or(0)
            }
            Pattern::Repeat { body, .. } => 1 + body.height(),
        }
    }

    pub fn short_matches(&self, definitions: &[Definition]) -> ShortMatches {
        let of = |part: &Pattern| part.short_matches(definitions);
        match self {
            Pattern::Literal { bytes, caseless } => ShortMatches {
                empty: bytes.is_empty(),
                bytes: match bytes[..] {
                    [byte] if *caseless => [byte, other_case(byte)].into(),
                    [byte] => [byte].into(),
                    _ => ByteSet::new(),
                },
            },
            Pattern::Class(class) => ShortMatches { empty: false, bytes: class.bytes() },
            Pattern::Named(id) => definitions[id.0].short_matches.clone(),
            Pattern::Sequence(parts) => parts.iter().map(of).reduce(ShortMatches::then).unwrap_or_default(),
            Pattern::Alternation(branches) => branches.iter().map(of).reduce(ShortMatches::or).unwrap_or_default(),
            Pattern::Repeat { body, min, .. } => match (of(body), min) {
                (once, 0) => ShortMatches { empty: true, ..once },
                (once, 1) => once,
                (once, _) => once.clone().then(once),
            },
        }
    }
}

impl ShortMatches {
    pub fn then(self, next: Self) -> Self {
        let first = self.bytes.into_iter().filter(|_| next.empty);
        let second = next.bytes.into_iter().filter(|_| self.empty);
        ShortMatches { empty: self.empty && next.empty, bytes: first.chain(second).collect() }
    }

    fn or(self, other: Self) -> Self {
        ShortMatches { empty: self.empty || other.empty, bytes: &self.bytes | &other.bytes }
    }
}

pub fn has_letter(bytes: &[u8]) -> bool {
    bytes.iter().any(u8::is_ascii_alphabetic)
}
