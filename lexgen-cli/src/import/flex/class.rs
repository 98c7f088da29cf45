//! Character classes, kept as their author wrote them.

use std::collections::BTreeSet;

pub type ByteSet = BTreeSet<u8>;

#[derive(Debug, Clone, PartialEq)]
pub struct Class {
    pub negated: bool,
    pub members: Vec<Member>,
    /// Whether letters match in either case. As in a regex, this comes before negation.
    pub caseless: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Member {
    Range(u8, u8),
    Posix(Posix),
}

/// A named class such as `[:alpha:]`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Posix {
    pub name: &'static str,
    /// The first and last byte of each range.
    bounds: &'static [u8],
}

impl Posix {
    pub fn named(name: &str) -> Option<Self> {
        const ALL: [(&str, &[u8]); 12] = [
            ("alnum", b"09AZaz"),
            ("alpha", b"AZaz"),
            ("blank", b"\t\t  "),
            ("cntrl", b"\0\x1f\x7f\x7f"),
            ("digit", b"09"),
            ("graph", b"!~"),
            ("lower", b"az"),
            ("print", b" ~"),
            ("punct", b"!/:@[`{~"),
            ("space", b"\t\r  "),
            ("upper", b"AZ"),
            ("xdigit", b"09AFaf"),
        ];
        let (name, bounds) = ALL.into_iter().find(|known| known.0.eq_ignore_ascii_case(name))?;
        Some(Posix { name, bounds })
    }
}

impl Member {
    pub fn bytes(self) -> ByteSet {
        match self {
            Member::Range(first, last) => (first..=last).collect(),
            Member::Posix(posix) => posix.bounds.chunks(2).flat_map(|r| r[0]..=r[1]).collect(),
        }
    }
}

impl Class {
    /// The class of exactly these bytes, negated if that takes fewer ranges.
    pub fn of(bytes: &ByteSet) -> Self {
        let (inside, outside) = (ranges(bytes), ranges(&complement(bytes)));
        let negated = outside.len() < inside.len();
        Class { negated, members: if negated { outside } else { inside }, caseless: false }
    }

    pub fn bytes(&self) -> ByteSet {
        self.bytes_if(self.caseless)
    }

    /// What the same members would match with or without regard to case.
    pub fn bytes_if(&self, caseless: bool) -> ByteSet {
        let mut bytes: ByteSet = self.members.iter().flat_map(|member| member.bytes()).collect();
        if caseless {
            bytes = bytes.iter().flat_map(|&byte| [byte, other_case(byte)]).collect();
        }
        if self.negated { complement(&bytes) } else { bytes }
    }
}

pub fn other_case(byte: u8) -> u8 {
    if byte.is_ascii_alphabetic() { byte ^ 0x20 } else { byte }
}

pub fn complement(bytes: &ByteSet) -> ByteSet {
    (0..=u8::MAX).filter(|byte| !bytes.contains(byte)).collect()
}

/// The runs of consecutive bytes.
pub fn ranges(bytes: &ByteSet) -> Vec<Member> {
    let bytes: Vec<u8> = bytes.iter().copied().collect();
    let runs = bytes.chunk_by(|a, b| b - a == 1);
    runs.map(|run| Member::Range(run[0], run[run.len() - 1])).collect()
}
