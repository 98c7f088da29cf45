//! What an action does to the scan.
//!
//! Only the statements at an action's top level are carried over. One under an `if`, a loop or an
//! `#ifdef` may not run, so it is left to port.

use super::returns::{Gives, Returns};
use super::statements::{arguments, is_jump, operand, statements};
use super::tokens::{Token, tokens, unparenthesised};
use super::uses::uses_of_flex;
use crate::import::flex::{ConditionId, FlexFile, INITIAL, Rule};
use crate::import::text::Note;

pub struct Action {
    pub gives: Gives,
    pub change: Option<Change>,
    /// Whether `gives` and `change` are all that the C does.
    pub is_whole: bool,
    pub notes: Vec<Note>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Change {
    Goto(ConditionId),
    Push(ConditionId),
    Pop,
}

impl Change {
    /// The one change that does the same as this and then `next`, if there is one.
    fn then(self, next: Change) -> Option<Change> {
        match (self, next) {
            (Change::Goto(_), Change::Goto(_) | Change::Pop) => Some(next),
            (Change::Push(_), Change::Goto(target)) => Some(Change::Push(target)),
            (Change::Pop, Change::Push(target)) => Some(Change::Goto(target)),
            _ => None,
        }
    }
}

/// The action of each rule, in order.
pub fn actions(text: &[u8], file: &FlexFile) -> Vec<Action> {
    let returns = Returns::new(text, file);
    file.rules().map(|rule| Action::of(rule, text, file, &returns)).collect()
}

impl Action {
    fn of(rule: &Rule, text: &[u8], file: &FlexFile, returns: &Returns) -> Self {
        let written = tokens(text, rule.action.clone());
        let all = returns.macros.expand(&written);
        let mut change: Option<Change> = None;
        let mut yymore = None;
        let mut returned = None;
        // The statements that are not carried over.
        let mut rest: Vec<Token> = Vec::new();

        let mut statements = statements(&all, text).into_iter();
        for (statement, is_certain) in statements.by_ref() {
            let combined =
                mode_change(statement, file).and_then(|next| change.map_or(Some(next), |first| first.then(next)));
            let first = statement[0];
            if !is_certain {
                rest.extend(statement);
            } else if combined.is_some() {
                change = combined;
            } else if first.is("yymore") && arguments(statement).is_some_and(<[_]>::is_empty) {
                yymore = Some(statement);
            } else if is_jump(&first) {
                break;
            } else if first.is("return") || first.is("yyterminate") {
                if returns.constant(statement).is_none() {
                    rest.extend(statement);
                }
                returned = Some(returns.given_by(statement));
                break;
            } else {
                rest.extend(statement);
            }
        }
        // A `goto` may still reach what follows.
        rest.extend(statements.flat_map(|(statement, _)| statement).filter(|token| !is_jump(token) && !token.is(";")));

        let gives = match (returned.or_else(|| returns.given_within(&rest)), yymore) {
            (None, None) => Gives::Nothing,
            (None, Some(_)) => Gives::More,
            (Some(gives), yymore) => {
                rest.extend(yymore.into_iter().flatten());
                gives
            }
        };
        // A macro's argument may name the token where its body does not.
        let gives = if gives == Gives::Unknown { returns.given_within(&written).unwrap_or(gives) } else { gives };
        Action { gives, change, is_whole: rest.is_empty(), notes: uses_of_flex(&rest, &returns.macros) }
    }
}

fn mode_change(statement: &[Token], file: &FlexFile) -> Option<Change> {
    let condition = |expression: &[Token]| match unparenthesised(expression) {
        [zero] if zero.is("0") => Some(INITIAL),
        [name] => file.condition(name.text),
        _ => None,
    };
    // A reentrant scanner passes itself as a further argument.
    match statement[0].word()? {
        "BEGIN" => condition(operand(statement)).map(Change::Goto),
        "yy_push_state" => condition(arguments(statement)?.split(|token| token.is(",")).next()?).map(Change::Push),
        "yy_pop_state" => arguments(statement).map(|_| Change::Pop),
        _ => None,
    }
}
