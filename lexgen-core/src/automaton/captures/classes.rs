//! Sets of one rule's classes, and the cheapest test that tells two of them apart.

use super::steps::Test;
use crate::automaton::alphabet::Alphabet;
use crate::ir::id::ClassId;

/// A bit for each class.
#[derive(Clone, Debug, Default)]
pub struct Classes(Vec<u64>);

impl Classes {
    pub fn add(&mut self, other: &Classes) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word |= other);
    }

    pub fn union(&self, other: &Classes) -> Classes {
        let mut both = self.clone();
        both.add(other);
        both
    }

    pub fn without(&self, other: &Classes) -> Classes {
        let mut rest = self.clone();
        rest.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word &= !other);
        rest
    }

    pub fn meets(&self, other: &Classes) -> bool {
        self.0.iter().zip(&other.0).any(|(word, other)| word & other != 0)
    }

    pub fn contains(&self, class: ClassId) -> bool {
        self.0.get(class.index() / 64).is_some_and(|word| word >> (class.index() % 64) & 1 != 0)
    }

    pub fn iter(&self) -> impl Iterator<Item = ClassId> {
        (0..64 * self.0.len()).map(ClassId::new).filter(|&class| self.contains(class))
    }
}

impl FromIterator<ClassId> for Classes {
    fn from_iter<I: IntoIterator<Item = ClassId>>(classes: I) -> Self {
        let mut words = Vec::new();
        for class in classes {
            words.resize(words.len().max(class.index() / 64 + 1), 0);
            words[class.index() / 64] |= 1 << (class.index() % 64);
        }
        Classes(words)
    }
}

/// What the classes stand for.
pub struct Letters {
    pub alphabet: Alphabet,
    /// Whether they are characters in UTF-8, and not bytes.
    pub text: bool,
}

type Ranges = Vec<(u32, u32)>;

impl Letters {
    /// The lengths in bytes of the shortest member and of the longest.
    pub fn widths(&self, classes: &Classes) -> (usize, usize) {
        let width = |code: u32| 1 + [0x80, 0x800, 0x1_0000].iter().filter(|&&least| self.text && code >= least).count();
        let members = || classes.iter().map(|class| &self.alphabet.classes[class.index()]);
        let least = members().map(|ranges| ranges[0].0).min().unwrap_or(0);
        let most = members().map(|ranges| ranges[ranges.len() - 1].1).max().unwrap_or(0);
        (width(least), width(most))
    }

    /// How many ASCII characters the classes hold.
    pub fn ascii_count(&self, classes: &Classes) -> usize {
        (0..0x80).filter(|&code| classes.contains(self.alphabet.class_of(code))).count()
    }

    /// A test that holds of `yes` and fails of `no`, which must not meet.
    pub fn test(&self, yes: &Classes, no: &Classes) -> Test {
        let ((mut yes, yes_high), (mut no, no_high)) = (self.halves(yes), self.halves(no));
        let mut wide = Ranges::new();
        if !self.text {
            yes.extend(yes_high);
            no.extend(no_high);
        } else if !no_high.is_empty() {
            no.push((0x80, 0xFF));
            wide = bridged(&yes_high, &no_high);
        } else if !yes_high.is_empty() {
            yes.push((0x80, 0xFF));
        }
        let (within, outside) = (bridged(&yes, &no), bridged(&no, &yes));
        let cost = |ranges: &Ranges| ranges.iter().map(|(low, high)| if low == high { 2 } else { 3 }).sum::<usize>();
        let inside = cost(&within) < cost(&outside);
        let bytes = if inside { within } else { outside };
        Test { bytes: bytes.into_iter().map(|(low, high)| (low as u8, high as u8)).collect(), inside, wide }
    }

    /// The sorted ranges below 0x80, and those from there up.
    fn halves(&self, classes: &Classes) -> (Ranges, Ranges) {
        let mut ranges: Ranges =
            classes.iter().flat_map(|class| &self.alphabet.classes[class.index()]).copied().collect();
        ranges.sort_unstable();
        ranges.into_iter().partition(|range| range.0 < 0x80)
    }
}

/// Joins neighbours that have nothing to `avoid` between them, but never across 0x80.
fn bridged(ranges: &Ranges, avoid: &Ranges) -> Ranges {
    let gap = |code: u32| (avoid.partition_point(|range| range.0 < code), code < 0x80);
    let mut joined = Ranges::new();
    for &(low, high) in ranges {
        match joined.last_mut() {
            Some(last) if gap(last.1) == gap(low) => last.1 = high,
            _ => joined.push((low, high)),
        }
    }
    joined
}
