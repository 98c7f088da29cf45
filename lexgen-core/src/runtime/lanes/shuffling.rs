//! Sixty-four lanes in one vector, for an automaton whose tables fit in vectors too.

use super::loads::prefetch;
use super::marking::{Marker, check_seams};
use super::marks::{ENDS, ENDS_LOST, LOST, SHUFFLED_STATES};
use super::scanner::SHUFFLE;
use super::vector::Shuffle;

/// The automaton of `LaneTables`, packed by row displacement (Tarjan and Yao, 1979).
pub struct ShuffleTables {
    /// By byte.
    pub classes: &'static [u8],
    /// By state: where its row starts, its move where the row has none, and the mark of its token.
    pub rows: &'static [u8],
    pub defaults: &'static [u8],
    pub marks: &'static [u8],
    /// By class: the move that `RESTART` stands for.
    pub restarts: &'static [u8],
    /// The rows overlap. A move belongs to a row only if its check is the class.
    pub checks: &'static [u8],
    pub moves: &'static [u8],
}

const LANE_COUNT: usize = 64;
/// A *tile* is this many bytes of each lane.
const TILE: usize = 16;
const OVERLAP: usize = 3 * TILE;
/// Whole tiles. None is a power of two, so that the lanes fall in different sets of the cache.
const LANE_LENS: [usize; 3] = [80, 176, 448];

impl<V: Shuffle> Marker for V {
    fn block_lens(&self) -> [usize; 3] {
        LANE_LENS.map(|len| LANE_COUNT * len + OVERLAP)
    }

    fn most_bytes_a_token(&self) -> usize {
        64
    }

    fn mark(&self, size: usize, input: &[u8], marks: &mut [u8], first: u8, others: u8) {
        let (v, mut states) = (*self, [others; LANE_COUNT]);
        states[0] = first;
        match size {
            0 => v.enable(
                #[inline(always)]
                || mark_lanes::<V, { LANE_LENS[0] }>(v, input, marks, &states),
            ),
            1 => v.enable(
                #[inline(always)]
                || mark_lanes::<V, { LANE_LENS[1] }>(v, input, marks, &states),
            ),
            _ => v.enable(
                #[inline(always)]
                || mark_lanes::<V, { LANE_LENS[2] }>(v, input, marks, &states),
            ),
        }
    }
}

/// With a constant length, the addresses in all the lanes are offsets from one.
#[inline(always)]
fn mark_lanes<V: Shuffle, const LANE: usize>(v: V, input: &[u8], marks: &mut [u8], states: &[u8; LANE_COUNT]) {
    let (len, lane) = (LANE_COUNT * LANE + OVERLAP, LANE / TILE);
    let (text, out) = (input[..len].as_chunks::<TILE>().0, marks[..len].as_chunks_mut::<TILE>().0);
    let mut states = v.load(states);
    let mut guesses = states;
    for at in 0..(LANE + OVERLAP) / TILE {
        if at == OVERLAP / TILE {
            guesses = states;
        }
        let mut tile = [states; TILE];
        for row in 0..TILE {
            let [a, b, c, d] = [row, row + TILE, row + 2 * TILE, row + 3 * TILE];
            let quarters = [&text[a * lane + at], &text[b * lane + at], &text[c * lane + at], &text[d * lane + at]];
            tile[row] = v.load_quarters(quarters);
        }
        tile = transpose(v, tile);
        for column in 0..TILE {
            // The processor cannot follow so many streams, so the next block is fetched in order.
            prefetch(input, len + (at * TILE + column) * 64);
            tile[column] = step(v, &mut states, tile[column]);
        }
        tile = transpose(v, tile);
        for row in 0..TILE {
            let [a, b, c, d] = [row, row + TILE, row + 2 * TILE, row + 3 * TILE];
            [out[a * lane + at], out[b * lane + at], out[c * lane + at], out[d * lane + at]] =
                v.store_quarters(tile[row]);
        }
    }
    let [guesses, lasts] = [v.store(guesses), v.store(states)].map(|moves| moves.map(|to| to % SHUFFLED_STATES));
    check_seams(marks, LANE, OVERLAP, &guesses, &lasts);
}

/// Moves each lane on by its byte, and returns the marks. A look-up by state ignores a move's other bits.
#[inline(always)]
fn step<V: Shuffle>(v: V, states: &mut V::Bytes, bytes: V::Bytes) -> V::Bytes {
    let classes = v.look_up(SHUFFLE.classes, bytes);
    let at = v.wrapping_add(v.look_up(SHUFFLE.rows, *states), classes);
    let default = v.min(v.look_up(SHUFFLE.defaults, *states), v.look_up(SHUFFLE.restarts, classes));
    let moves = v.select(v.equal(v.look_up(SHUFFLE.checks, at), classes), v.look_up(SHUFFLE.moves, at), default);
    let marks = v.select(v.has_bit(moves, ENDS), v.look_up(SHUFFLE.marks, *states), v.load(&[0; 64]));
    *states = moves;
    v.select(v.has_bit(moves, ENDS_LOST), v.load(&[LOST; 64]), marks)
}

/// Transposes four squares of 16 by 16 bytes, as four perfect shuffles.
#[inline(always)]
fn transpose<V: Shuffle>(v: V, mut rows: [V::Bytes; TILE]) -> [V::Bytes; TILE] {
    for _ in 0..4 {
        let before = rows;
        for row in 0..TILE / 2 {
            [rows[2 * row], rows[2 * row + 1]] = v.interleave(before[row], before[row + TILE / 2]);
        }
    }
    rows
}
