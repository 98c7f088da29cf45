//! One grammar of arithmetic, parsed with LALRPOP, chumsky and winnow, and into a rowan tree.

pub mod token;
pub mod with_chumsky;
pub mod with_lalrpop;
pub mod with_rowan;
pub mod with_winnow;

use std::ops::Range;

/// An expression. A name keeps its span, for the errors of later stages.
#[derive(Debug, PartialEq)]
pub enum Expr<'s> {
    Int(i64),
    Name(&'s str, Range<usize>),
    Binary(Box<Expr<'s>>, Operator, Box<Expr<'s>>),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
}

impl Expr<'_> {
    fn binary(left: Self, operator: Operator, right: Self) -> Self {
        Expr::Binary(Box::new(left), operator, Box::new(right))
    }
}

/// An error of the lexer or of a parser.
#[derive(Debug, PartialEq)]
pub struct Error {
    pub span: Range<usize>,
    pub message: String,
}

impl From<token::TokenError> for Error {
    fn from(error: token::TokenError) -> Self {
        Error { span: error.span(), message: error.cause().to_string() }
    }
}

impl Error {
    /// `found` is `None` at the end of the input.
    fn unexpected(span: Range<usize>, found: Option<token::Token>) -> Self {
        let found = found.map_or("end of input", |token| token.kind().name());
        Error { span, message: format!("unexpected {found}") }
    }

    /// The message with its line and column, then that line of `source` with the span marked.
    pub fn render(&self, source: &str) -> String {
        let before = &source[..self.span.start];
        let line_start = before.rfind('\n').map_or(0, |at| at + 1);
        let (line, column) = (before.matches('\n').count() + 1, before[line_start..].chars().count() + 1);
        let text = source[line_start..].lines().next().unwrap_or("");
        let marks = "^".repeat(source[self.span.clone()].chars().count().max(1));
        format!("{line}:{column}: {}\n{text}\n{}{marks}", self.message, " ".repeat(column - 1))
    }
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/parsers.md")]
struct Guide;
