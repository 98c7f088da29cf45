//! The digests of fields that no action makes: language.md, "Fields", and captures.md, "Fields".

use std::str::FromStr;

use lexgen_harness::code::{Value, combine};

use super::order::Groups;
use crate::model::{Field, Number, Slot};

/// `None` if a field fails to parse, which makes the whole token an error.
pub fn converted(field: Field, text: &[u8], groups: &Groups) -> Option<u32> {
    match field {
        Field::Parsed(number) => parsed(number, text),
        Field::Groups(slots) => {
            let digests = slots.into_iter().flatten().zip(groups).map(|(slot, &group)| filled(slot, group));
            Some(combine(&digests.collect::<Option<Vec<_>>>()?))
        }
        Field::None | Field::Text | Field::Seen => unreachable!("{field:?} is not converted"),
    }
}

fn filled(Slot { number, optional }: Slot, group: Option<&[u8]>) -> Option<u32> {
    let digest = match (group, number) {
        (None, _) => None,
        (Some(text), None) => Some(text.digest()),
        (Some(text), Some(number)) => Some(parsed(number, text)?),
    };
    Some(if optional { combine(digest.as_slice()) } else { digest.expect("no match leaves the group out") })
}

pub fn parsed(number: Number, text: &[u8]) -> Option<u32> {
    fn parse<T: FromStr + Value>(text: &[u8]) -> Option<u32> {
        Some(str::from_utf8(text).ok()?.parse::<T>().ok()?.digest())
    }
    match number {
        Number::U8 => parse::<u8>(text),
        Number::I8 => parse::<i8>(text),
        Number::U32 => parse::<u32>(text),
        Number::I64 => parse::<i64>(text),
        Number::U64 => parse::<u64>(text),
        Number::F32 => parse::<f32>(text),
        Number::F64 => parse::<f64>(text),
    }
}
