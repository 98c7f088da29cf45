//! Stands in for the generated module. The interpreter uses its types, with tables of its own.

use super::*;

super::cause::causes!(messages: true, steering: true, queue: true, stream: true, batch: true, reader: true);

// The interpreter learns these sizes only at run time.
pub type StateBits = Vec<u64>;
pub const NO_STATES: StateBits = Vec::new();

pub fn word_mut(bits: &mut StateBits, index: usize) -> &mut u64 {
    bits.resize(bits.len().max(index + 1), 0);
    &mut bits[index]
}

pub fn no_heads(tables: &Tables) -> Vec<usize> {
    vec![0; tables.context_states]
}

// It runs no Rust, so it takes every rule to be there.
pub type Switches = [u8; 0];
pub const ALL_ON: Switches = [];

/// What only generated lexers use, so that their files can be compiled and linted.
#[cfg(test)]
pub use unused::*;

#[cfg(test)]
mod unused {
    use super::super::*;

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
        kinds: 1,
        effects: &[],
        choices: &[],
        word_classes: &[],
        context_base: 0,
        context_states: 0,
        lookahead: 0,
        max_mode_depth: 1,
        conditions: 0,
        leads_to: &[],
        bom: Bom::Keep,
        long_errors: false,
        uses: Uses {
            more: true,
            trailing_context: true,
            mode_changes: true,
            steering: true,
            queue: true,
            stream: true,
            edit: true,
        },
    };

    pub const LANES: LaneTables =
        LaneTables { next: &[], begins: &[], exits: &[0; 256], modes: &[0; 256], first_token: 2, hashes: true };

    pub const MOST_GROUPS: usize = 2;
    pub const REPORTS_GROUPS: bool = true;

    pub fn each_group(_: Exit, _: &[u8], _: core::ops::Range<usize>, _: impl FnMut((&'static str, [usize; 2]))) {}

    pub const BARE_CODES: &[u16] = &[];
    pub const BATCH_RUNS_CODE: bool = true;

    pub fn scan(_input: &[u8], pos: usize, _mode: Mode, _until: usize) -> Match {
        Match::slow(pos)
    }

    pub fn keyword(exit: Exit, _input: &[u8], _start: usize, _end: usize) -> Exit {
        exit
    }
}
