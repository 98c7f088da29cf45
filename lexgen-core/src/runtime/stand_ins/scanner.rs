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
pub const LANES: super::lanes::LaneTables = super::lanes::LaneTables {
    next: &[],
    begins: &[],
    exits: &[0; 256],
    modes: &[0; 256],
    first_token: 2,
    hashes: true,
};
