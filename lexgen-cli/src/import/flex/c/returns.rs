//! Which token a `return` gives.

use std::collections::BTreeSet;

use super::conversion::{Conversion, is_value_place};
use super::expression::{Call, bare, text_index};
use super::positions::is_location;
use super::program::Program;
use super::statements::operand;
use super::tokens::{Token, texts, unparenthesised};
use super::value::Value;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gives {
    Nothing,
    /// Nothing, and `yymore` keeps the text.
    More,
    Token(Value),
    /// `return yytext[0]`.
    FirstChar,
    /// A token that only running the C would tell.
    Unknown,
}

/// What a `return` is known to do.
pub struct Returned {
    pub gives: Gives,
    /// The value that a constructor puts in the token.
    pub value: Option<Conversion>,
    /// Whether that is all. Otherwise `gives` is only the best name for the token.
    pub is_exact: bool,
}

pub struct Returns<'p, 't> {
    program: &'p Program<'t>,
    /// The names that are not tokens, because their values change.
    variables: BTreeSet<&'t str>,
}

impl<'p, 't> Returns<'p, 't> {
    pub fn new(program: &'p Program<'t>) -> Self {
        let mut variables = BTreeSet::from(["yytext", "yyleng", "yylineno", "yylval", "YY_START", "YYSTATE"]);
        for rule in program.file.rules().filter(|rule| !rule.shares_action) {
            let tokens = program.macros.expand(&program.written(&rule.action));
            variables.extend(declared(&tokens).chain(assigned(&tokens)));
        }
        variables.extend(declared(&outside_brackets(program.code.clone())));
        variables.extend(program.function_bodies().flat_map(assigned));
        Returns { program, variables }
    }

    /// Reads a `return` or `yyterminate` statement.
    pub fn read(&self, statement: &[Token<'t>]) -> Returned {
        let exactly = |gives, value| Returned { gives, value, is_exact: true };
        if statement[0].is("yyterminate") {
            return exactly(Gives::Token(Value::End), None);
        }
        let written = unparenthesised(operand(statement));
        let expanded = self.program.macros.expand_all(written, |_| false);
        // A macro that is a number names a token, and one that calls or chooses computes it.
        let computes = |token: &Token| token.is("yytext") || token.is("?");
        let is_computed = expanded.iter().any(computes)
            || expanded.windows(2).any(|pair| pair[0].word().is_some() && pair[1].is("("));
        let constant = self.constant(written).filter(|_| !is_computed).or_else(|| {
            // In `TOKEN(IF)` the macro may make the name, or store it in `yylval` too.
            let expanded = unparenthesised(&expanded);
            let stored =
                expanded.iter().position(|token| token.is("=")).filter(|&at| is_value_place(&texts(&expanded[..at])));
            let value = self.constant(&expanded[stored.map_or(0, |at| at + 1)..]);
            value.filter(|value| matches!(value, Value::Name(_) | Value::Char(_)))
        });
        if let Some(value) = constant {
            return exactly(Gives::Token(value), None);
        }
        if text_index(&texts(&expanded)) == Some(0) {
            return exactly(Gives::FirstChar, None);
        }
        match (self.constructed(&expanded), self.constant(written).or_else(|| Value::built_by(written))) {
            (Some((token, value)), _) => exactly(Gives::Token(token), value),
            (None, token) => {
                Returned { gives: token.map_or(Gives::Unknown, Gives::Token), value: None, is_exact: false }
            }
        }
    }

    fn constant(&self, expression: &[Token]) -> Option<Value> {
        let is_variable = |value: &Value| matches!(value, Value::Name(name) if self.variables.contains(&name[..]));
        Value::of(expression).filter(|value| !is_variable(value))
    }

    /// Bison's `parser::make_NAME(value, location)`, where either argument may be missing.
    fn constructed(&self, expression: &[Token]) -> Option<(Value, Option<Conversion>)> {
        let expression = texts(expression);
        let call = Call::of(bare(&expression))?;
        let [path @ .., "::", function] = call.callee else { return None };
        let name = function.strip_prefix("make_").filter(|name| name.contains(|c: char| c.is_ascii_uppercase()))?;
        let is_name = |text: &&str| text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        if !path.iter().all(|text| is_name(text) || *text == "::") || !self.program.definitions(function).is_empty() {
            return None;
        }
        let is_place = |argument: &[&str]| {
            argument.iter().all(|text| is_name(text) || ["*", ".", "->"].contains(text))
                && argument.last().is_some_and(|name| is_location(name))
        };
        let value = match call.arguments[..] {
            [] => None,
            [location] if is_place(location) => None,
            [value] => Some(Conversion::of(value)?),
            [value, location] if is_place(location) => Some(Conversion::of(value)?),
            _ => return None,
        };
        Some((Value::Name(name.to_owned()), value))
    }
}

/// The names that follow `int`, unless it is `const`.
fn declared<'t>(tokens: &[Token<'t>]) -> impl Iterator<Item = &'t str> {
    let runs =
        tokens.split(|token| token.is(";")).filter(|run| !run.iter().any(|t| t.is("const") || t.is("constexpr")));
    runs.flat_map(|run| run.windows(2)).filter(|pair| pair[0].is("int")).filter_map(|pair| pair[1].word())
}

/// The names before a `=`. A member is none: bison names those of `yylval` after their tokens.
fn assigned<'t>(tokens: &[Token<'t>]) -> impl Iterator<Item = &'t str> {
    tokens.split_inclusive(|token| token.is("=")).filter_map(|run| match run {
        [.., access, _, _] if access.is(".") || access.is("->") => None,
        [.., name, equals] if equals.is("=") => name.word(),
        _ => None,
    })
}

/// Leaves out parameters, members and the bodies of functions.
fn outside_brackets(mut tokens: Vec<Token>) -> Vec<Token> {
    let mut depth = 0;
    tokens.retain(|token| {
        depth += i32::from(token.is("(") || token.is("{")) - i32::from(token.is(")") || token.is("}"));
        depth == 0
    });
    tokens
}
