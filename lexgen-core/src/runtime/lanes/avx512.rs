//! Vectors of AVX-512 with VBMI2, which packs and looks up bytes in one instruction.
//!
//! SAFETY, for every intrinsic here: an `Avx512` comes only from `detect`. Each `transmute` is
//! between integers, and arrays or vectors of them, of one size.

use super::detect::has_avx512;
use super::generated::TABLES;
use super::records::Record;
use super::vector::Shuffle; //if shuffles
use super::vector::Vector;
use core::arch::x86_64::*;
use core::mem::transmute;

#[derive(Clone, Copy)]
pub struct Avx512(());

impl Avx512 {
    pub fn detect() -> Option<&'static Self> {
        has_avx512().then_some(&Avx512(()))
    }
}

const INDEXES: [u8; 64] = {
    let (mut indexes, mut at) = ([0; 64], 0);
    while at < 64 {
        (indexes[at], at) = (at as u8, at + 1);
    }
    indexes
};

/// Takes a 32-bit number from each of two vectors in turn: of their low halves, and of their high ones.
const PAIRS: [[u32; 16]; 2] = [
    [0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23],
    [8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31],
];

#[inline(always)]
fn load(bytes: &[u8; 64]) -> __m512i {
    unsafe { transmute(*bytes) }
}

impl Vector for Avx512 {
    #[inline(always)]
    fn enable<R>(self, job: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,avx2,bmi1,bmi2,popcnt")]
        fn call<R>(job: impl FnOnce() -> R) -> R {
            job()
        }
        unsafe { call(job) }
    }

    #[inline(always)]
    fn below(self, bytes: &[u8; 64], bound: u8) -> u64 {
        unsafe { _mm512_cmplt_epu8_mask(load(bytes), _mm512_set1_epi8(bound as i8)) }
    }

    #[inline(always)]
    fn pack_marks(self, group: &[u8; 64], chosen: u64, first: u16, marks: &mut [u8; 64], ends: &mut [u16; 64]) {
        unsafe {
            *marks = transmute::<__m512i, [u8; 64]>(_mm512_maskz_compress_epi8(chosen, load(group)));
            let (order, first) = (_mm512_maskz_compress_epi8(chosen, load(&INDEXES)), _mm512_set1_epi16(first as i16));
            let low = _mm512_add_epi16(_mm512_cvtepu8_epi16(_mm512_castsi512_si256(order)), first);
            ends.as_chunks_mut().0[0] = transmute::<__m512i, [u16; 32]>(low);
            if chosen.count_ones() > 32 {
                let high = _mm512_add_epi16(_mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64::<1>(order)), first);
                ends.as_chunks_mut().0[1] = transmute::<__m512i, [u16; 32]>(high);
            }
        }
    }

    #[inline(always)]
    fn pack_records(self, marks: &[u8; 64], bounds: &[u16; 65], chosen: u64, base: u32, out: &mut [Record; 64]) {
        let (mut at, mut count) = (0, 0);
        while at < 64 && chosen >> at != 0 {
            let bits = (chosen >> at) as u16;
            // SAFETY: each load and store is of sixteen entries, and `count <= at <= 48`. A record is
            // two 32-bit numbers, of which any bits are valid.
            unsafe {
                let codes = _mm512_cvtepu8_epi32(_mm_loadu_si128(marks.as_ptr().add(at).cast()));
                let starts = _mm512_cvtepu16_epi32(_mm256_loadu_si256(bounds.as_ptr().add(at).cast()));
                let ends = _mm512_cvtepu16_epi32(_mm256_loadu_si256(bounds.as_ptr().add(at + 1).cast()));
                let codes = _mm512_add_epi32(codes, _mm512_set1_epi32(TABLES.kinds as i32));
                let heads = _mm512_or_si512(codes, _mm512_slli_epi32::<16>(_mm512_sub_epi32(ends, starts)));
                let ends = _mm512_add_epi32(ends, _mm512_set1_epi32(base as i32));
                let (heads, ends) = (_mm512_maskz_compress_epi32(bits, heads), _mm512_maskz_compress_epi32(bits, ends));
                let [low, high] = transmute::<[[u32; 16]; 2], [__m512i; 2]>(PAIRS);
                _mm512_storeu_si512(out.as_mut_ptr().add(count).cast(), _mm512_permutex2var_epi32(heads, low, ends));
                _mm512_storeu_si512(
                    out.as_mut_ptr().add(count + 8).cast(),
                    _mm512_permutex2var_epi32(heads, high, ends),
                );
            }
            (at, count) = (at + 16, count + bits.count_ones() as usize);
        }
    }
}

//if shuffles
impl Shuffle for Avx512 {
    type Bytes = __m512i;

    #[inline(always)]
    fn load(self, bytes: &[u8; 64]) -> __m512i {
        load(bytes)
    }

    #[inline(always)]
    fn store(self, bytes: __m512i) -> [u8; 64] {
        unsafe { transmute(bytes) }
    }

    #[inline(always)]
    fn load_quarters(self, [first, second, third, fourth]: [&[u8; 16]; 4]) -> __m512i {
        unsafe {
            let quarters = transmute::<[[u8; 16]; 4], [__m128i; 4]>([*first, *second, *third, *fourth]);
            let half = _mm512_inserti32x4::<1>(_mm512_castsi128_si512(quarters[0]), quarters[1]);
            _mm512_inserti32x4::<3>(_mm512_inserti32x4::<2>(half, quarters[2]), quarters[3])
        }
    }

    #[inline(always)]
    fn store_quarters(self, bytes: __m512i) -> [[u8; 16]; 4] {
        unsafe {
            let (first, second) = (_mm512_castsi512_si128(bytes), _mm512_extracti32x4_epi32::<1>(bytes));
            transmute([first, second, _mm512_extracti32x4_epi32::<2>(bytes), _mm512_extracti32x4_epi32::<3>(bytes)])
        }
    }

    #[inline(always)]
    fn interleave(self, left: __m512i, right: __m512i) -> [__m512i; 2] {
        unsafe { [_mm512_unpacklo_epi8(left, right), _mm512_unpackhi_epi8(left, right)] }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8], indexes: __m512i) -> __m512i {
        let table = table.as_chunks().0;
        unsafe {
            if table.len() == 1 {
                return _mm512_permutexvar_epi8(indexes, load(&table[0]));
            }
            let low = _mm512_permutex2var_epi8(load(&table[0]), indexes, load(&table[1]));
            if table.len() == 2 {
                return low;
            }
            let high = _mm512_permutex2var_epi8(load(&table[2]), indexes, load(&table[3]));
            _mm512_mask_blend_epi8(_mm512_movepi8_mask(indexes), low, high)
        }
    }

    #[inline(always)]
    fn wrapping_add(self, left: __m512i, right: __m512i) -> __m512i {
        unsafe { _mm512_add_epi8(left, right) }
    }

    #[inline(always)]
    fn min(self, left: __m512i, right: __m512i) -> __m512i {
        unsafe { _mm512_min_epu8(left, right) }
    }

    #[inline(always)]
    fn equal(self, left: __m512i, right: __m512i) -> u64 {
        unsafe { _mm512_cmpeq_epi8_mask(left, right) }
    }

    #[inline(always)]
    fn has_bit(self, bytes: __m512i, bit: u8) -> u64 {
        unsafe { _mm512_test_epi8_mask(bytes, _mm512_set1_epi8(bit as i8)) }
    }

    #[inline(always)]
    fn select(self, chosen: u64, these: __m512i, others: __m512i) -> __m512i {
        unsafe { _mm512_mask_blend_epi8(chosen, others, these) }
    }
}
