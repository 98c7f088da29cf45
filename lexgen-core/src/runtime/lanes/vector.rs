//! All that the kernels ask of a processor. Each works on 64 things at once, with a bit for each.

use super::records::Record;

/// A value is the proof that the processor has the instructions.
pub trait Vector: Copy + Sync + core::panic::RefUnwindSafe {
    /// Calls `job` where the compiler may use those instructions. All that it calls must be inlined.
    fn enable<R>(self, job: impl FnOnce() -> R) -> R;

    /// Which bytes are less than `bound`.
    fn below(self, bytes: &[u8; 64], bound: u8) -> u64;

    /// Writes the chosen bytes of `group` to the front of `marks`, and their indexes plus `first`
    /// to the front of `ends`. It may write over the rest.
    fn pack_marks(self, group: &[u8; 64], chosen: u64, first: u16, marks: &mut [u8; 64], ends: &mut [u16; 64]);

    /// Writes a record for each chosen match to the front of `out`, and may write over the rest.
    /// A match lies between two `bounds`, which count from `base`.
    fn pack_records(self, marks: &[u8; 64], bounds: &[u16; 65], chosen: u64, base: u32, out: &mut [Record; 64]);
}

//if shuffles
/// Vectors in which each byte can index a table.
pub trait Shuffle: Vector {
    type Bytes: Copy;

    fn load(self, bytes: &[u8; 64]) -> Self::Bytes;
    fn store(self, bytes: Self::Bytes) -> [u8; 64];
    fn load_quarters(self, quarters: [&[u8; 16]; 4]) -> Self::Bytes;
    fn store_quarters(self, bytes: Self::Bytes) -> [[u8; 16]; 4];

    /// In each quarter, takes a byte from each in turn. The low halves make the first result.
    fn interleave(self, left: Self::Bytes, right: Self::Bytes) -> [Self::Bytes; 2];

    /// The table has 64, 128 or 256 entries, and an index wraps round.
    fn look_up(self, table: &[u8], indexes: Self::Bytes) -> Self::Bytes;

    fn wrapping_add(self, left: Self::Bytes, right: Self::Bytes) -> Self::Bytes;
    fn min(self, left: Self::Bytes, right: Self::Bytes) -> Self::Bytes;
    fn equal(self, left: Self::Bytes, right: Self::Bytes) -> u64;
    fn has_bit(self, bytes: Self::Bytes, bit: u8) -> u64;
    fn select(self, chosen: u64, these: Self::Bytes, others: Self::Bytes) -> Self::Bytes;
}
