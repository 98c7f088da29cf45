//! What is true of every text that a pattern matches.

use crate::import::flex::class::{ByteSet, other_case};
use crate::import::flex::pattern::{Definition, Pattern};

#[derive(Clone, Default)]
pub struct Extent {
    pub shortest: usize,
    /// `usize::MAX` if there is no limit.
    pub longest: usize,
    /// The bytes that can come first.
    pub first: ByteSet,
    /// The bytes that can come anywhere.
    pub bytes: ByteSet,
}

/// The extent of each definition.
pub struct Extents(Vec<Extent>);

impl Extents {
    pub fn new(definitions: &[Definition]) -> Self {
        let mut extents = Extents(Vec::new());
        for definition in definitions {
            extents.0.push(extents.of(&definition.pattern));
        }
        extents
    }

    pub fn of(&self, pattern: &Pattern) -> Extent {
        match pattern {
            Pattern::Literal { bytes, caseless } => {
                let cases = |&byte: &u8| [byte, if *caseless { other_case(byte) } else { byte }];
                let set = |bytes: &[u8]| bytes.iter().flat_map(cases).collect();
                let first = set(bytes.get(..1).unwrap_or_default());
                Extent { shortest: bytes.len(), longest: bytes.len(), first, bytes: set(bytes) }
            }
            Pattern::Class(class) => Extent { shortest: 1, longest: 1, first: class.bytes(), bytes: class.bytes() },
            Pattern::Named(id) => self.0[id.0].clone(),
            Pattern::Sequence(parts) => parts.iter().map(|part| self.of(part)).fold(Extent::default(), Extent::then),
            Pattern::Alternation(parts) => {
                parts.iter().map(|part| self.of(part)).reduce(Extent::or).unwrap_or_default()
            }
            Pattern::Repeat { body, min, max } => {
                let once = self.of(body);
                let longest = once.longest.saturating_mul(max.map_or(usize::MAX, |max| max as usize));
                Extent { shortest: once.shortest.saturating_mul(*min as usize), longest, ..once }
            }
        }
    }
}

impl Extent {
    pub fn fixed_length(&self) -> Option<usize> {
        (self.shortest == self.longest).then_some(self.shortest)
    }

    fn then(self, next: Self) -> Self {
        Extent {
            first: if self.shortest == 0 { &self.first | &next.first } else { self.first },
            shortest: self.shortest.saturating_add(next.shortest),
            longest: self.longest.saturating_add(next.longest),
            bytes: &self.bytes | &next.bytes,
        }
    }

    fn or(self, other: Self) -> Self {
        Extent {
            shortest: self.shortest.min(other.shortest),
            longest: self.longest.max(other.longest),
            first: &self.first | &other.first,
            bytes: &self.bytes | &other.bytes,
        }
    }
}
