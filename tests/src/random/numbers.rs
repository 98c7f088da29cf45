//! Rules whose field is a number, over texts that fit its type and texts that only nearly do.

use fastrand::Rng;

use super::shapes::one_of;
use super::{chance, pick};
use crate::model::Number::{self, *};
use crate::model::{Field, Head, Pattern, Rule, Spec};

pub const NUMBERS: [Number; 7] = [U8, I8, U32, I64, U64, F32, F64];

/// Gives about half of the specs such a rule or two.
pub fn add_numbers(spec: &mut Spec, seed: u64) {
    let rng = &mut Rng::with_seed(seed ^ u64::from_le_bytes(*b"numbers "));
    for _ in 0..*pick(rng, &[0, 0, 1, 2]) {
        let number = *pick(rng, &NUMBERS);
        let rule = Rule::new(Head::Token(spec.new_variant(Field::Parsed(number))), number_pattern(rng, number));
        // At the top, it wins against the spec's other rules for numbers.
        spec.rules.insert(0, rule);
    }
}

/// A pattern for a field of this type. It is never empty.
pub fn number_pattern(rng: &mut Rng, number: Number) -> Pattern {
    let (text, digit) = (Pattern::text, || one_of("0-9"));
    // With one more digit, these lie around the type's largest value, or for a float, its last exact integer.
    let edge = match number {
        U8 => "25",
        I8 => "12",
        U32 => "429496729",
        I64 => "922337203685477580",
        U64 => "1844674407370955161",
        F32 => "1677721",
        F64 => "900719925474099",
    };
    let width = edge.len() as u32 + 1;
    let mut digits = match rng.u32(..8) {
        0 => digit().repeat(1, Some(width + 1)),
        1 => text("0").or(one_of("1-9").then(digit().star())),
        // `FromStr` refuses some of what these match.
        2 => digit().then(one_of("0-9_").star()),
        _ => digit().plus(),
    };
    if chance(rng, 60) {
        // These add few texts, if any, but inputs are drawn branch by branch.
        digits = Pattern::Either(vec![digits, text(edge).then(digit()), digit().repeat(width - 1, Some(width))]);
    }
    let is_float = matches!(number, F32 | F64);
    let mut parts = vec![digits];
    if chance(rng, if is_float { 85 } else { 10 }) {
        let fraction = text(".").then(digit().repeat(rng.u32(..2), None));
        parts.push(fraction.optional());
    }
    if chance(rng, if is_float { 70 } else { 5 }) {
        parts.push(Pattern::Sequence(vec![one_of("eE"), one_of("+-").optional(), digit().plus()]).optional());
    }
    let mut pattern = Pattern::Sequence(parts);
    if is_float && chance(rng, 25) {
        pattern = pattern.or(text(".").then(digit().plus()));
    }
    if chance(rng, if matches!(number, U8 | U32 | U64) { 30 } else { 80 }) {
        pattern = one_of(pick::<&str>(rng, &["-", "+-"])).optional().then(pattern);
    }
    Pattern::Regex(Box::new(pattern))
}
