//! Which token a `return` gives.

use std::collections::BTreeSet;

use super::action::Gives;
use super::macros::Macros;
use super::statements::operand;
use super::tokens::{Token, unparenthesised};
use super::value::Value;

pub struct Returns<'t> {
    pub macros: Macros<'t>,
    /// The names that some action assigns or declares, which are therefore not tokens.
    pub variables: BTreeSet<&'t str>,
}

impl Returns<'_> {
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
