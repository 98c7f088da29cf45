//! What one flex rule becomes.

use crate::import::flex::c::{Action, Effects, Gives};
use crate::import::flex::read::{Rule, RulePattern};

pub struct Translated<'f> {
    pub rule: &'f Rule,
    /// The rule's C, less what its pattern does not allow to carry over.
    pub action: Action,
    /// One spec rule, or for `return yytext[0]` one for each character.
    pub outputs: Vec<Output>,
}

pub struct Output {
    /// `None` for `eof`.
    pub pattern: Option<RulePattern>,
    pub gives: Gives,
    pub effects: Effects,
}

impl Translated<'_> {
    /// Whether the rule needs no work of its own.
    pub fn is_done(&self) -> bool {
        self.action.is_whole && self.action.notes.is_empty()
    }
}
