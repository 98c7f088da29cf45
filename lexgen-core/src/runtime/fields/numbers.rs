//! Reads the usual forms of numbers, eight digits at a time. For any other text, and wherever it
//! is not sure of the last bit, it gives `None` and leaves the value or the error to `FromStr`.

use core::marker::PhantomData;
use core::ops::Range;

/// Any number of this many digits fits in 64 bits.
const MOST_DIGITS: usize = 19;

/// `Number::<T>::read` is the inherent function where `T` is truly a primitive, and else the trait's.
/// With `DIGITS`, the automaton has checked that the text has only digits.
pub struct Number<T>(PhantomData<T>);

pub trait Primitive: Sized {
    fn read<const DIGITS: bool>(input: &[u8], span: &Range<usize>) -> Option<Self>;
}

impl<T: Primitive> Number<T> {
    #[inline(always)]
    pub fn read<const DIGITS: bool>(input: &[u8], span: &Range<usize>) -> Option<T> {
        T::read::<DIGITS>(input, span)
    }
}

pub trait NoPrimitive<T> {
    fn read<const DIGITS: bool>(_input: &[u8], _span: &Range<usize>) -> Option<T> {
        None
    }
}

impl<T> NoPrimitive<T> for Number<T> {}

/// Keeps the library's code out of the scanner's way.
#[inline(never)]
pub fn from_str<T: core::str::FromStr>(text: &str) -> Result<T, T::Err> {
    text.parse()
}

/// The eight bytes at `pos`, in which a digit has become its value.
#[inline(always)]
fn load(bytes: &[u8], pos: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*bytes.get(pos..)?.first_chunk()?) ^ 0x3030_3030_3030_3030)
}

/// The top bit of the first byte that is no digit, and perhaps of later bytes.
#[inline(always)]
fn others(digits: u64) -> u64 {
    (digits | digits.wrapping_add(0x7676_7676_7676_7676)) & 0x8080_8080_8080_8080
}

/// The value of eight digits. Each product joins neighbours: into pairs, fours, and then all.
#[inline(always)]
fn value(digits: u64) -> u64 {
    let pairs = digits.wrapping_mul(10 << 8 | 1) >> 8 & 0x00FF_00FF_00FF_00FF;
    let fours = pairs.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_FFFF_0000_FFFF;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

#[inline(always)]
fn unsigned<const DIGITS: bool>(input: &[u8], Range { start, end }: Range<usize>) -> Option<u64> {
    let last = end.wrapping_sub(start).wrapping_sub(1);
    if last >= MOST_DIGITS {
        return None;
    }
    // The odd digits come first, behind zeros.
    let (first, mut pos) = (load(input, start)? << (56 - 8 * (last % 8)), start + last % 8 + 1);
    let (mut sum, mut wrong) = (value(first), others(first));
    while pos < end {
        let digits = load(input, pos)?;
        (sum, wrong, pos) =
            (sum.wrapping_mul(100_000_000).wrapping_add(value(digits)), wrong | others(digits), pos + 8);
    }
    (DIGITS || wrong == 0).then_some(sum)
}

//if integers
macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Primitive for $type {
            #[inline(always)]
            fn read<const DIGITS: bool>(input: &[u8], span: &Range<usize>) -> Option<$type> {
                let negative = !DIGITS && <$type>::MIN != 0 && input.get(span.start) == Some(&b'-');
                let size = i128::from(unsigned::<DIGITS>(input, span.start + usize::from(negative)..span.end)?);
                <$type>::try_from(if negative { -size } else { size }).ok()
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize); //if integers

//if floats
/// For each `n`: 10^n, the top 64 bits of 10^-n rounded down, and the logarithm of 10^n to base 2.
static POWERS: [(u64, u64, u32); MOST_DIGITS + 1] = {
    let (mut powers, mut n) = ([(1, 0, 0); MOST_DIGITS + 1], 1);
    while n <= MOST_DIGITS {
        let power: u64 = 10 * powers[n - 1].0;
        (powers[n], n) = ((power, ((1 << (64 + power.ilog2())) / power as u128) as u64, power.ilog2()), n + 1);
    }
    powers
};

//if floats
/// For text such as `-12.5`: whether it is negative, its digits as an integer, and how many follow the point.
#[inline(always)]
fn decimal(input: &[u8], &Range { start, end }: &Range<usize>) -> Option<(bool, u64, usize)> {
    let (bytes, len) = (input.get(start..)?.first_chunk::<32>()?, end.wrapping_sub(start));
    let first = usize::from(bytes[0] == b'-');
    let (mut point, mut whole, mut digits) = (first, 0u64, load(bytes, first)?);
    while others(digits) == 0 {
        (point, whole) = (point + 8, whole.wrapping_mul(100_000_000).wrapping_add(value(digits)));
        digits = load(bytes, point)?;
    }
    let last = others(digits).trailing_zeros() as usize / 8 % 8;
    (point, whole) =
        (point + last, whole.wrapping_mul(POWERS[last].0).wrapping_add(value(digits << 8 << (56 - 8 * last))));
    if point == first || len > first + MOST_DIGITS || point > len {
        return None;
    }
    if point == len {
        return Some((first == 1, whole, 0));
    }
    let fraction = unsigned::<false>(bytes, point + 1..len).filter(|_| bytes[point] == b'.')?;
    Some((first == 1, whole * POWERS[len - point - 1].0 + fraction, len - point - 1))
}

//if floats
/// `digits / 10^places` as the bits of the nearest float, after Eisel and Lemire. Neither is zero.
///
/// The true product of the two normalised factors lies strictly between `top` and `top + 4`, in
/// units of `top`'s last bit. So it rounds as `top` does, and is no tie, unless a tie lies in there.
#[inline(always)]
fn nearest(digits: u64, places: usize, precision: u32, bias: u32) -> Option<u64> {
    let (zeros, &(_, inverse, log)) = (digits.leading_zeros(), POWERS.get(places)?);
    let product = ((u128::from(digits << zeros) * u128::from(inverse)) >> 64) as u64;
    let (carry, half) = ((product >> 63) as u32, 1 << (63 - precision));
    let top = product << (1 - carry);
    // The leading one adds to the exponent, as does a carry out of the rounding.
    let bits = (u64::from(bias + 61 + carry - zeros - log) << (precision - 1)) + ((top / half + 1) >> 1);
    (top.wrapping_add(3).wrapping_sub(half) % (2 * half) >= 3).then_some(bits)
}

//if floats
macro_rules! floats {
    ($($type:ident $bits:ident)*) => {$(
        impl Primitive for $type {
            #[inline(always)]
            fn read<const DIGITS: bool>(input: &[u8], span: &Range<usize>) -> Option<$type> {
                let (negative, digits, places) = decimal(input, span)?;
                let size = if places == 0 || digits == 0 {
                    (digits as $type).to_bits()
                } else {
                    nearest(digits, places, $type::MANTISSA_DIGITS, $type::MAX_EXP as u32 - 1)? as $bits
                };
                Some($type::from_bits(size | <$bits>::from(negative) << ($bits::BITS - 1)))
            }
        }
    )*};
}

floats!(f32 u32 f64 u64); //if floats
