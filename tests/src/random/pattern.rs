//! Arbitrary patterns over a few characters, so that rules overlap.

use fastrand::Rng;

use super::{chance, pick};
use crate::alphabet::{Property, Unit, wide_chars};
use crate::model::{Class, Pattern};

/// Which forms a pattern may use.
#[derive(Clone, Copy, PartialEq)]
enum Forms {
    All,
    /// Those of the regex syntax.
    Regex,
}

pub struct Patterns {
    unit: Unit,
    palette: Vec<char>,
    /// How many named patterns may be used.
    pub named: usize,
}

impl Patterns {
    pub fn new(rng: &mut Rng, unit: Unit) -> Patterns {
        let mut palette = vec!['a', 'b'];
        for _ in 0..rng.usize(..5) {
            palette.push(match rng.u32(..10) {
                0..3 => *pick(rng, &['c', 'A', 'k', 's', 'K', '0', '_']),
                3..6 => *pick(rng, &['\n', '\n', '\r', ' ', '\0', '\x7f']),
                6 => char::from(rng.u8(..128)),
                _ => rng.choice(wide_chars()).expect("there are wide characters"),
            });
        }
        Patterns { unit, palette, named: 0 }
    }

    /// Any pattern.
    pub fn any(&self, rng: &mut Rng) -> Pattern {
        let depth = rng.u32(..=3);
        self.nested(rng, depth, Forms::All)
    }

    /// A pattern of bounded length, as `/ !q` needs.
    pub fn bounded(&self, rng: &mut Rng) -> Pattern {
        let leaf = self.leaf(rng);
        match rng.u32(..12) {
            0..2 => leaf.then(self.bounded(rng)),
            2..4 => leaf.or(self.bounded(rng)),
            4 => leaf.repeat(rng.u32(..3), Some(rng.u32(2..4))),
            5 => Pattern::Except(Box::new(leaf), Box::new(self.any(rng))),
            _ => leaf,
        }
    }

    fn nested(&self, rng: &mut Rng, depth: u32, forms: Forms) -> Pattern {
        if depth == 0 {
            return match forms == Forms::All && self.named > 0 && chance(rng, 20) {
                true => Pattern::Named(rng.usize(..self.named)),
                false => self.leaf(rng),
            };
        }
        let part = |rng: &mut Rng| {
            let depth = if chance(rng, 60) { depth - 1 } else { rng.u32(..depth) };
            Box::new(self.nested(rng, depth, forms))
        };
        let parts = |rng: &mut Rng| (0..rng.usize(2..=3)).map(|_| *part(rng)).collect();
        let last = if forms == Forms::All { 112 } else { 68 };
        match rng.u32(..last) {
            0..24 => Pattern::Sequence(parts(rng)),
            24..36 => Pattern::Either(parts(rng)),
            36..44 => part(rng).star(),
            44..53 => part(rng).plus(),
            53..56 => part(rng).optional(),
            56..62 => {
                let min = rng.u32(..4);
                part(rng).repeat(min, chance(rng, 70).then(|| min + rng.u32(..3)))
            }
            62..66 => Pattern::NoCase(part(rng)),
            66..68 => Pattern::ExactCase(Box::new(self.nested(rng, depth - 1, Forms::Regex))),
            68..80 => Pattern::Regex(Box::new(self.nested(rng, depth, Forms::Regex))),
            // Two arbitrary patterns seldom share a string, so give them the chance.
            80..83 => Pattern::Both(Box::new(self.class(rng).plus()), part(rng)),
            83..85 => Pattern::Both(part(rng), part(rng)),
            85..88 => Pattern::Except(Box::new(self.class(rng).plus()), part(rng)),
            88..91 => Pattern::Except(part(rng), part(rng)),
            91 => Pattern::Not(part(rng)),
            92..95 => Pattern::Sequence(vec![self.leaf(rng), Pattern::Not(part(rng)), self.leaf(rng)]),
            95..97 => Pattern::Until(part(rng)),
            97..100 => self.leaf(rng).then(Pattern::Until(part(rng))),
            _ => {
                let lazy = Pattern::Lazy(Box::new(self.class(rng)), rng.u32(..2), None);
                let mut parts = vec![self.ordered(rng, depth - 1), lazy];
                parts.extend(chance(rng, 75).then(|| self.ordered(rng, depth - 1)));
                Pattern::Regex(Box::new(Pattern::Sequence(parts)))
            }
        }
    }

    /// A part of a lazy regex. It is never empty, as the order of empty copies is the `regex` crate's own.
    pub fn ordered(&self, rng: &mut Rng, depth: u32) -> Pattern {
        let part = |rng: &mut Rng| self.ordered(rng, depth - 1);
        match if depth == 0 { 0 } else { rng.u32(..6) } {
            0 if rng.bool() => self.class(rng),
            0 => Pattern::Text((0..rng.usize(1..3)).map(|_| *pick(rng, &self.palette)).collect()),
            1 => part(rng).then(part(rng)),
            2 => part(rng).or(part(rng)),
            _ => {
                let (repeat, min) = (if rng.bool() { Pattern::Repeat } else { Pattern::Lazy }, rng.u32(..3));
                let repeat = repeat(Box::new(part(rng)), min, rng.bool().then(|| min + rng.u32(..3)));
                if min == 0 || rng.bool() { repeat.then(part(rng)) } else { repeat }
            }
        }
    }

    fn leaf(&self, rng: &mut Rng) -> Pattern {
        let length = *pick(rng, &[1, 1, 1, 1, 2, 2, 3, 4]);
        match rng.u32(..100) {
            0..2 => Pattern::text(""),
            2..12 if self.unit == Unit::Byte => Pattern::Bytes((0..length).map(|_| self.value(rng) as u8).collect()),
            2..62 => Pattern::Text((0..length).map(|_| *pick(rng, &self.palette)).collect()),
            _ => self.class(rng),
        }
    }

    fn class(&self, rng: &mut Rng) -> Pattern {
        use Property::*;
        let mut class = Class::of("", &[]);
        match rng.u32(..100) {
            0..5 => return Pattern::Class(class.negated()),
            5..10 => return Pattern::Class(Class::of("\n", &[]).negated()),
            10..15 => class.properties.push(*pick(rng, &[Space, Space, Digit, Word])),
            15..17 if self.unit == Unit::Char => {
                class.properties.push(*pick(rng, &[Letter, XidStart, XidContinue]));
            }
            _ => {}
        }
        let least = usize::from(class.properties.is_empty());
        for _ in 0..rng.usize(least..=3) {
            let one = self.value(rng);
            let other = if chance(rng, 25) { self.value(rng) } else { one };
            class.ranges.push((one.min(other), one.max(other)));
        }
        class.negated = chance(rng, 25);
        Pattern::Class(class)
    }

    /// A code point or byte of the palette.
    fn value(&self, rng: &mut Rng) -> u32 {
        let c = *pick(rng, &self.palette);
        match self.unit {
            Unit::Char => c.into(),
            Unit::Byte if chance(rng, 10) => *pick(rng, &[0, 0x7f, 0x80, 0xbf, 0xc3, 0xff]),
            Unit::Byte => (*pick(rng, c.encode_utf8(&mut [0; 4]).as_bytes())).into(),
        }
    }
}
