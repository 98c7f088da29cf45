//! Reading the tables.

use super::*;

#[inline(always)]
fn entry(table: &[u8], width: usize, index: usize) -> usize {
    match width {
        1 => table[index] as usize,
        2 => u16::from_le_bytes(table.as_chunks().0[index]) as usize,
        _ => u32::from_le_bytes(table.as_chunks().0[index]) as usize,
    }
}

impl Tables<'_> {
    #[inline(always)]
    pub fn step(&self, state: usize, class: usize) -> usize {
        if self.state_width == SPARSE {
            return sparse_step(self.next, self.class_count, state, class);
        }
        entry(self.next, self.state_width, state * self.class_count + class)
    }

    #[inline(always)]
    pub fn accept(&self, state: usize) -> Exit {
        entry(self.accepts, 4, state) as Exit
    }

    /// The class of the character at `pos`, and where it ends.
    #[inline(always)]
    pub fn read(&self, input: &[u8], pos: usize) -> (usize, usize) {
        let byte = input[pos];
        if self.text && byte >= 0x80 {
            self.read_wide(input, pos)
        } else {
            (self.byte_classes[byte as usize] as usize, pos + 1)
        }
    }

    /// As `read`, for a character that is not ASCII.
    #[inline(always)]
    pub fn read_wide(&self, input: &[u8], pos: usize) -> (usize, usize) {
        let [top, middle, leaves] = self.char_classes;
        let lead = input[pos] as usize;
        if leaves.is_empty() {
            return (self.first_non_ascii, pos + (lead as u8).leading_ones() as usize);
        }
        // UTF-8 already cuts a code point into the six-bit pieces that index the trie. The first
        // sixteen blocks of its middle level are in order, so that most characters skip the top.
        let bits = |index: usize| input[pos + index] as usize & 63;
        let (block, low, mid, width) = match lead {
            ..0xE0 => (0, bits(1), lead & 31, 2),
            0xE0..0xF0 => (lead & 15, bits(2), bits(1), 3),
            _ => (entry(top, 2, (lead & 7) << 6 | bits(1)), bits(3), bits(2), 4),
        };
        (entry(leaves, 2, entry(middle, 2, block * 64 + mid) * 64 + low), pos + width)
    }

    /// Where the character before `pos` starts.
    #[inline]
    pub fn back(&self, input: &[u8], mut pos: usize) -> usize {
        pos -= 1;
        while self.text && input[pos] & 0xC0 == 0x80 {
            pos -= 1;
        }
        pos
    }

    /// Whether the input so far ends in a byte-order mark and holds nothing else.
    #[inline(always)]
    pub fn is_bom(&self, before: &[u8]) -> bool {
        core::matches!(self.bom, Bom::Skip | Bom::SkipUnmatched) && core::matches!(before, BOM)
    }

    /// Whether `before` would give `LineFeed` or `Nothing`.
    #[inline(always)]
    pub fn at_line_start(&self, input: &[u8], pos: usize) -> bool {
        pos == 0 || input[pos - 1] == b'\n' || self.is_bom(&input[..pos])
    }

    /// The side of the character that starts at `pos`.
    #[inline(always)]
    pub fn side(&self, input: &[u8], pos: usize) -> Side {
        match input[pos] {
            b'\n' => Side::LineFeed,
            b'\r' => Side::Return,
            _ if self.word_classes.is_empty() => Side::Other,
            _ => match self.word_classes[self.read(input, pos).0] {
                0 => Side::Other,
                ANY_WORD => Side::WideWord,
                _ => Side::AsciiWord,
            },
        }
    }

    /// The side before a token at `pos`. This reads at most four bytes.
    #[inline(always)]
    pub fn before(&self, input: &[u8], pos: usize) -> Side {
        if pos == 0 || self.is_bom(&input[..pos]) {
            return Side::Nothing;
        }
        self.side(input, if self.word_classes.is_empty() { pos - 1 } else { self.back(input, pos) })
    }

    /// The state in which the scan of a token at `pos` starts.
    #[inline(always)]
    pub fn start(&self, mode: Mode, input: &[u8], pos: usize) -> usize {
        self.starts[mode as usize][self.before(input, pos) as usize] as usize
    }

    #[inline(always)]
    pub fn effect(&self, exit: Exit) -> Option<&Effect> {
        self.effects.get(exit.wrapping_sub(self.kinds) as usize)
    }

    /// Whether the rule of `exit` is there, where `off` has a bit for each condition that fails.
    pub fn is_on(&self, exit: Exit, off: &[u8]) -> bool {
        let condition = self.effect(exit).and_then(|effect| effect.condition);
        condition.is_none_or(|index| off.get(index / 8).is_none_or(|bits| bits >> (index % 8) & 1 == 0))
    }

    /// Whether `state` can lead to a match of a rule that is there.
    #[inline(always)]
    pub fn is_live(&self, state: usize, off: &[u8]) -> bool {
        if off.is_empty() {
            return state != 0;
        }
        self.leads_to[state * off.len()..].iter().zip(off).any(|(leads_to, off)| leads_to & !off != 0)
    }

    /// Whether what comes after the input so far can lead on from `state`.
    pub fn can_go_on(&self, state: usize, ending: Ending) -> bool {
        let first = match ending {
            Ending::Last => return false,
            Ending::Open => 0,
            Ending::NonAscii => self.first_non_ascii,
        };
        (first..self.class_count).any(|class| self.step(state, class) != 0)
    }
}
