//! Ten lanes in general registers. Each step waits for a load, and the lanes hide each other's wait.

use super::loads::lane_step;
use super::marking::fetch_ahead; //if x86_kernels
use super::marking::{Marker, Unmarked, check_seams};
use super::marks::WAIT_AFTER_BEGIN;
use super::records::Record;
use super::scanner::LANES;
use core::ops::Range;

/// As many as x86-64 has registers for.
const LANE_COUNT: usize = 10;
const OVERLAP: usize = 64;
/// The lengths are even, but none is a power of two, so that the lanes fall in different sets of the cache.
const LANE_LENS: [usize; 3] = [152, 760, 4072];

pub struct Stepping;

impl Marker for Stepping {
    fn block_lens(&self) -> [usize; 3] {
        LANE_LENS.map(|len| LANE_COUNT * len + OVERLAP)
    }

    fn mark(&self, size: usize, block: Unmarked) {
        // A line is unlikely to start inside a string, so a lane waits for one that is near.
        let has_line = |lane: usize| {
            block.input[lane * LANE_LENS[size]..][..OVERLAP].iter().fold(false, |has, &byte| has | (byte == b'\n'))
        };
        let mut states = core::array::from_fn(|lane| block.others + WAIT_AFTER_BEGIN * u8::from(has_line(lane)));
        states[0] = block.first;
        match size {
            0 => mark_lanes::<{ LANE_LENS[0] }>(block, states),
            1 => mark_lanes::<{ LANE_LENS[1] }>(block, states),
            _ => mark_lanes::<{ LANE_LENS[2] }>(block, states),
        }
    }
}

/// With a constant length, the addresses in all the lanes are offsets from one.
#[inline(never)]
fn mark_lanes<const LANE: usize>(block: Unmarked, states: [u8; LANE_COUNT]) {
    let len = LANE_COUNT * LANE + OVERLAP;
    let (input, marks) = (&block.input[..len], &mut block.marks[..len]);
    let entries = states.map(|state| usize::from(state) << 8);
    let guesses = step_lanes::<LANE>(input, marks, block.upcoming, entries, 0..OVERLAP);
    let lasts = step_lanes::<LANE>(input, marks, block.upcoming, guesses, OVERLAP..OVERLAP + LANE);
    let [guesses, lasts] = [guesses, lasts].map(|entries| entries.map(|entry| (entry >> 8) as u8));
    check_seams(marks, LANE, OVERLAP, &guesses, &lasts);
}

#[inline(always)]
fn step_lanes<const LANE: usize>(
    input: &[u8],
    marks: &mut [u8],
    upcoming: &[Record],
    mut entries: [usize; LANE_COUNT],
    Range { start: mut at, end }: Range<usize>,
) -> [usize; LANE_COUNT] {
    let table = LANES.next.as_chunks().0;
    while at + 1 < end {
        fetch_ahead(&input[input.len()..], upcoming, LANE_COUNT * at); //if x86_kernels
        let mut lane = 0;
        while lane < LANE_COUNT {
            let pos = lane * LANE + at;
            entries[lane] = lane_step(table, entries[lane], input[pos]);
            marks[pos] = entries[lane] as u8;
            // Two stores to one line of the cache cost little more than one.
            entries[lane] = lane_step(table, entries[lane], input[pos + 1]);
            marks[pos + 1] = entries[lane] as u8;
            lane += 1;
        }
        at += 2;
    }
    entries
}
