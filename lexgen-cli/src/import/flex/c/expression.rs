//! The few shapes of C expression that a translation reads. An expression is the texts of its tokens.

use super::tokens::split_at_commas;

/// How many bytes of a match are meant.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Length {
    Fixed(usize),
    /// `yyleng` less this many.
    AllBut(usize),
}

/// An expression that nests deeper is none of these shapes.
const MAX_DEPTH: usize = 16;

const TYPE_WORDS: [&str; 11] =
    ["const", "char", "int", "long", "unsigned", "double", "size_t", "yy_size_t", "std", "::", "*"];

pub struct Call<'a> {
    /// With its path, and any template arguments.
    pub callee: &'a [&'a str],
    pub arguments: Vec<&'a [&'a str]>,
}

impl<'a> Call<'a> {
    /// `expression` as `callee(…)` or `callee{…}`.
    pub fn of(expression: &'a [&'a str]) -> Option<Self> {
        let open = expression.iter().position(|&text| text == "(" || text == "{").filter(|&open| open > 0)?;
        let inside = enclosed(&expression[open..])?;
        let arguments = if inside.is_empty() { Vec::new() } else { split_at_commas(inside, |text| *text).collect() };
        Some(Call { callee: &expression[..open], arguments })
    }

    /// The callee's text, without `std::`.
    pub fn name(&self) -> String {
        self.callee.join(" ").replace("std :: ", "")
    }
}

/// What is inside a pair of brackets around all of `expression`.
fn enclosed<'a>(expression: &'a [&'a str]) -> Option<&'a [&'a str]> {
    let (["(", inside @ .., ")"] | ["{", inside @ .., "}"]) = expression else { return None };
    let mut depth = 0;
    let is_balanced = inside.iter().all(|&text| {
        depth += i32::from(text == "(" || text == "{") - i32::from(text == ")" || text == "}");
        depth >= 0
    });
    is_balanced.then_some(inside)
}

/// Without the brackets around all of it.
pub fn bare<'a>(expression: &'a [&'a str]) -> &'a [&'a str] {
    std::iter::successors(Some(expression), |outer| enclosed(outer)).take(MAX_DEPTH).last().unwrap_or(expression)
}

/// The type of the cast that `expression` starts with, and what follows it.
pub fn cast<'a>(expression: &'a [&'a str]) -> Option<(&'a [&'a str], &'a [&'a str])> {
    let (rest, close) = match expression {
        ["(", rest @ ..] => (rest, ")"),
        ["static_cast", "<", rest @ ..] => (rest, ">"),
        _ => return None,
    };
    let (name, rest) = rest.split_at(rest.iter().take_while(|text| TYPE_WORDS.contains(text)).count());
    Some((name, rest.strip_prefix(&[close]).filter(|_| !name.is_empty())?))
}

/// The value of an integer literal with no suffix.
pub fn integer(literal: &str) -> Option<u32> {
    let (digits, radix) = match literal.strip_prefix("0x").or(literal.strip_prefix("0X")) {
        Some(hex) => (hex, 16),
        None => (literal, if literal.starts_with('0') { 8 } else { 10 }),
    };
    u32::from_str_radix(digits, radix).ok()
}

/// A sum of numbers, lengths of literal strings and `yyleng`.
pub fn length(expression: &[&str]) -> Option<Length> {
    match sum(expression, 0)? {
        (0, fixed) => usize::try_from(fixed).ok().map(Length::Fixed),
        (1, less) => usize::try_from(-less).ok().map(Length::AllBut),
        _ => None,
    }
}

/// The `a` and `b` of `a * yyleng + b`.
fn sum(expression: &[&str], depth: usize) -> Option<(i64, i64)> {
    let expression = Some(bare(expression)).filter(|_| depth < MAX_DEPTH)?;
    let mut open = 0;
    let operator = expression.iter().rposition(|&text| {
        open += i32::from(text == ")") - i32::from(text == "(");
        open == 0 && (text == "+" || text == "-")
    });
    if let Some(at) = operator {
        let (left, right) = (sum(&expression[..at], depth + 1)?, sum(&expression[at + 1..], depth + 1)?);
        let sign = if expression[at] == "+" { 1 } else { -1 };
        return Some((left.0 + sign * right.0, left.1 + sign * right.1));
    }
    let plain = |string: &str| {
        let inside = string.strip_prefix('"')?.strip_suffix('"')?;
        i64::try_from(inside.len()).ok().filter(|&length| length > 0 && !inside.contains('\\'))
    };
    match expression.strip_prefix(&["std", "::"]).unwrap_or(expression) {
        ["yyleng"] => Some((1, 0)),
        [number] => Some((0, integer(number)?.into())),
        ["strlen", "(", string, ")"] => Some((0, plain(string)?)),
        ["sizeof", "(", string, ")"] => Some((0, plain(string)? + 1)),
        other => sum(cast(other).filter(|(name, _)| !name.contains(&"char"))?.1, depth + 1),
    }
}

/// The `n` of a pointer `yytext + n`.
pub fn text_offset(expression: &[&str]) -> Option<usize> {
    let expression = bare(expression);
    let uncast = cast(expression).filter(|(name, _)| name.ends_with(&["char", "*"]));
    match uncast.map_or(expression, |(_, rest)| bare(rest)) {
        ["yytext"] => Some(0),
        ["yytext", "+", offset @ ..] | ["&", "yytext", "[", offset @ .., "]"] => match length(offset)? {
            Length::Fixed(offset) => Some(offset),
            Length::AllBut(_) => None,
        },
        _ => None,
    }
}

/// The `n` of a byte `yytext[n]`.
pub fn text_index(expression: &[&str]) -> Option<usize> {
    let mut expression = bare(expression);
    while let Some((["char" | "int" | "unsigned"] | ["unsigned", "char" | "int"], rest)) = cast(expression) {
        expression = bare(rest);
    }
    match expression {
        ["*", pointer @ ..] if bare(pointer) == ["yytext"] => Some(0),
        ["yytext", "[", index, "]"] => usize::try_from(integer(index)?).ok(),
        _ => None,
    }
}
