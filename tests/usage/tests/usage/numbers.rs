//! A number field has `FromStr`'s value, bit for bit, or its error.

use std::fmt::{Debug, Display, Write};
use std::str::FromStr;

use fastrand::Rng;

/// For each type, two lexers with a field of it: one takes any word, and one only digits.
macro_rules! checks {
    ($($ty:ident)*) => {
        [$(|text: &str| {
            lexgen_macro::lexer! { enum Any; skip ' '; Number($ty) = r"[^ ]+"; }
            lexgen_macro::lexer! { enum Digits; skip r" |[^ ]*[^ 0-9][^ ]*"; Number($ty) = r"[0-9]+"; }
            let words = || text.split_whitespace();
            let any = Any::lexer(text).map(|item| item.map(|Any::Number(value)| value).map_err(|e| e.to_string()));
            agree(words(), any, <$ty>::to_le_bytes);
            let digits = Digits::lexer(text).map(|item| item.map(|Digits::Number(value)| value).map_err(|e| e.to_string()));
            agree(words().filter(|word| word.bytes().all(|byte| byte.is_ascii_digit())), digits, <$ty>::to_le_bytes);
        }),*]
    };
}

const INTEGERS: [fn(&str); 7] = checks!(u8 i8 u32 i64 u64 i128 usize);
const FLOATS: [fn(&str); 2] = checks!(f32 f64);

fn agree<'a, T: FromStr<Err: Display> + Debug, B: PartialEq>(
    words: impl Iterator<Item = &'a str>,
    mut items: impl Iterator<Item = Result<T, String>>,
    bits: fn(T) -> B,
) {
    for word in words {
        match (word.parse(), items.next().unwrap()) {
            (Ok(expected), Ok(value)) => assert!(bits(expected) == bits(value), "{word}"),
            (Err(expected), Err(error)) => assert!(error.contains(&expected.to_string()), "{word}: {error}"),
            (expected, item) => panic!("{word}: {item:?}, not {:?}", expected.ok()),
        }
    }
    assert!(items.next().is_none());
}

/// Each word is read both near the input's end and away from it.
fn check_all(words: impl IntoIterator<Item = String>) {
    for text in words.into_iter().flat_map(|word| [format!("{word}{:40}", ""), word]) {
        INTEGERS.iter().chain(&FLOATS).for_each(|check| check(&text));
    }
}

#[test]
fn the_edges_of_each_type() {
    let powers = (0..127).map(|shift| 1 << shift).chain((0..39).map(|power| 10i128.pow(power)));
    let near = powers.flat_map(|edge| edge - 2..=edge + 2).chain([i128::MAX]);
    check_all(
        near.flat_map(|n| [format!("{n}"), format!("-{n}"), format!("00{n}"), format!("{n}.0"), format!("0.{n}")]),
    );
}

#[test]
fn odd_forms() {
    let words = "- + . -. 0 -0 +0 -0.0 0.000 1. .5 -.5 +1.5 --1 1-1 1.2.3 1..2 1e3 1.5e-3 1e400 inf -inf NaN 0x10 1_000 \
        1/ 1: /1 :1 1234567: 12345678/ 1.234567: 1,5 ١ 1é 1.é 0000000000000000000 00000000000000000000 0.000000000000000001 \
        9999999999999999999 999999999.999999999 -99999999999999999.9 340282356779733661637539395458142568448";
    check_all(words.split_whitespace().map(String::from));
}

/// Text that is halfway between two floats of `precision` bits, or a last digit from it.
fn near_tie(rng: &mut Rng, precision: u32, text: &mut String) {
    let places = rng.u32(0..if precision > 24 { 4 } else { 16 });
    let odd = u128::from(rng.u64(1 << precision..2 << precision) | 1) << rng.u32(0..3);
    let digits = odd * 5u128.pow(places) + rng.u128(0..3) - 1;
    let (whole, fraction) = (digits / 10u128.pow(places), digits % 10u128.pow(places));
    write!(text, "{whole}.{fraction:0places$} ", places = places as usize).unwrap();
}

/// Up to 21 digits, which is past the fast path, perhaps with zeros in front.
fn random(rng: &mut Rng, has_point: bool, text: &mut String) {
    let (len, zeros) = (rng.usize(1..22), if rng.u8(..8) == 0 { rng.usize(..20) } else { 0 });
    let point = if has_point { rng.usize(1..=len) } else { len };
    text.extend((rng.u8(..4) == 0).then_some('-'));
    for place in 0..len {
        text.extend((place == point).then_some('.'));
        text.push(if place < zeros { '0' } else { rng.digit(10) });
    }
    text.push(' ');
}

/// `LEXGEN_NUMBERS` says how many there are.
#[test]
fn ties_and_random_numbers() {
    let count = std::env::var("LEXGEN_NUMBERS").map_or(40_000, |count| count.parse().unwrap());
    let mut rng = Rng::with_seed(1);
    for _ in 0..count / 4000 {
        let (mut integers, mut floats) = (String::new(), String::new());
        for round in 0..1000 {
            random(&mut rng, false, &mut integers);
            (0..2).for_each(|_| random(&mut rng, true, &mut floats));
            near_tie(&mut rng, [f32::MANTISSA_DIGITS, f64::MANTISSA_DIGITS][round % 2], &mut floats);
        }
        INTEGERS.iter().chain(&FLOATS).for_each(|check| check(&integers));
        FLOATS.iter().for_each(|check| check(&floats));
    }
}

#[test]
fn a_type_that_only_has_a_primitives_name_uses_its_own_from_str() {
    #[derive(Debug, PartialEq)]
    #[allow(non_camel_case_types)]
    struct u32(usize);

    impl FromStr for u32 {
        type Err = &'static str;

        fn from_str(text: &str) -> Result<Self, Self::Err> {
            Ok(u32(text.len()))
        }
    }

    lexgen_macro::lexer! { #[derive(Debug, PartialEq)] enum Token; skip ' '; Number(u32) = r"[0-9]+"; }
    assert_eq!(Token::lexer("700          ").next(), Some(Ok(Token::Number(u32(3)))));
}
