//! Eight lanes in scalar registers. Each step waits on a load, so the lanes hide each other's wait.

use super::*;

pub struct LaneTables {
    /// The class of each byte. In text, a lead byte has the first class that is not ASCII, and the
    /// bytes after it have a class of their own that changes nothing.
    pub classes: &'static [u8; 256],
    /// Rows of 32-bit entries: a mark, and above it the next row. Row 0 is at a token's start.
    pub next: &'static [u8],
    /// Whether the automaton is large enough for its branches to be hard to predict.
    pub branchy: bool,
}

/// Turns classes into marks, in place. `classify` fills a slice with the classes up to an offset.
#[inline(always)]
pub fn mark_by_lanes(input: &[u8], base: usize, marks: &mut [Mark], classify: impl Fn(usize, &mut [Mark])) -> usize {
    // Neither length is a power of two, so that the lanes fall in different cache sets.
    const LONG: usize = 3008;
    const SHORT: usize = 448;
    let long = input.len() - base >= 6 * LONG;
    let block = &mut marks[..8 * if long { LONG } else { SHORT }];
    let len = block.len().min(input.len() - base);
    classify(base + len, block);
    block[len..].fill(0);
    if long {
        step_lanes::<LONG>(block)
    } else {
        step_lanes::<SHORT>(block)
    }
    len
}

#[inline(never)]
#[allow(clippy::needless_range_loop, reason = "`at` indexes every lane")]
fn step_lanes<const LANE: usize>(block: &mut [Mark]) {
    let Some(lanes) = block.as_chunks_mut::<LANE>().0.first_chunk_mut::<8>() else { return };
    let mut entries = [0; 8];
    for at in 0..LANE {
        for lane in 0..8 {
            entries[lane] = step(entries[lane], lanes[lane][at]);
            lanes[lane][at] = entries[lane] as Mark;
        }
    }
    for lane in &mut lanes[1..] {
        lane[0] = LOST as Mark;
    }
}

#[inline(always)]
fn step(entry: u32, class: Mark) -> u32 {
    let (table, index) =
        (LANES.next.as_chunks().0, (entry >> Mark::BITS) as usize * row_unit(Mark::BITS) + class as usize);
    // when: unsafe
    if !cfg!(debug_assertions) {
        // SAFETY: every entry names a row, every row has an entry for each class, and
        // `mark_by_lanes` has filled the whole block with classes.
        return u32::from_le_bytes(unsafe { *table.get_unchecked(index) });
    }
    u32::from_le_bytes(table[index])
}
