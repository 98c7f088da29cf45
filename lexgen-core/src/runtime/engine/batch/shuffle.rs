//! Sixty-four lanes in one AVX-512 register, for an automaton whose tables fit in registers too.

use super::*;
use core::arch::x86_64::*;

/// Rows overlap in `next`: an entry belongs to a state only if `owners` says so.
pub struct ShuffleTables {
    /// By state: where its row starts, its target where the row has no entry, and the mark if the
    /// token ends there. Target 0 ends the token, and state 0 is at a token's start.
    pub rows: &'static [u8],
    pub defaults: &'static [u8],
    pub marks: &'static [u8],
    /// By class: the state that a new token goes to, and the most that the mark before it can be.
    pub restarts: &'static [u8],
    pub caps: &'static [u8],
    pub owners: &'static [u8],
    pub next: &'static [u8],
}

/// A lane first runs over this much of the one before, which nearly always finds the true state.
const WARM_UP: usize = 48;

/// As `Kernel::mark`.
#[target_feature(enable = "avx512bw,avx512vbmi,bmi1")]
pub fn mark_by_shuffle(input: &[u8], base: usize, marks: &mut [Mark]) -> usize {
    if input.len() - base >= 64 * 256 {
        mark_block::<448>(input, base, marks)
    } else {
        mark_block::<80>(input, base, marks)
    }
}

/// With a constant length of lane, the addresses of all 64 are offsets from one.
#[target_feature(enable = "avx512bw,avx512vbmi,bmi1")]
fn mark_block<const LANE: usize>(input: &[u8], base: usize, marks: &mut [Mark]) -> usize {
    let block = &mut marks[..64 * LANE];
    let len = block.len().min(input.len() - base);
    classify_avx512(input, base, base + len, block);
    block[len..].fill(0);

    let (mut states, mut guesses) = (_mm512_setzero_si512(), _mm512_setzero_si512());
    // One loop for the warm-up and the real pass, so that all of its body is inlined.
    for round in (LANE - WARM_UP..2 * LANE).step_by(16) {
        if round == LANE {
            guesses = from_lane_before(states);
            states = guesses;
        }
        let mut tile = load_tile::<LANE>(block, round % LANE);
        for column in &mut tile {
            *column = step(&mut states, *column);
        }
        if round >= LANE {
            store_tile::<LANE>(block, round - LANE, tile);
        }
    }
    let mut wrong = _mm512_cmpneq_epi8_mask(guesses, from_lane_before(states));
    while wrong != 0 {
        block[wrong.trailing_zeros() as usize * LANE] = LOST as Mark;
        wrong &= wrong - 1;
    }
    len
}

/// Lane 0 gets state 0.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn from_lane_before(states: __m512i) -> __m512i {
    _mm512_maskz_permutexvar_epi8(
        !1,
        load_512(&core::array::from_fn::<u8, 64, _>(|lane| lane.saturating_sub(1) as u8)),
        states,
    )
}

/// Moves each lane on by one byte, and returns the marks.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn step(states: &mut __m512i, classes: __m512i) -> __m512i {
    let by = |indexes, table: &[u8]| _mm512_permutexvar_epi8(indexes, load_512(table));
    let at = _mm512_add_epi8(by(*states, SHUFFLE.rows), classes);
    let owned = _mm512_cmpeq_epi8_mask(look_up(SHUFFLE.owners, at), *states);
    let starts_char = _mm512_cmpneq_epi8_mask(classes, _mm512_set1_epi8(TABLES.class_count as i8));
    let targets = _mm512_mask_blend_epi8(owned, by(*states, SHUFFLE.defaults), look_up(SHUFFLE.next, at));
    let ends = _mm512_mask_testn_epi8_mask(starts_char, targets, targets);
    let marks = _mm512_maskz_min_epu8(ends, by(*states, SHUFFLE.marks), by(classes, SHUFFLE.caps));
    *states = _mm512_mask_blend_epi8(
        ends,
        _mm512_mask_blend_epi8(starts_char, *states, targets),
        by(classes, SHUFFLE.restarts),
    );
    marks
}

/// Sixteen bytes of each lane, as a register for each offset.
#[inline]
#[target_feature(enable = "avx512bw")]
fn load_tile<const LANE: usize>(block: &[Mark], at: usize) -> [__m512i; 16] {
    assert!(at + 16 <= LANE && LANE <= block.len() / 64);
    let mut rows = [_mm512_setzero_si512(); 16];
    for (index, row) in rows.iter_mut().enumerate() {
        // SAFETY: the assertion keeps sixteen bytes from `at` inside each of the 64 lanes.
        let quarter =
            |quarter: usize| unsafe { _mm_loadu_si128(block.as_ptr().add((index + 16 * quarter) * LANE + at).cast()) };
        *row = _mm512_inserti32x4::<1>(_mm512_castsi128_si512(quarter(0)), quarter(1));
        *row = _mm512_inserti32x4::<3>(_mm512_inserti32x4::<2>(*row, quarter(2)), quarter(3));
    }
    transpose(rows)
}

#[inline]
#[target_feature(enable = "avx512bw")]
fn store_tile<const LANE: usize>(block: &mut [Mark], at: usize, tile: [__m512i; 16]) {
    assert!(at + 16 <= LANE && LANE <= block.len() / 64);
    for (index, row) in transpose(tile).into_iter().enumerate() {
        // SAFETY: as in `load_tile`.
        let mut quarter = |quarter: usize, bytes| unsafe {
            _mm_storeu_si128(block.as_mut_ptr().add((index + 16 * quarter) * LANE + at).cast(), bytes)
        };
        quarter(0, _mm512_castsi512_si128(row));
        quarter(1, _mm512_extracti32x4_epi32::<1>(row));
        quarter(2, _mm512_extracti32x4_epi32::<2>(row));
        quarter(3, _mm512_extracti32x4_epi32::<3>(row));
    }
}

/// Transposes four 16 by 16 squares of bytes, as four perfect shuffles.
#[inline]
#[target_feature(enable = "avx512bw")]
fn transpose(mut rows: [__m512i; 16]) -> [__m512i; 16] {
    for _ in 0..4 {
        let before = rows;
        for index in 0..8 {
            rows[2 * index] = _mm512_unpacklo_epi8(before[index], before[index + 8]);
            rows[2 * index + 1] = _mm512_unpackhi_epi8(before[index], before[index + 8]);
        }
    }
    rows
}
