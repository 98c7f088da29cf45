//! Reading a transition table that is stored as ranges of classes, as a large one is.
//!
//! The table is a list of entries, each of two little-endian 32-bit halves. First comes an entry for
//! each state: the index of its first range, and its *default state*, which decides the classes that
//! its own ranges leave out. One more entry ends the last state's ranges. The ranges follow, in order
//! of class: the first and the last class in 16 bits each, and the target.

/// The width of a state in a table of this form.
pub const SPARSE: usize = 0;

/// At most two binary searches of at most 16 steps, since a default state has no default of its own.
#[inline]
pub fn sparse_step(table: &[u8], class_count: usize, mut state: usize, class: usize) -> usize {
    let entries = table.as_chunks::<8>().0;
    let halves = |index: usize| {
        let entry = u64::from_le_bytes(entries[index]);
        (entry as u32, (entry >> 32) as usize)
    };
    while state != 0 {
        let (start, default) = halves(state);
        let (mut low, mut high) = (start as usize, halves(state + 1).0 as usize);
        if high - low == class_count {
            return halves(low + class).1;
        }
        while low < high {
            let middle = low + (high - low) / 2;
            let (classes, target) = halves(middle);
            if class < (classes & 0xFFFF) as usize {
                high = middle;
            } else if class > (classes >> 16) as usize {
                low = middle + 1;
            } else {
                return target;
            }
        }
        state = default;
    }
    0
}
