//! The type of each token's field, on which all of its rules must agree.

use std::collections::BTreeMap;

use super::rule::Translated;
use crate::import::flex::c::{Conversion, Gives, IntegerType};
use crate::import::flex::text::Note;

#[derive(Clone, Copy, PartialEq)]
pub enum FieldType {
    Text,
    Byte,
    Integer(IntegerType),
    Float,
    Bool,
}

#[derive(Clone, Copy)]
pub struct Field {
    pub kind: FieldType,
    /// Whether some rule gives the token with no value.
    pub is_optional: bool,
}

pub type Fields = BTreeMap<Gives, Field>;

impl FieldType {
    pub fn of(value: Conversion) -> Self {
        match value {
            Conversion::Text { .. } => FieldType::Text,
            Conversion::Byte { .. } | Conversion::Char(_) => FieldType::Byte,
            Conversion::Integer { cast, .. } => FieldType::Integer(cast),
            Conversion::Digit { .. } | Conversion::Number(_) => FieldType::Integer(IntegerType::I32),
            Conversion::Float { .. } => FieldType::Float,
            Conversion::Bool(_) => FieldType::Bool,
        }
    }

    /// A type that holds the values of both.
    fn or(self, other: Self) -> Option<Self> {
        use {FieldType::*, IntegerType::*};
        match (self, other) {
            _ if self == other => Some(self),
            (Byte, Integer(wider)) | (Integer(wider), Byte) => Some(Integer(wider)),
            (Integer(I32 | I64), Integer(I32 | I64)) => Some(Integer(I64)),
            _ => None,
        }
    }
}

/// Takes the values off the rules of a token that no one type suits.
pub fn fields(rules: &mut [Translated]) -> Fields {
    let mut kinds: BTreeMap<Gives, Option<FieldType>> = BTreeMap::new();
    for output in rules.iter().flat_map(|rule| &rule.outputs) {
        if let Some(kind) = output.effects.value.map(FieldType::of) {
            let known = kinds.entry(output.gives.clone()).or_insert(Some(kind));
            *known = known.and_then(|known| known.or(kind));
        }
    }
    let agreed = kinds.into_iter().filter_map(|(gives, kind)| Some((gives, Field { kind: kind?, is_optional: false })));
    let mut fields: Fields = agreed.collect();
    for Translated { rule, action, outputs } in rules {
        for output in outputs {
            if let Some(field) = fields.get_mut(&output.gives) {
                field.is_optional |= output.effects.value.is_none();
            } else if output.effects.value.take().is_some() {
                action.is_whole = false;
                action.notes.push(Note::new(rule.offset, "the rules of this token give it values of different types"));
            }
        }
    }
    fields
}
