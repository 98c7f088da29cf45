//! Which token a `return` gives.

use std::collections::BTreeSet;

use super::macros::Macros;
use super::statements::operand;
use super::tokens::{Token, tokens, unparenthesised};
use super::value::Value;
use crate::import::flex::FlexFile;

#[derive(Debug, Clone, PartialEq)]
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

pub struct Returns<'t> {
    pub macros: Macros<'t>,
    /// The names that are not tokens, because their values change.
    variables: BTreeSet<&'t str>,
}

impl<'t> Returns<'t> {
    pub fn new(text: &'t [u8], file: &FlexFile) -> Self {
        let macros = Macros::new(text, &file.code);
        let mut variables = BTreeSet::from(["yytext", "yyleng", "yylineno", "yylval", "YY_START", "YYSTATE"]);
        for rule in file.rules().filter(|rule| !rule.shares_action) {
            let tokens = macros.expand(&tokens(text, rule.action.clone()));
            variables.extend(declared(&tokens).chain(assigned(&tokens)));
        }
        for span in &file.code {
            variables.extend(declared(&outside_brackets(tokens(text, span.clone()))));
        }
        Returns { macros, variables }
    }

    /// The constant that a `return` or `yyterminate` statement gives.
    pub fn constant(&self, statement: &[Token]) -> Option<Value> {
        if statement[0].is("yyterminate") {
            return Some(Value::End);
        }
        let is_variable = |value: &Value| matches!(value, Value::Name(name) if self.variables.contains(&name[..]));
        Value::of(operand(statement)).filter(|value| !is_variable(value))
    }

    /// The best name for what a `return` or `yyterminate` statement gives.
    pub fn given_by(&self, statement: &[Token]) -> Gives {
        let expression = unparenthesised(operand(statement));
        if let Some(value) = self.constant(statement).or_else(|| Value::built_by(expression)) {
            return Gives::Token(value);
        }
        // Parentheses and a cast make no difference.
        let cast: [&[u8]; 5] = [b"(", b")", b"unsigned", b"char", b"int"];
        let texts = expression.iter().map(|token| token.text).filter(|text| !cast.contains(text));
        match texts.collect::<Vec<_>>()[..] {
            [b"*", b"yytext"] | [b"yytext", b"[", b"0", b"]"] => Gives::FirstChar,
            _ => Gives::Unknown,
        }
    }

    /// What the returns in nested statements and in macros give, if there are any.
    pub fn given_within(&self, tokens: &[Token]) -> Option<Gives> {
        let returns = |token: &Token| token.is("return") || self.macros.hidden_in(token).any(|word| word == "return");
        let each = tokens.split_inclusive(|token| token.is(";")).filter_map(|statement| {
            let statement = &statement[statement.iter().position(returns)?..];
            Some(if statement[0].is("return") {
                self.given_by(statement)
            } else {
                Value::built_by(statement).map_or(Gives::Unknown, Gives::Token)
            })
        });
        // A nested `return 0` is the way out on an error, not what the rule is for.
        let tokens = each.filter(|gives| *gives != Gives::Token(Value::End));
        tokens.reduce(|all, next| if all == next { all } else { Gives::Unknown })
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
