//! Stands in for a lexer's `match` scanner. The interpreter leaves every token to the table scanner.

use super::exits::{Exit, Match, SLOW};
use super::tables::Mode;

pub fn scan(_input: &[u8], pos: usize, _mode: Mode, _until: usize, _skips: bool) -> Match {
    (SLOW, pos, pos)
}

pub fn keyword(exit: Exit, _input: &[u8], _start: usize, _end: usize) -> Exit {
    exit
}

#[cfg(test)]
pub const LANES: super::marking::LaneTables = super::marking::LaneTables {
    next: &[],
    begins: &[],
    exits: &[0; 256],
    modes: &[0; 256],
    first_skip: 2,
    first_word: 2,
    first_bare: 3,
    is_branchy: true,
};

#[cfg(test)]
pub const SHUFFLE: super::shuffling::ShuffleTables = super::shuffling::ShuffleTables {
    classes: &[0; 256],
    rows: &[0; 64],
    defaults: &[0; 64],
    marks: &[0; 64],
    restarts: &[0; 64],
    checks: &[0; 128],
    moves: &[0; 128],
};
