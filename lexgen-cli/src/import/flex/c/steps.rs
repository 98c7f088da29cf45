//! The statements that have an exact equivalent in a spec, and what a run of them adds up to.

use super::conversion::Conversion;
use super::expression::{Call, Length, bare, length};
use super::program::Program;
use super::statements::unterminated;
use super::tokens::{Token, texts};
use crate::import::flex::read::{ConditionId, INITIAL};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Change {
    Goto(ConditionId),
    Push(ConditionId),
    Pop,
}

#[derive(Clone, Copy)]
pub enum Step {
    Change(Change),
    More,
    Keep(Length),
    Store(Conversion),
}

#[derive(Clone, Default, PartialEq)]
pub struct Effects {
    /// The fewest changes that do what the C's do.
    pub changes: Vec<Change>,
    /// Whether `yymore` is called.
    pub more: bool,
    /// What `yyless` keeps.
    pub keep: Option<Length>,
    pub value: Option<Conversion>,
    /// Whether the value is taken from the text as it is before `keep`.
    pub is_value_first: bool,
}

impl Effects {
    /// False, with nothing changed, if a rule cannot take this step after the others.
    pub fn add(&mut self, step: Step) -> bool {
        match step {
            Step::Change(change) => self.add_change(change),
            Step::More => self.more = true,
            Step::Keep(_) if self.keep.is_some() => return false,
            // The value may point into the text, or the text may have been cut to make it.
            Step::Keep(_) if matches!(self.value, Some(Conversion::Text { is_copy: false, .. })) => return false,
            Step::Keep(length) => (self.keep, self.is_value_first) = (Some(length), self.value.is_some()),
            Step::Store(_) if self.value.is_some() => return false,
            Step::Store(conversion) => self.value = Some(conversion),
        }
        true
    }

    fn add_change(&mut self, next: Change) {
        let combined = match (self.changes.last(), next) {
            (Some(Change::Goto(_)), Change::Goto(_) | Change::Pop) => Some(next),
            (Some(Change::Push(_)), Change::Goto(target)) => Some(Change::Push(target)),
            (Some(Change::Push(_)), Change::Pop) => None,
            (Some(Change::Pop), Change::Push(target)) => Some(Change::Goto(target)),
            _ => return self.changes.push(next),
        };
        self.changes.pop();
        if let Some(change) = combined {
            self.add_change(change);
        }
    }
}

impl Step {
    pub fn of<'t>(statement: &[Token<'t>], program: &Program<'t>) -> Option<Step> {
        let is_condition = |name: &str| program.file.condition(name.as_bytes()).is_some();
        let expanded = program.macros.expand_all(unterminated(statement), is_condition);
        let statement = &texts(&expanded)[..];
        let condition = |expression: &[&str]| match bare(expression) {
            ["0"] => Some(INITIAL),
            [name] => program.file.condition(name.as_bytes()),
            _ => None,
        };
        if let ["BEGIN", target @ ..] = statement {
            return condition(target).map(|target| Step::Change(Change::Goto(target)));
        }
        // A reentrant scanner passes itself as a further argument.
        let call = Call::of(bare(statement));
        match call.as_ref().map(|call| (call.callee, &call.arguments[..])) {
            Some((["yy_push_state"], [target] | [target, _])) => Some(Step::Change(Change::Push(condition(target)?))),
            Some((["yy_pop_state"], [] | [_])) => Some(Step::Change(Change::Pop)),
            Some((["yymore"], [])) => Some(Step::More),
            Some((["yyless"], [count])) => length(count).map(Step::Keep),
            _ => Conversion::stored_by(bare(statement)).map(Step::Store),
        }
    }
}

/// The `n` of a statement `yytext[yyleng - n] = 0`, which ends the C string early.
pub fn cut_from_text(statement: &[Token]) -> Option<usize> {
    match &texts(unterminated(statement))[..] {
        ["yytext", "[", index @ .., "]", "=", "0" | r"'\0'"] => match length(index)? {
            Length::AllBut(back) => Some(back),
            Length::Fixed(_) => None,
        },
        _ => None,
    }
}

/// `next` with a conversion in the place of the variable that `declaration` has just put it in.
pub fn without_variable<'t>(declaration: &[Token<'t>], next: &[Token<'t>]) -> Option<Vec<Token<'t>>> {
    let declaration = unterminated(declaration);
    let words = texts(declaration);
    let equals = words.iter().position(|&text| text == "=")?;
    let (name, kind) = words[..equals].split_last()?;
    let conversion = Conversion::of(&words[equals + 1..])?;
    if kind.is_empty() || kind.contains(&"static") || conversion.cast_to(kind) != Some(conversion) {
        return None;
    }
    let used = texts(next);
    let at = used.iter().position(|text| text == name).filter(|&at| !used[at + 1..].contains(name))?;
    let is_moved = used[..at].ends_with(&["std", "::", "move", "("]) && used[at + 1..].starts_with(&[")"]);
    let (before, after) = if is_moved { (&next[..at - 4], &next[at + 2..]) } else { (&next[..at], &next[at + 1..]) };
    let is_operand = before.last().is_some_and(|token| token.is("=") || token.is("("))
        && after.first().is_some_and(|token| [";", ",", ")"].contains(&token.as_str()));
    is_operand.then(|| [before, &declaration[equals + 1..], after].concat())
}
