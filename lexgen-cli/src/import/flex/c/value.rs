//! What follows `return`.

use super::expression::integer;
use super::tokens::{Token, unparenthesised};
use crate::import::flex::read::unescape;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    /// `NUMBER`, or `Parser::NUMBER`.
    Name(String),
    Char(u8),
    /// Never 0, which ends the scan.
    Number(i64),
    /// `0`, `YY_NULL` or `yyterminate()`.
    End,
}

impl Value {
    /// The value of an expression that is plainly a constant.
    pub fn of(expression: &[Token]) -> Option<Self> {
        match unparenthesised(expression) {
            [word] if word.is("YY_NULL") => Some(Value::End),
            [minus, digits] if minus.is("-") => Value::number(digits, -1),
            [char] if char.text[0] == b'\'' => {
                let inside = char.text[1..].strip_suffix(b"'")?;
                unescape(inside).map(|byte| if byte == 0 { Value::End } else { Value::Char(byte) })
            }
            [digits] if digits.text[0].is_ascii_digit() => Value::number(digits, 1),
            path => last_segment(path).map(|name| Value::Name(name.to_owned())),
        }
    }

    /// The token that a call seems to build: `Parser::make_NUMBER(…)` or `TOKEN(NUMBER, …)`.
    pub fn built_by(call: &[Token]) -> Option<Self> {
        let (callee, arguments) = call.split_at(call.iter().position(|token| token.is("("))?);
        if let Some(name) = last_segment(callee)?.strip_prefix("make_")
            && name.contains(|c: char| c.is_ascii_uppercase())
        {
            return Some(Value::Name(name.to_owned()));
        }
        let first = arguments[1..].split(|token| token.is(",") || token.is(")")).next()?;
        Value::of(first).filter(|value| match value {
            Value::Name(name) => is_constant_name(name),
            Value::Char(_) => true,
            Value::Number(_) | Value::End => false,
        })
    }

    fn number(digits: &Token, sign: i64) -> Option<Self> {
        Some(match integer(digits.as_str())? {
            0 => Value::End,
            number => Value::Number(sign * i64::from(number)),
        })
    }
}

/// The `C` of `A::B::C`.
fn last_segment<'t>(path: &[Token<'t>]) -> Option<&'t str> {
    let is_path =
        path.rchunks(2).all(|pair| pair[pair.len() - 1].word().is_some() && (pair.len() == 1 || pair[0].is("::")));
    path.last()?.word().filter(|_| is_path)
}

fn is_constant_name(name: &str) -> bool {
    name.contains(|c: char| c.is_ascii_uppercase()) && !name.contains(|c: char| c.is_ascii_lowercase())
}
