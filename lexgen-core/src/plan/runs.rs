//! How to test a block of bytes against the set on which a state loops.

use super::ByteSet;

/// Past this many comparisons, a table lookup for each byte is as quick.
const MOST_TERMS: usize = 6;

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
    /// A union of terms. Empty where the table alone is used.
    pub terms: Vec<Term>,
    /// Whether the terms describe the bytes that end the run, and not those in it.
    pub terms_stop: bool,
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
        Run { bytes, terms: if terms.len() > MOST_TERMS { Vec::new() } else { terms }, terms_stop }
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
