//! Stands in for a lexer's tables. The interpreter has its own, and learns these sizes only at run time.

use super::tables::{Bom, Columns, Tables};

pub type StateBits = Vec<u64>;
pub const NO_STATES: StateBits = Vec::new();

pub fn word_mut(bits: &mut StateBits, index: usize) -> &mut u64 {
    bits.resize(bits.len().max(index + 1), 0);
    &mut bits[index]
}

pub fn no_heads(tables: &Tables) -> Vec<usize> {
    vec![0; tables.context_states]
}

// The interpreter runs no Rust, so it takes every rule to be there.
pub type SwitchBits = [u8; 0];
pub const ALL_ON: SwitchBits = [];

pub const STACK_ROOM: usize = 2;
pub const MOST_GROUPS: usize = 2;
pub const BARE_CODES: &[u16] = &[];
pub const MARK_KINDS: &[u16] = &[];

pub const TABLES: Tables = Tables {
    text: true,
    bom: Bom::Keep,
    kinds: 1,
    max_mode_depth: 1,
    eof: &[],
    otherwise: &[],
    starters: &[],
    mode_count: 1,
    previous_classes: &[],
    line_ends: &[],
    columns: Columns::Chars,
    effects: &[],
    settled: 1,
    char_classes: [&[], &[], &[]],
    byte_classes: &[],
    class_count: 1,
    first_non_ascii: 0,
    state_width: 1,
    next: &[],
    accepts: &[],
    starts: &[],
    long_errors: false,
    lookahead: 0,
    unbounded_states: 0,
    choices: &[],
    word_classes: &[],
    context_base: 0,
    context_states: 0,
    conditions: 0,
    leads_to: &[],
};
