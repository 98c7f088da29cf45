//! Packs a small automaton for lanes into the tables of `runtime/lanes/shuffling.rs`.

use super::{Entry, Row};
use crate::runtime::marks::{ENDS, ENDS_LOST, LOST, RESTART, SHUFFLED_STATES};
use std::cmp::Reverse;

/// A table by state or by class fills one vector.
const VECTOR: usize = SHUFFLED_STATES as usize;
/// The check of a place that holds no move. No class has this number.
const FREE: u8 = u8::MAX;

/// The fields of the runtime's `ShuffleTables`, which describes them.
pub struct Shuffle {
    pub classes: Vec<u8>,
    pub rows: Vec<u8>,
    pub defaults: Vec<u8>,
    pub marks: Vec<u8>,
    pub restarts: Vec<u8>,
    pub checks: Vec<u8>,
    pub moves: Vec<u8>,
}

/// Classes with their moves.
type Exceptions = Vec<(u8, u8)>;

impl Shuffle {
    /// `None` if it does not fit. `begin` is the state before a token in the first mode.
    pub fn new(table: &[Row], begin: u8) -> Option<Self> {
        if table.len() > VECTOR {
            return None;
        }
        let mut columns: Vec<Vec<Option<Entry>>> = Vec::new();
        let classes = Vec::from_iter((0..256).map(|byte| {
            let column = Vec::from_iter(table.iter().map(|row| row[byte]));
            columns.iter().position(|known| *known == column).unwrap_or_else(|| (columns.len(), columns.push(column)).0)
                as u8
        }));
        if columns.len() > VECTOR {
            return None;
        }
        let restart = |column: &Vec<Option<Entry>>| ENDS | column[usize::from(begin)].map_or(ENDS_LOST, to_move);
        let restarts = Vec::from_iter(columns.iter().map(restart));
        let own_mark = |row: &Row| row.iter().flatten().map(|entry| entry[0]).max().unwrap_or(0).max(LOST);
        let marks = Vec::from_iter(table.iter().map(own_mark));
        let (defaults, exceptions): (Vec<u8>, Vec<Exceptions>) = (0..table.len())
            .map(|state| {
                best_default(&Vec::from_iter(columns.iter().map(|column| column[state])), marks[state], &restarts)
            })
            .unzip();
        let (rows, checks, moves) = [2 * VECTOR, 4 * VECTOR].into_iter().find_map(|len| displace(&exceptions, len))?;
        let [rows, defaults, marks, restarts] = [rows, defaults, marks, restarts].map(|mut table| {
            table.resize(VECTOR, 0);
            table
        });
        Some(Shuffle { classes, rows, defaults, marks, restarts, checks, moves })
    }
}

fn to_move([mark, target]: Entry) -> u8 {
    match mark {
        0 => target,
        LOST => target | ENDS | ENDS_LOST,
        _ => target | ENDS,
    }
}

/// What a move does in a state whose token has the mark `own`.
fn to_entry(to: u8, own: u8) -> Entry {
    let mark = if to & ENDS_LOST != 0 { LOST } else { own };
    [if to & ENDS != 0 { mark } else { 0 }, to % SHUFFLED_STATES]
}

/// The default for a state's entries that leaves the fewest exceptions, and those.
fn best_default(entries: &[Option<Entry>], own: u8, restarts: &[u8]) -> (u8, Exceptions) {
    let exceptions = |default: u8| {
        let entries = entries.iter().zip(restarts).zip(0..);
        Vec::from_iter(entries.filter_map(|((entry, &restart), class)| {
            entry.filter(|&entry| entry != to_entry(default.min(restart), own)).map(|entry| (class, to_move(entry)))
        }))
    };
    let defaults = [RESTART].into_iter().chain(0..SHUFFLED_STATES).map(|default| (default, exceptions(default)));
    defaults.min_by_key(|(_, exceptions)| exceptions.len()).expect("there are defaults")
}

/// Puts each row at the first place where it fits, longest first. No two rows start at one place, so
/// a class tells whose a move is. Returns the starts, the checks and the moves.
fn displace(exceptions: &[Exceptions], len: usize) -> Option<(Vec<u8>, Vec<u8>, Vec<u8>)> {
    let (mut starts, mut checks, mut moves) = (vec![0; exceptions.len()], vec![FREE; len], vec![0; len]);
    let (mut order, mut is_start) = (Vec::from_iter(0..exceptions.len()), vec![false; len]);
    order.sort_by_key(|&state| Reverse(exceptions[state].len()));
    for state in order {
        let place = |start: usize, class: u8| (start + usize::from(class)) % len;
        let fits = |start: usize| exceptions[state].iter().all(|&(class, _)| checks[place(start, class)] == FREE);
        let start = (0..len).find(|&start| !is_start[start] && fits(start))?;
        (starts[state], is_start[start]) = (start as u8, true);
        for &(class, to) in &exceptions[state] {
            (checks[place(start, class)], moves[place(start, class)]) = (class, to);
        }
    }
    Some((starts, checks, moves))
}
