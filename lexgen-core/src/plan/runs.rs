//! How to test a block of bytes against the set on which a state loops.

use super::ByteSet;

/// Past this many comparisons, a table lookup for each byte is as quick.
const MOST_TERMS: usize = 6;
/// Runs of a set this small, such as digits or blanks, tend to be short.
const FEW_BYTES: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Term {
    Is(u8),
    Within(u8, u8),
    /// Within these lower-case letters, in either case.
    Letters(u8, u8),
    /// From 0x80 up.
    High,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub bytes: ByteSet,
    /// A union of terms. Empty if there would be too many.
    pub terms: Vec<Term>,
    /// Whether the terms describe the bytes that end the run, and not those in it.
    pub terms_stop: bool,
    pub method: Method,
}

/// The functions of `runtime/scanner/runs.rs`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    Table,
    Spaces,
    Block { probes: usize },
}

impl Run {
    pub fn new(bytes: ByteSet) -> Self {
        let (inside, outside) = (terms(bytes), terms(bytes.complement()));
        let cost = |terms: &[Term]| -> usize {
            let each = terms.iter().map(|term| match term {
                Term::High => 1,
                Term::Is(_) => 2,
                Term::Within(..) => 3,
                Term::Letters(..) => 4,
            });
            each.sum()
        };
        let terms_stop = !outside.is_empty() && cost(&outside) <= cost(&inside);
        let terms = if terms_stop { outside } else { inside };
        let terms = if terms.len() > MOST_TERMS { Vec::new() } else { terms };
        let method = match bytes.len() <= FEW_BYTES {
            true if bytes.contains(b' ') => Method::Spaces,
            _ if terms.is_empty() => Method::Table,
            few => Method::Block { probes: if few { 2 } else { 0 } },
        };
        Run { bytes, terms, terms_stop, method }
    }
}

fn terms(bytes: ByteSet) -> Vec<Term> {
    let ranges = bytes.ranges();
    let has = |low: u8, high: u8| ranges.contains(&(low, high));
    let term = |&(low, high): &(u8, u8)| match (low, high) {
        (0x80, 0xFF) => Some(Term::High),
        (b'A'..=b'Z', b'A'..=b'Z') if has(low + 32, high + 32) => None,
        (b'a'..=b'z', b'a'..=b'z') if has(low - 32, high - 32) => Some(Term::Letters(low, high)),
        _ if low == high => Some(Term::Is(low)),
        _ => Some(Term::Within(low, high)),
    };
    ranges.iter().filter_map(term).collect()
}
