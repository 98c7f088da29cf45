//! The class of a character that is not ASCII.

use super::tables::Tables;

#[inline(always)]
fn entry(table: &[u8], index: usize) -> usize {
    u16::from_le_bytes(table.as_chunks().0[index]) as usize
}

impl Tables<'_> {
    /// The class of the character at `pos`, and where it ends.
    #[inline(always)]
    pub fn read_wide(&self, input: &[u8], pos: usize) -> (usize, usize) {
        let ([top, middle, leaves], lead) = (self.char_classes, input[pos] as usize);
        // UTF-8 already cuts a code point into the six-bit pieces that index the trie. The first
        // sixteen blocks of its middle level are in order, so that most characters skip the top.
        let bits = |index: usize| input[pos + index] as usize & 63;
        let (block, low, mid, width) = match lead {
            ..0xE0 => (0, bits(1), lead & 31, 2),
            0xE0..0xF0 => (lead & 15, bits(2), bits(1), 3),
            _ => (entry(top, (lead & 7) << 6 | bits(1)), bits(3), bits(2), 4),
        };
        (entry(leaves, entry(middle, block * 64 + mid) * 64 + low), pos + width)
    }
}
