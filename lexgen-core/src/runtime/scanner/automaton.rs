//! Reading the automaton's tables.

use super::exits::{Ending, Exit};
use super::sparse::{SPARSE, sparse_step}; //if sparse
use super::tables::Tables;

impl Tables<'_> {
    #[inline(always)]
    pub fn step(&self, state: usize, class: usize) -> usize {
        let index = || state * self.class_count + class;
        match self.state_width {
            SPARSE => sparse_step(self.next, self.class_count, state, class), //if sparse
            1 => self.next[index()] as usize,
            2 => u16::from_le_bytes(self.next.as_chunks().0[index()]) as usize,
            _ => u32::from_le_bytes(self.next.as_chunks().0[index()]) as usize,
        }
    }

    #[inline(always)]
    pub fn accept(&self, state: usize) -> Exit {
        u32::from_le_bytes(self.accepts.as_chunks().0[state])
    }

    /// The class of the character at `pos`, and where it ends.
    #[inline(always)]
    pub fn read(&self, input: &[u8], pos: usize) -> (usize, usize) {
        match input[pos] {
            0x80.. if self.text && !self.char_classes[0].is_empty() => self.read_wide(input, pos), //if wide
            lead @ 0x80.. if self.text => (self.first_non_ascii, pos + lead.leading_ones() as usize),
            byte => (self.byte_classes[byte as usize] as usize, pos + 1),
        }
    }

    //if contexts | stream
    /// Whether what comes after the input so far can lead on from `state`.
    pub fn can_go_on(&self, state: usize, ending: Ending) -> bool {
        let first = match ending {
            Ending::Last => self.class_count,
            Ending::Open => 0,                        //if stream
            Ending::NonAscii => self.first_non_ascii, //if stream
        };
        (first..self.class_count).any(|class| self.step(state, class) != 0)
    }
}
