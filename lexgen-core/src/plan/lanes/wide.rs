//! How lanes, which read bytes, take characters that are not ASCII.
//!
//! A lead byte decides the mark for its whole character. Where its characters differ, it goes to a
//! *check*: a state whose entries for continuation bytes tell them apart. Most states can never see
//! such a byte, so a check takes over that quarter of one of their rows.

use super::{Entry, Row};
use crate::automaton::alphabet::Alphabet;
use crate::runtime::marks::LOST;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;

/// Checks that get a row of their own make the table longer, and so there are few.
const MOST_NEW_ROWS: usize = 32;
const CONTINUATIONS: Range<usize> = 0x80..0xC0;

/// A state's entry for each class that is not ASCII, and where it goes when it is lost.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Outlook {
    pub entries: Vec<Entry>,
    pub trap: u8,
}

/// The characters that start with some bytes, as runs of a length and a target. `None` is lost.
type Runs = Vec<(u32, Option<u8>)>;

/// What follows some bytes of a character, after the mark is given.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Rest {
    runs: Runs,
    trap: u8,
}

/// Cells of the table that wait for the state that reads a rest.
struct Waiting {
    rest: Rest,
    mark: u8,
    rows: Vec<usize>,
    byte: usize,
}

/// Fills in the bytes from 0x80 up. `outlooks` are by state, and `None` where a row is complete.
pub fn add_wide(alphabet: &Alphabet, outlooks: &[Option<Outlook>], rows: &mut Vec<Row>) {
    let mut sharers: BTreeMap<&Outlook, Vec<usize>> = BTreeMap::new();
    for (state, outlook) in outlooks.iter().enumerate() {
        outlook.iter().for_each(|outlook| sharers.entry(outlook).or_default().push(state));
    }
    let targets =
        |outlook: &Outlook| Vec::from_iter(outlook.entries.iter().map(|entry| entry[1]).chain([outlook.trap]));
    for state in BTreeSet::from_iter(sharers.keys().flat_map(|outlook| targets(outlook))) {
        rows[usize::from(state)][CONTINUATIONS].fill(Some([0, state]));
    }
    let mut level = Vec::new();
    for byte in 0xC2..0xF5 {
        let classes = classes_after(alphabet, byte as u32);
        level.extend(sharers.iter().map(|(outlook, rows)| {
            let (mark, rest) = after_lead(&classes, outlook);
            Waiting { rest, mark, rows: rows.clone(), byte }
        }));
    }
    let free = Vec::from_iter((0..rows.len()).filter(|&state| rows[state][CONTINUATIONS.start].is_none()));
    let mut hosts = free.into_iter().chain(rows.len()..(rows.len() + MOST_NEW_ROWS).min(256));
    let mut checks: HashMap<Rest, u8> = HashMap::new();
    while !level.is_empty() {
        // A script in use is likely to have most of its characters in one class.
        level.sort_by_cached_key(|waiting| Reverse(waiting.rest.likeliest_share()));
        for Waiting { rest, mark, rows: states, byte } in std::mem::take(&mut level) {
            let target = rest.only_target().unwrap_or_else(|| {
                if !checks.contains_key(&rest) {
                    let host = hosts.next()?;
                    rows.resize(rows.len().max(host + 1), [None; 256]);
                    let wait = |(rest, byte)| Waiting { rest, mark: 0, rows: vec![host], byte };
                    level.extend(rest.split().zip(CONTINUATIONS).map(wait));
                    checks.insert(rest.clone(), host as u8);
                }
                checks.get(&rest).copied()
            });
            let entry = target.map_or([LOST, rest.trap], |target| [mark, target]);
            states.into_iter().for_each(|state| rows[state][byte] = Some(entry));
        }
    }
}

/// The lengths and classes of the runs of code points that a lead byte can spell, counted from the
/// first class that is not ASCII. Those that are no characters, or are too short, join a neighbour.
fn classes_after(alphabet: &Alphabet, lead: u32) -> Vec<(u32, usize)> {
    let (bits, shift, valid) = match lead {
        ..0xE0 => (lead & 31, 6, 0x80..0x800),
        0xED => (lead & 15, 12, 0x800..0xD800),
        0xE0..0xF0 => (lead & 15, 12, 0x800..0x1_0000),
        _ => (lead & 7, 18, 0x1_0000..0x11_0000),
    };
    let (mut first, end, mut runs) = (bits << shift, (bits + 1) << shift, Vec::new());
    while first < end {
        let (class, last) = alphabet.run_at(first.max(valid.start));
        let next = if last + 1 >= valid.end { end } else { end.min(last + 1) };
        runs.push((next - first, class.index() - alphabet.class_of(0x80).index()));
        first = next;
    }
    runs
}

/// A mark cannot be taken back, so there is one only if all the characters end the token.
fn after_lead(classes: &[(u32, usize)], outlook: &Outlook) -> (u8, Rest) {
    let marks = || classes.iter().map(|&(_, class)| outlook.entries[class][0]);
    let mark = if marks().any(|mark| mark == 0) { 0 } else { marks().max().unwrap_or(LOST) };
    let target = |[own, target]: Entry| (own == mark).then_some(target);
    (mark, Rest::new(classes.iter().map(|&(len, class)| (len, target(outlook.entries[class]))), outlook.trap))
}

impl Rest {
    fn new(pieces: impl Iterator<Item = (u32, Option<u8>)>, trap: u8) -> Self {
        let mut runs = Runs::new();
        for (len, target) in pieces {
            match runs.last_mut() {
                Some(last) if last.1 == target => last.0 += len,
                _ => runs.push((len, target)),
            }
        }
        Rest { runs, trap }
    }

    fn len(&self) -> u32 {
        self.runs.iter().map(|run| run.0).sum()
    }

    fn only_target(&self) -> Option<Option<u8>> {
        (self.runs.len() == 1).then(|| self.runs[0].1)
    }

    /// In 64ths: the share of the characters that go where most do.
    fn likeliest_share(&self) -> u32 {
        let mut counts: BTreeMap<u8, u32> = BTreeMap::new();
        self.runs
            .iter()
            .for_each(|&(len, target)| target.into_iter().for_each(|to| *counts.entry(to).or_default() += len));
        counts.into_values().max().unwrap_or(0) * 64 / self.len()
    }

    /// What follows each continuation byte.
    fn split(&self) -> impl Iterator<Item = Rest> {
        let (len, mut runs) = (self.len() / 64, Runs::from_iter(self.runs.iter().rev().copied()));
        (0..64).map(move |_| {
            let mut wanted = len;
            let pieces = std::iter::from_fn(|| {
                let (left, target) = runs.pop_if(|_| wanted > 0)?;
                let taken = left.min(wanted);
                runs.extend((left > taken).then_some((left - taken, target)));
                wanted -= taken;
                Some((taken, target))
            });
            Rest::new(pieces, self.trap)
        })
    }
}
