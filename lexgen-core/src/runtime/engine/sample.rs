//! Stands in for the generated part of the engine, so that the rest can be compiled and linted.

use super::*;

pub const MAX_MODE_DEPTH: usize = 256;
pub const KINDS: u32 = 1;

pub const TABLES: Tables = Tables {
    text: true,
    class_count: 1,
    first_non_ascii: 0,
    byte_classes: &[],
    char_classes: [&[], &[], &[]],
    state_width: 1,
    next: &[],
    accepts: &[],
    perilous: 0,
    starts: &[],
    eof: &[],
    kinds: KINDS,
    effects: &[],
    choices: &[],
    word_classes: &[],
    context_base: 0,
    context_states: 0,
    lookahead: 0,
    max_mode_depth: MAX_MODE_DEPTH,
};

pub fn scan(_input: &[u8], pos: usize, _mode: Mode, _until: usize) -> Match {
    Match::slow(pos)
}

pub const HAS_WIDE_WORDS: bool = true;
pub static PIECE_BYTES: [u8; 2048] = [0; 2048];
pub const SKIPS_BLANKS: bool = true;

pub fn piece_table(_mode: Mode) -> Option<&'static PieceTable> {
    None
}

pub fn word_bits(_block: Block) -> u64 {
    0
}

pub fn blank_bits(_block: Block) -> u64 {
    0
}

pub fn sure_lead_bits(_block: Block) -> u64 {
    0
}

pub fn is_wide_word(_class: usize) -> bool {
    false
}

pub fn piece_exit(_word: u64, _len: usize, exit: Exit) -> Exit {
    exit
}

pub type Mark = u8;

pub const LANES: LaneTables = LaneTables { classes: &[0; 256], next: &[0; 4], branchy: true };

#[cfg(target_arch = "x86_64")]
pub const SHUFFLE: ShuffleTables =
    ShuffleTables { rows: &[], defaults: &[], marks: &[], restarts: &[], caps: &[], owners: &[], next: &[] };
