//! The steps before and after the lanes, 64 bytes at a time and with no branch for each token.

use super::*;
use core::arch::x86_64::*;

pub fn has_avx512() -> bool {
    use std::is_x86_feature_detected as has;
    has_avx2() && has!("avx512bw") && has!("avx512vbmi") && has!("avx512vbmi2") && has!("popcnt") && has!("lzcnt")
}

#[inline]
#[target_feature(enable = "avx512f")]
pub fn load_512<T>(items: &[T]) -> __m512i {
    assert!(size_of_val(items) >= 64);
    // SAFETY: just checked.
    unsafe { _mm512_loadu_si512(items.as_ptr().cast()) }
}

/// For integers only, which any bits are valid for.
#[inline]
#[target_feature(enable = "avx512f")]
fn store_512<T: Into<u64>>(items: &mut [T], value: __m512i) {
    assert!(size_of_val(items) >= 64);
    // SAFETY: just checked.
    unsafe { _mm512_storeu_si512(items.as_mut_ptr().cast(), value) }
}

/// The entry of `table`, of 128 or 256 bytes, at each index.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
pub fn look_up(table: &[u8], indexes: __m512i) -> __m512i {
    let half = |at: usize| _mm512_permutex2var_epi8(load_512(&table[at..]), indexes, load_512(&table[at + 64..]));
    if table.len() == 128 { half(0) } else { _mm512_mask_blend_epi8(_mm512_movepi8_mask(indexes), half(0), half(128)) }
}

/// As `classify`.
#[target_feature(enable = "avx512bw,avx512vbmi,bmi1")]
pub fn classify_avx512(input: &[u8], start: usize, end: usize, out: &mut [Mark]) {
    let blocks = input[start..end].as_chunks::<64>().0;
    for (index, (bytes, out)) in blocks.iter().zip(out.as_chunks_mut::<64>().0).enumerate() {
        let classes = look_up(LANES.classes, load_512(bytes));
        store_512(out, classes);
        classify_wide(input, start + 64 * index, _mm512_cmpeq_epi8_mask(classes, _mm512_set1_epi8(DECODE as i8)), out);
    }
    classify(input, start + 64 * blocks.len(), end, &mut out[64 * blocks.len()..]);
}

/// As `Kernel::collect`.
#[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt,lzcnt")]
pub fn collect_avx512(marks: &[Mark], pos: usize, out: &mut Columns) -> usize {
    let offsets = load_512(&core::array::from_fn::<u8, 64, _>(|offset| offset as u8));
    let (codes, starts, ends) = out.room(marks.len() + 128);
    let (mut start, mut count) = (pos as u32, 0);
    for (index, marks) in marks.as_chunks::<64>().0.iter().enumerate() {
        let (marks, first) = (load_512(marks), (pos + 1 + 64 * index) as u32);
        let lost = _mm512_cmpeq_epi8_mask(marks, _mm512_set1_epi8(LOST as i8));
        let trusted = !lost & lost.wrapping_sub(1);
        let marked = _mm512_test_epi8_mask(marks, marks) & trusted;
        let token_ends = _mm512_cmpgt_epu8_mask(marks, _mm512_set1_epi8(SKIPPED as i8)) & trusted;
        // A token starts at the mark before its end. For the first mark, that is `start`.
        let is_token = _pext_u64(token_ends, marked);
        let (token_starts, carried) = (_pdep_u64(is_token >> 1, marked), is_token as usize & 1);
        let tokens = token_ends.count_ones() as usize;
        let spread = |bits: u64, out: &mut [u32]| {
            let mut packed = _mm512_maskz_compress_epi8(bits, offsets);
            for (group, out) in out[..64].chunks_exact_mut(16).enumerate() {
                store_512(
                    out,
                    _mm512_add_epi32(
                        _mm512_cvtepu8_epi32(_mm512_castsi512_si128(packed)),
                        _mm512_set1_epi32(first as i32),
                    ),
                );
                if tokens <= 16 * (group + 1) && (group > 0 || !LANES.branchy) {
                    break;
                }
                packed = _mm512_alignr_epi32::<4>(packed, packed);
            }
        };
        starts[count] = start;
        spread(token_starts, &mut starts[count + carried..]);
        spread(token_ends, &mut ends[count..]);
        store_512(&mut codes[count..], _mm512_maskz_compress_epi8(token_ends, marks));
        start = core::hint::select_unpredictable(
            marked == 0,
            start,
            first.wrapping_add(63).wrapping_sub(marked.leading_zeros()),
        );
        count += tokens;
        if lost != 0 {
            break;
        }
    }
    out.len += count;
    start as usize
}
