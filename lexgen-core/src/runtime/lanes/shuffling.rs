//! Sixty-four lanes in one vector, for an automaton whose tables fit in vectors too.

use super::marking::{Marker, Unmarked, check_seams, fetch_ahead};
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

/// A *tile* is this many bytes of each lane of a vector.
const TILE: usize = 16;
const OVERLAP: usize = 2 * TILE;
/// Whole tiles. None is a power of two, so that the lanes fall in different sets of the cache.
const LANE_LENS: [usize; 3] = [48, 144, 464];
/// A step takes far longer than it keeps the processor busy, so two vectors take turns.
const VECTORS: usize = 2;

impl<V: Shuffle> Marker for V {
    fn block_lens(&self) -> [usize; 3] {
        LANE_LENS.map(|len| VECTORS * 64 * len + OVERLAP)
    }

    fn mark(&self, size: usize, block: Unmarked) {
        let v = *self;
        match size {
            0 => v.enable(
                #[inline(always)]
                || mark_lanes::<V, { LANE_LENS[0] }>(v, block),
            ),
            1 => v.enable(
                #[inline(always)]
                || mark_lanes::<V, { LANE_LENS[1] }>(v, block),
            ),
            _ => v.enable(
                #[inline(always)]
                || mark_lanes::<V, { LANE_LENS[2] }>(v, block),
            ),
        }
    }
}

/// With a constant length, the addresses in all the lanes are offsets from one.
#[inline(always)]
fn mark_lanes<V: Shuffle, const LANE: usize>(v: V, Unmarked { input, marks, first, others, upcoming }: Unmarked) {
    let (len, lane) = (VECTORS * 64 * LANE + OVERLAP, LANE / TILE);
    let (text, out) = (input[..len].as_chunks::<TILE>().0, marks[..len].as_chunks_mut::<TILE>().0);
    let mut states = [v.load(&[others; 64]); VECTORS];
    states[0] = v.select(1, v.load(&[first; 64]), states[0]);
    let (mut guesses, mut tiles) = (states, [[states[0]; TILE]; VECTORS]);
    for at in 0..(LANE + OVERLAP) / TILE {
        if at == OVERLAP / TILE {
            guesses = states;
        }
        for vector in 0..VECTORS {
            tiles[vector] = load_tile(v, &text[64 * vector * lane + at..], lane);
        }
        for column in 0..TILE {
            for vector in 0..VECTORS {
                fetch_ahead(&input[len..], upcoming, ((at * TILE + column) * VECTORS + vector) * 64);
                tiles[vector][column] = step(v, &mut states[vector], tiles[vector][column]);
            }
        }
        for vector in 0..VECTORS {
            store_tile(v, &mut out[64 * vector * lane + at..], lane, tiles[vector]);
        }
    }
    let mut moves = [[[0; 64]; VECTORS]; 2];
    for vector in 0..VECTORS {
        (moves[0][vector], moves[1][vector]) = (v.store(guesses[vector]), v.store(states[vector]));
    }
    moves.as_flattened_mut().as_flattened_mut().iter_mut().for_each(|to| *to %= SHUFFLED_STATES);
    check_seams(marks, LANE, OVERLAP, moves[0].as_flattened(), moves[1].as_flattened());
}

/// The front of 64 lanes, which are `lane` tiles long, as a vector for each offset.
#[inline(always)]
fn load_tile<V: Shuffle>(v: V, text: &[[u8; TILE]], lane: usize) -> [V::Bytes; TILE] {
    let (text, quarter, mut rows) = (&text[..=63 * lane], TILE * lane, [v.load(&[0; 64]); TILE]);
    for row in 0..TILE {
        let at = row * lane;
        rows[row] = v.load_quarters([&text[at], &text[at + quarter], &text[at + 2 * quarter], &text[at + 3 * quarter]]);
    }
    transpose(v, rows)
}

#[inline(always)]
fn store_tile<V: Shuffle>(v: V, out: &mut [[u8; TILE]], lane: usize, tile: [V::Bytes; TILE]) {
    let (out, quarter, rows) = (&mut out[..=63 * lane], TILE * lane, transpose(v, tile));
    for row in 0..TILE {
        let at = row * lane;
        [out[at], out[at + quarter], out[at + 2 * quarter], out[at + 3 * quarter]] = v.store_quarters(rows[row]);
    }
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
