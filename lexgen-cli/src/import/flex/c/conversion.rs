//! The usual ways to turn `yytext` into a token's value.

use super::expression::{Call, Length, bare, cast, integer, length, text_index, text_offset};
use super::interface::is_semantic_value;
use super::positions::mentions_position;
use crate::import::flex::read::unescape;

/// `front` and `back` count the bytes left out at each end of the text.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Conversion {
    /// With no `is_copy`, the value points into flex's buffer, and sees later changes to it.
    Text {
        front: usize,
        back: usize,
        is_copy: bool,
    },
    /// `yytext[index]`.
    Byte {
        index: usize,
    },
    /// `yytext[index] - zero`.
    Digit {
        index: usize,
        zero: u8,
    },
    /// A `base` of 0 is found from the text. `cast` is the type that the result is given.
    Integer {
        front: usize,
        base: u32,
        reader: Reader,
        cast: IntegerType,
    },
    Float {
        front: usize,
    },
    Number(i32),
    Char(u8),
    Bool(bool),
}

/// What a C function does with a number that is too large.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Reader {
    Strtol,
    Strtoul,
    /// `std::stoi` and the like throw.
    Checked,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum IntegerType {
    I32,
    I64,
    U64,
}

/// Functions that take a C string, or with a length any bytes, and only copy them.
const COPIES: [&str; 18] = [
    "strdup",
    "_strdup",
    "xstrdup",
    "estrdup",
    "pstrdup",
    "g_strdup",
    "strndup",
    "xstrndup",
    "estrndup",
    "pnstrdup",
    "g_strndup",
    "string",
    "new string",
    "make_unique < string >",
    "make_shared < string >",
    "QString",
    "new QString",
    "QByteArray",
];

impl Conversion {
    /// What a statement, without its `;`, stores in `yylval`.
    pub fn stored_by(statement: &[&str]) -> Option<Self> {
        if let Some(equals) = statement.iter().position(|&text| text == "=") {
            return Conversion::of(&statement[equals + 1..]).filter(|_| is_value_place(&statement[..equals]));
        }
        let call = Call::of(statement)?;
        match (call.callee, &call.arguments[..]) {
            // Bison's variants, whose type may be any class: only a string is known to keep text as it is.
            ([place, "." | "->", "emplace" | "build", kind @ ..], arguments) if is_semantic_value(place) => {
                let is_string = kind.concat().to_lowercase().contains("string");
                match (Conversion::copy_of(arguments), arguments) {
                    (Some(text), _) => is_string.then_some(text),
                    (None, [only]) => Conversion::of(only),
                    _ => None,
                }
            }
            (["strcpy"], [place, text]) if is_value_place(place) => Conversion::copy_of(&[text]),
            (["sscanf"], [text, [format], ["&", place @ ..]]) if is_value_place(place) => {
                let (name, base) = match *format {
                    r#""%d""# => ("atoi", None),
                    r#""%ld""# | r#""%lld""# => ("atol", None),
                    r#""%lx""# => ("strtoul", Some(16)),
                    r#""%lo""# => ("strtoul", Some(8)),
                    r#""%lf""# | r#""%lg""# => ("atof", None),
                    _ => return None,
                };
                Conversion::of_number(name, text_offset(text)?, base)
            }
            _ => None,
        }
    }

    /// The value of an expression.
    pub fn of(expression: &[&str]) -> Option<Self> {
        let expression = bare(expression);
        let Some((name, operand)) = cast(expression).filter(|_| text_index(expression).is_none()) else {
            return Conversion::of_uncast(expression);
        };
        Conversion::of_uncast(bare(operand))?.cast_to(name)
    }

    /// The value as the C type `name`, where that loses nothing that a spec cannot lose too.
    pub fn cast_to(self, name: &[&str]) -> Option<Self> {
        match (self, name) {
            (_, ["auto"] | ["const", "auto"])
            | (Conversion::Text { .. }, [.., "char", "*"])
            | (Conversion::Float { .. }, ["double"]) => Some(self),
            (Conversion::Text { front, back, .. }, [.., last]) if last.starts_with("string") => {
                Some(Conversion::Text { front, back, is_copy: true })
            }
            (Conversion::Integer { front, base, reader: reader @ (Reader::Strtol | Reader::Strtoul), .. }, ["int"]) => {
                Some(Conversion::Integer { front, base, reader, cast: IntegerType::I32 })
            }
            (Conversion::Integer { cast: IntegerType::I64, .. }, ["long"] | ["long", "long"]) => Some(self),
            _ => None,
        }
    }

