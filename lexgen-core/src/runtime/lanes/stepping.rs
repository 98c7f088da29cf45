//! Ten lanes in general registers. Each step waits for a load, and the lanes hide each other's wait.

use super::loads::lane_step;
use super::marking::{Marker, check_seams};
use super::marks::WAIT_AFTER_BEGIN;
use super::scanner::LANES;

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

    fn most_bytes_a_token(&self) -> usize {
        if LANES.is_branchy { 16 } else { 6 }
    }

    fn mark(&self, size: usize, input: &[u8], marks: &mut [u8], first: u8, others: u8) {
        // A line is unlikely to start inside a string, so a lane waits for one that is near.
        let has_line = |lane: usize| {
            input[lane * LANE_LENS[size]..][..OVERLAP].iter().fold(false, |has, &byte| has | (byte == b'\n'))
        };
        let mut states = core::array::from_fn(|lane| others + WAIT_AFTER_BEGIN * u8::from(has_line(lane)));
        states[0] = first;
        match size {
            0 => mark_lanes::<{ LANE_LENS[0] }>(input, marks, states),
            1 => mark_lanes::<{ LANE_LENS[1] }>(input, marks, states),
            _ => mark_lanes::<{ LANE_LENS[2] }>(input, marks, states),
        }
    }
}

/// With a constant length, the addresses in all the lanes are offsets from one.
#[inline(never)]
fn mark_lanes<const LANE: usize>(input: &[u8], marks: &mut [u8], states: [u8; LANE_COUNT]) {
    let len = LANE_COUNT * LANE + OVERLAP;
    let (input, marks) = (&input[..len], &mut marks[..len]);
    let guesses = step_lanes::<LANE>(input, marks, states, 0, OVERLAP);
    let lasts = step_lanes::<LANE>(input, marks, guesses, OVERLAP, OVERLAP + LANE);
    check_seams(marks, LANE, OVERLAP, &guesses, &lasts);
}

#[inline(always)]
fn step_lanes<const LANE: usize>(
    input: &[u8],
    marks: &mut [u8],
    states: [u8; LANE_COUNT],
    mut at: usize,
    end: usize,
) -> [u8; LANE_COUNT] {
    let (table, mut entries) = (LANES.next.as_chunks().0, states.map(|state| usize::from(state) << 8));
    while at + 1 < end {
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
    entries.map(|entry| (entry >> 8) as u8)
}
