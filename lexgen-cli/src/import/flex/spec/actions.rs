//! What follows a rule's pattern: its mode change and its Rust action.

use std::collections::BTreeSet;

use crate::import::flex::c::{Change, Conversion, Effects, IntegerType, Length, Reader};
use crate::import::flex::translate::{Field, FieldType};

/// A function that actions call, which the spec has to hold.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Helper {
    Atoi,
    Strtol,
    Strtoul,
    LeadingInteger,
    Strtod,
}

impl Helper {
    pub fn source(self) -> &'static str {
        match self {
            Helper::Atoi => include_str!("helpers/atoi.rs"),
            Helper::Strtol => include_str!("helpers/strtol.rs"),
            Helper::Strtoul => include_str!("helpers/strtoul.rs"),
            Helper::LeadingInteger => include_str!("helpers/leading_integer.rs"),
            Helper::Strtod => include_str!("helpers/strtod.rs"),
        }
    }
}

pub struct ActionWriter<'a> {
    pub modes: &'a [String],
    pub helpers: BTreeSet<Helper>,
}

impl ActionWriter<'_> {
    /// From after the pattern to the `;`.
    pub fn tail(&mut self, effects: &Effects, field: Option<Field>) -> String {
        let mut statements = Vec::new();
        let change = match effects.changes[..] {
            [Change::Goto(target)] => format!(" -> goto {}", self.modes[target.0]),
            [Change::Push(target)] => format!(" -> push {}", self.modes[target.0]),
            [Change::Pop] => " -> pop".into(),
            ref several => {
                statements.extend(several.iter().map(|&change| self.call(change)));
                String::new()
            }
        };
        let mut value = field.map(|field| self.field(effects.value, field));
        if let Some(keep) = effects.keep {
            if let Some(value) = value.as_mut().filter(|_| effects.is_value_first) {
                statements.push(format!("let value = {}", std::mem::replace(value, "value".into())));
            }
            statements.push(match keep {
                Length::Fixed(count) => format!("lex.keep({count})"),
                Length::AllBut(count) => format!("lex.keep(lex.text().len() - {count})"),
            });
        }
        let body = match (&statements[..], value) {
            ([], None) => return change + ";",
            ([], Some(value)) if value == "lex.text()" => return change + ";",
            ([], Some(value)) => value,
            ([only], None) => only.clone(),
            (_, None) => format!("{{ {}; }}", statements.join("; ")),
            (_, Some(value)) => format!("{{ {}; {value} }}", statements.join("; ")),
        };
        format!("{change} => |{}| {body};", if body.contains("lex.") { "lex" } else { "_" })
    }

    fn call(&self, change: Change) -> String {
        match change {
            Change::Goto(target) => format!("lex.set_mode(TokenMode::{})", self.modes[target.0]),
            Change::Push(target) => format!("lex.push_mode(TokenMode::{})?", self.modes[target.0]),
            Change::Pop => "lex.pop_mode()?".into(),
        }
    }

    fn field(&mut self, value: Option<Conversion>, field: Field) -> String {
        let Some(value) = value else { return "None".into() };
        let mut expression = self.conversion(value);
        if FieldType::of(value) != field.kind && !matches!(value, Conversion::Number(_)) {
            expression = format!("{}::from({expression})", plain_type(field.kind));
        }
        if field.is_optional { format!("Some({expression})") } else { expression }
    }

    fn conversion(&mut self, value: Conversion) -> String {
        match value {
            Conversion::Text { front, back, .. } => text(front, back),
            Conversion::Byte { index } => format!("lex.text()[{index}]"),
            Conversion::Digit { index, zero } => {
                format!("i32::from(lex.text()[{index}]) - i32::from(b'{}')", zero.escape_ascii())
            }
            Conversion::Integer { front, base, reader, cast } => self.integer(&text(front, 0), base, reader, cast),
            Conversion::Float { front } => {
                self.helpers.insert(Helper::Strtod);
                format!("strtod({})", text(front, 0))
            }
            Conversion::Number(number) => number.to_string(),
            Conversion::Char(byte) => format!("b'{}'", byte.escape_ascii()),
            Conversion::Bool(truth) => truth.to_string(),
        }
    }

    fn integer(&mut self, text: &str, base: u32, reader: Reader, cast: IntegerType) -> String {
        let narrowed = if cast == IntegerType::I32 { " as i32" } else { "" };
        let (helpers, expression): (&[Helper], _) = match (reader, cast, base) {
            (Reader::Strtol, IntegerType::I32, 10) => (&[Helper::Atoi, Helper::Strtol], format!("atoi({text})")),
            (Reader::Strtol, ..) => (&[Helper::Strtol], format!("strtol({text}, {base}){narrowed}")),
            (Reader::Strtoul, ..) => (&[Helper::Strtoul], format!("strtoul({text}, {base}){narrowed}")),
            (Reader::Checked, ..) => {
                (&[], format!("{}::try_from(leading_integer({text}, {base}))?", plain_type(FieldType::Integer(cast))))
            }
        };
        self.helpers.extend(helpers.iter().chain([&Helper::LeadingInteger]));
        expression
    }
}

fn text(front: usize, back: usize) -> String {
    let start = if front == 0 { String::new() } else { front.to_string() };
    match (front, back) {
        (0, 0) => "lex.text()".into(),
        (_, 0) => format!("&lex.text()[{start}..]"),
        _ => format!("&lex.text()[{start}..lex.text().len() - {back}]"),
    }
}

pub fn field_type(field: Field) -> String {
    let plain = plain_type(field.kind);
    if field.is_optional { format!("Option<{plain}>") } else { plain.into() }
}

fn plain_type(kind: FieldType) -> &'static str {
    match kind {
        FieldType::Text => "&'s [u8]",
        FieldType::Byte => "u8",
        FieldType::Integer(IntegerType::I32) => "i32",
        FieldType::Integer(IntegerType::I64) => "i64",
        FieldType::Integer(IntegerType::U64) => "u64",
        FieldType::Float => "f64",
        FieldType::Bool => "bool",
    }
}