    fn of_uncast(expression: &[&str]) -> Option<Self> {
        let constant = |literal: &str| i32::try_from(integer(literal)?).ok();
        if let Some(front) = text_offset(expression) {
            return Some(Conversion::Text { front, back: 0, is_copy: false });
        }
        if let Some(index) = text_index(expression) {
            return Some(Conversion::Byte { index });
        }
        match *expression {
            [word @ ("true" | "false")] => return Some(Conversion::Bool(word == "true")),
            [literal] => return character(literal).map(Conversion::Char).or(constant(literal).map(Conversion::Number)),
            ["-", literal] => return Some(Conversion::Number(-constant(literal)?)),
            [ref byte @ .., "-", zero] => {
                return Some(Conversion::Digit { index: text_index(byte)?, zero: character(zero)? });
            }
            _ => {}
        }
        let call = Call::of(expression)?;
        let name = call.name();
        if COPIES.contains(&&name[..]) {
            return Conversion::copy_of(&call.arguments);
        }
        let (text, base) = match call.arguments[..] {
            [text] => (text, None),
            [text, end] if is_null_pointer(end) => (text, None),
            [text, end, [base]] if is_null_pointer(end) => {
                (text, Some(integer(base).filter(|&base| base != 1 && base <= 36)?))
            }
            _ => return None,
        };
        Conversion::of_number(&name, text_offset(text)?, base)
    }

    /// The arguments `yytext + front`, or `yytext + front, yyleng - n`.
    fn copy_of(arguments: &[&[&str]]) -> Option<Self> {
        let front = text_offset(arguments.first()?)?;
        let back = match arguments[1..] {
            [] => 0,
            [count] => match length(count)? {
                Length::AllBut(less) => less.checked_sub(front)?,
                Length::Fixed(_) => return None,
            },
            _ => return None,
        };
        Some(Conversion::Text { front, back, is_copy: true })
    }

    fn of_number(function: &str, front: usize, base: Option<u32>) -> Option<Self> {
        let (reader, cast) = match function {
            "atof" | "strtod" | "stod" => return Some(Conversion::Float { front }),
            "atoi" => (Reader::Strtol, IntegerType::I32),
            "atol" | "atoll" | "strtol" | "strtoll" => (Reader::Strtol, IntegerType::I64),
            "strtoul" | "strtoull" => (Reader::Strtoul, IntegerType::U64),
            "stoi" => (Reader::Checked, IntegerType::I32),
            "stol" | "stoll" => (Reader::Checked, IntegerType::I64),
            _ => return None,
        };
        Some(Conversion::Integer { front, base: base.unwrap_or(10), reader, cast })
    }

    /// How long the text must be for the C to stay inside it, or `None` if it is not read.
    pub fn needs(self) -> Option<usize> {
        match self {
            Conversion::Text { front, back, .. } => Some(front + back),
            Conversion::Byte { index } | Conversion::Digit { index, .. } => Some(index + 1),
            Conversion::Integer { front, .. } | Conversion::Float { front } => Some(front),
            Conversion::Number(_) | Conversion::Char(_) | Conversion::Bool(_) => None,
        }
    }
}

fn is_null_pointer(argument: &[&str]) -> bool {
    matches!(cast(argument).map_or(argument, |(_, rest)| rest), ["NULL" | "nullptr" | "0"])
}

fn character(literal: &str) -> Option<u8> {
    unescape(literal.strip_prefix('\'')?.strip_suffix('\'')?.as_bytes()).filter(u8::is_ascii)
}

/// `yylval`, `*yylval`, or a member of it that is not the token's position.
pub fn is_value_place(place: &[&str]) -> bool {
    let mut names = place.iter().filter(|text| !["*", "(", ")", ".", "->"].contains(text));
    let is_member = |name: &&str| name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
    let is_call = place.windows(2).any(|pair| is_member(&pair[0]) && pair[1] == "(");
    !is_call
        && names.next().is_some_and(|name| is_semantic_value(name))
        && names.all(|name| is_member(name) && !mentions_position(name))
}
