//! The steps before and after the lanes, 32 bytes at a time.

use super::*;
use core::arch::x86_64::*;

pub fn has_avx2() -> bool {
    use std::is_x86_feature_detected as has;
    Mark::BITS == 8 && has!("avx2") && has!("bmi1") && has!("bmi2")
}

#[inline]
#[target_feature(enable = "avx2")]
fn load<T>(items: &[T]) -> __m256i {
    assert!(size_of_val(items) >= 32);
    // SAFETY: just checked.
    unsafe { _mm256_loadu_si256(items.as_ptr().cast()) }
}

/// As `classify`. A shuffle looks up sixteen entries, and gives 0 for an index with its top bit set.
#[target_feature(enable = "avx2,bmi1,bmi2")]
pub fn classify_avx2(input: &[u8], start: usize, end: usize, out: &mut [Mark]) {
    let blocks = input[start..end].as_chunks::<32>().0;
    for (index, (bytes, out)) in blocks.iter().zip(out.as_chunks_mut::<32>().0).enumerate() {
        let (block, mut classes) = (load(bytes), _mm256_setzero_si256());
        let wide = _mm256_movemask_epi8(block) as u32;
        let mut look_up = |row: usize| {
            let entries = load(&[LANES.classes.as_chunks::<16>().0[row]; 2]);
            let within =
                _mm256_adds_epu8(_mm256_xor_si256(block, _mm256_set1_epi8((16 * row) as i8)), _mm256_set1_epi8(0x70));
            classes = _mm256_or_si256(classes, _mm256_shuffle_epi8(entries, within));
        };
        (0..8).for_each(&mut look_up);
        if wide != 0 {
            (8..16).for_each(&mut look_up);
        }
        // SAFETY: `out` has 32 marks, each at least a byte.
        unsafe { _mm256_storeu_si256(out.as_mut_ptr().cast(), classes) };
        let leads = _mm256_movemask_epi8(_mm256_cmpeq_epi8(classes, _mm256_set1_epi8(DECODE as i8))) as u32;
        classify_wide(input, start + 32 * index, leads.into(), out);
    }
    classify(input, start + 32 * blocks.len(), end, &mut out[32 * blocks.len()..]);
}

#[target_feature(enable = "avx2,bmi1,bmi2")]
pub fn collect_avx2(marks: &[Mark], pos: usize, out: &mut Columns) -> usize {
    collect(marks, pos, out, |marks| {
        let equal = |value: u32| {
            let half = |at: usize| {
                _mm256_movemask_epi8(_mm256_cmpeq_epi8(load(&marks[at..]), _mm256_set1_epi8(value as i8))) as u32 as u64
            };
            half(0) | half(32) << 32
        };
        (!equal(0), equal(LOST))
    })
}
