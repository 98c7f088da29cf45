//! A set of bytes.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    pub const HIGH: ByteSet = ByteSet([0, u128::MAX]);

    pub fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte / 128)] |= 1 << (byte % 128);
    }

    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 128)] >> (byte % 128) & 1 != 0
    }

    pub fn len(&self) -> usize {
        (self.0[0].count_ones() + self.0[1].count_ones()) as usize
    }

    pub fn union(self, other: ByteSet) -> Self {
        ByteSet([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    pub fn intersection(self, other: ByteSet) -> Self {
        ByteSet([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }

    pub fn complement(self) -> Self {
        ByteSet([!self.0[0], !self.0[1]])
    }

    /// Inclusive ranges, none of which crosses 0x80.
    pub fn ranges(&self) -> Vec<(u8, u8)> {
        let mut ranges = Vec::new();
        for (mut bits, base) in self.0.into_iter().zip([0, 128]) {
            while bits != 0 {
                let low = bits.trailing_zeros();
                let end = low + (bits >> low).trailing_ones();
                ranges.push((base + low as u8, base + (end - 1) as u8));
                bits &= u128::MAX.checked_shl(end).unwrap_or(0);
            }
        }
        ranges
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = ByteSet::default();
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}
