//! How lanes, which read bytes, take characters that are not ASCII.

use crate::automaton::alphabet::Alphabet;
use crate::ir::id::ClassId;
use crate::runtime::marks::LOST;
use std::collections::{BTreeMap, HashMap};

/// A mark and a state, as they lie in the table.
pub type Entry = [u8; 2];

/// The entries for lead bytes. Where a lead byte's characters differ, its entry is that of most of
/// them, by way of a state that checks the second byte.
pub struct Wide {
    /// For each byte from 0xC0 up: the classes of its characters, each with a bit for their second bytes.
    leads: Vec<BTreeMap<ClassId, u64>>,
    first_class: usize,
    /// The rows of those states, which follow all others.
    pub checks: Vec<Entry>,
    state_count: usize,
    /// By the second bytes that pass, their target and the trap.
    numbers: HashMap<(u64, u8, u8), u8>,
    known: HashMap<(Vec<Entry>, u8), Vec<Entry>>,
}

impl Wide {
    pub fn new(alphabet: &Alphabet, state_count: usize) -> Self {
        let leads = (0xC0..=0xFF).map(|lead| classes(alphabet, lead)).collect();
        Wide {
            leads,
            first_class: alphabet.class_of(0x80).index(),
            checks: Vec::new(),
            state_count,
            numbers: HashMap::new(),
            known: HashMap::new(),
        }
    }

    /// The last 64 entries of a state's row.
    pub fn leads(&mut self, by_class: &[Entry], trap: u8) -> Vec<Entry> {
        let key = (by_class[self.first_class..].to_vec(), trap);
        if !self.known.contains_key(&key) {
            let entries = (0..64).map(|lead| self.lead(lead, by_class, trap).unwrap_or([LOST, trap])).collect();
            self.known.insert(key.clone(), entries);
        }
        self.known[&key].clone()
    }

    fn lead(&mut self, lead: usize, by_class: &[Entry], trap: u8) -> Option<Entry> {
        let mut seconds: BTreeMap<Entry, u64> = BTreeMap::new();
        for (class, bytes) in &self.leads[lead] {
            *seconds.entry(by_class[class.index()]).or_default() |= bytes;
        }
        if seconds.len() < 2 {
            return seconds.into_keys().next();
        }
        // A mark cannot be taken back, so there is only one if all of the characters end the token.
        let may_go_on = seconds.keys().any(|entry| entry[0] == 0);
        let only = |entry: &Entry| {
            seconds.iter().fold(seconds[entry], |own, (other, bytes)| if other == entry { own } else { own & !bytes })
        };
        let candidates = seconds.keys().filter(|entry| entry[0] == 0 || !may_go_on);
        let (&[mark, target], passing) =
            candidates.map(|entry| (entry, only(entry))).max_by_key(|(_, bytes)| bytes.count_ones())?;
        let number = self.state_count + self.numbers.len();
        if passing != 0 && number < 256 && !self.numbers.contains_key(&(passing, target, trap)) {
            self.numbers.insert((passing, target, trap), number as u8);
            let passes = |byte: usize| (0x80..0xC0).contains(&byte) && passing >> (byte - 0x80) & 1 != 0;
            self.checks.extend((0..256).map(|byte| if passes(byte) { [0, target] } else { [LOST, trap] }));
        }
        Some([mark, *self.numbers.get(&(passing, target, trap))?])
    }
}

fn classes(alphabet: &Alphabet, lead: u32) -> BTreeMap<ClassId, u64> {
    // How many bits of a code point follow the second byte, and the first code point of this length.
    let (bits, shift, least) = match lead {
        0xC2..0xE0 => (lead & 31, 0, 0x80),
        0xE0..0xF0 => (lead & 15, 6, 0x800),
        0xF0..0xF5 => (lead & 7, 12, 0x1_0000),
        _ => return BTreeMap::new(),
    };
    let mut classes: BTreeMap<ClassId, u64> = BTreeMap::new();
    let end = match lead {
        0xED => 0xD800,
        _ => ((bits + 1) << (shift + 6)).min(0x11_0000),
    };
    let mut first = (bits << (shift + 6)).max(least);
    while first < end {
        let (class, last) = alphabet.run_at(first);
        let [low, high] = [first, last.min(end - 1)].map(|character| character >> shift & 63);
        *classes.entry(class).or_default() |= u64::MAX >> (63 - high) & u64::MAX << low;
        first = last + 1;
    }
    classes
}
