//! Lanes in scalar registers. Each step waits on a load, so the lanes hide each other's wait.

use super::*;

pub struct LaneTables {
    /// The class of each byte, or `DECODE`. In text, the bytes after a lead byte have the idle
    /// class, which follows the others and changes nothing.
    pub classes: &'static [u8; 256],
    /// Rows of 32-bit entries: a mark, and above it the next row. Row 0 is at a token's start.
    pub next: &'static [u8],
    /// Whether the automaton is large enough for its branches to be hard to predict.
    pub branchy: bool,
}

/// As many as there are registers for.
const LANE_COUNT: usize = 10;
/// How far a lane looks for the end of the line that it starts in.
const FAR_LINE: usize = 128;

/// Turns classes into marks, in place. `classify` fills a slice with the classes up to an offset.
#[inline(always)]
pub fn mark_by_lanes(input: &[u8], base: usize, marks: &mut [Mark], classify: impl Fn(usize, &mut [Mark])) -> usize {
    // Each lane costs a repair, so they are as long as the input can nearly fill. No length is a
    // power of two, so that the lanes fall in different cache sets.
    let (lane, step_lanes): (usize, fn(&mut [Mark])) = match (input.len() - base) / (LANE_COUNT - 1) {
        12224.. => (12224, step_lanes::<12224>),
        1984.. => (1984, step_lanes::<1984>),
        _ => (448, step_lanes::<448>),
    };
    let block = &mut marks[..LANE_COUNT * lane];
    let len = block.len().min(input.len() - base);
    classify(base + len, block);
    block[len..].fill(0);
    // A line's start is a better guess at a token's, so each lane idles until it meets one.
    for start in (lane..len).step_by(lane) {
        let ahead = input[base + start..base + len.min(start + FAR_LINE)].iter().position(|&byte| byte == b'\n');
        block[start..][..ahead.unwrap_or(0)].fill(TABLES.class_count as Mark);
    }
    step_lanes(block);
    len
}

#[inline(never)]
#[allow(clippy::needless_range_loop, reason = "`at` indexes every lane")]
fn step_lanes<const LANE: usize>(block: &mut [Mark]) {
    let Some(lanes) = block.as_chunks_mut::<LANE>().0.first_chunk_mut::<LANE_COUNT>() else { return };
    let mut entries = [0; LANE_COUNT];
    for at in 0..LANE {
        for lane in 0..LANE_COUNT {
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
