//! Vectors of AVX2, which packs eight things at a time by a shuffle from a table.
//!
//! SAFETY, for every intrinsic here: an `Avx2` comes only from `detect`.

use super::detect::has_avx2;
use super::generated::TABLES;
use super::records::Record;
use super::vector::Vector;
use core::arch::x86_64::*;

#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<&'static Self> {
        has_avx2().then_some(&Avx2(()))
    }
}

/// For each byte: the indexes of its set bits, a byte each.
static SET_BITS: [u64; 256] = {
    let (mut table, mut bits) = ([0; 256], 1usize);
    while bits < 256 {
        table[bits] = table[bits & (bits - 1)] << 8 | bits.trailing_zeros() as u64;
        bits += 1;
    }
    table
};

impl Vector for Avx2 {
    #[inline(always)]
    fn enable<R>(self, job: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn call<R>(job: impl FnOnce() -> R) -> R {
            job()
        }
        unsafe { call(job) }
    }

    #[inline(always)]
    fn below(self, bytes: &[u8; 64], bound: u8) -> u64 {
        // SAFETY: the two loads are of those 64 bytes.
        unsafe {
            let (halves, bound) = (bytes.as_ptr().cast::<__m256i>(), _mm256_set1_epi8(bound as i8));
            let (low, high) = (_mm256_loadu_si256(halves), _mm256_loadu_si256(halves.add(1)));
            let low = _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_min_epu8(low, bound), bound));
            let high = _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_min_epu8(high, bound), bound));
            !(u64::from(low as u32) | u64::from(high as u32) << 32)
        }
    }

    #[inline(always)]
    fn pack_marks(self, group: &[u8; 64], chosen: u64, first: u16, marks: &mut [u8; 64], ends: &mut [u16; 64]) {
        let (mut at, mut count) = (0, 0);
        while at < 64 {
            let bits = (chosen >> at) as u8;
            // SAFETY: each load and store is of eight entries, and `count <= at <= 56`.
            unsafe {
                let order = _mm_cvtsi64_si128(SET_BITS[usize::from(bits)] as i64);
                let packed = _mm_shuffle_epi8(_mm_loadl_epi64(group.as_ptr().add(at).cast()), order);
                _mm_storel_epi64(marks.as_mut_ptr().add(count).cast(), packed);
                let first = _mm_add_epi16(_mm_set1_epi16(first as i16), _mm_set1_epi16(at as i16));
                _mm_storeu_si128(ends.as_mut_ptr().add(count).cast(), _mm_add_epi16(_mm_cvtepu8_epi16(order), first));
            }
            (at, count) = (at + 8, count + bits.count_ones() as usize);
        }
    }

    #[inline(always)]
    fn pack_records(self, marks: &[u8; 64], bounds: &[u16; 65], chosen: u64, base: u32, out: &mut [Record; 64]) {
        let (mut at, mut count) = (0, 0);
        while at < 64 && chosen >> at != 0 {
            let bits = (chosen >> at) as u8;
            // SAFETY: as in `pack_marks`. A record is two 32-bit numbers, of which any bits are valid.
            unsafe {
                let codes = _mm256_cvtepu8_epi32(_mm_loadl_epi64(marks.as_ptr().add(at).cast()));
                let starts = _mm256_cvtepu16_epi32(_mm_loadu_si128(bounds.as_ptr().add(at).cast()));
                let ends = _mm256_cvtepu16_epi32(_mm_loadu_si128(bounds.as_ptr().add(at + 1).cast()));
                let codes = _mm256_add_epi32(codes, _mm256_set1_epi32(TABLES.kinds as i32));
                let heads = _mm256_or_si256(codes, _mm256_slli_epi32::<16>(_mm256_sub_epi32(ends, starts)));
                let ends = _mm256_add_epi32(ends, _mm256_set1_epi32(base as i32));
                // Unpacking works within each half, so the second and the third pair change places first.
                let order = _mm_shufflelo_epi16::<0b11_01_10_00>(_mm_cvtsi64_si128(SET_BITS[usize::from(bits)] as i64));
                let order = _mm256_cvtepu8_epi32(order);
                let (heads, ends) =
                    (_mm256_permutevar8x32_epi32(heads, order), _mm256_permutevar8x32_epi32(ends, order));
                _mm256_storeu_si256(out.as_mut_ptr().add(count).cast(), _mm256_unpacklo_epi32(heads, ends));
                _mm256_storeu_si256(out.as_mut_ptr().add(count + 4).cast(), _mm256_unpackhi_epi32(heads, ends));
            }
            (at, count) = (at + 8, count + bits.count_ones() as usize);
        }
    }
}
