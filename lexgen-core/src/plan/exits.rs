//! Gives each rule the number by which a scanner reports it.

use crate::automaton::{self, Automaton};
use crate::ir::grammar::{Conversion, Grammar, Outcome};
use crate::ir::id::RuleId;
use crate::ir::spec::ModeChange;
use crate::runtime::data::{Change, ERROR, Effect, Exit, MORE, Mode, SKIP, Split};

pub struct Exits {
    of_rule: Vec<Exit>,
    /// Exit `kinds + i` is `effects[i]`.
    pub effects: Vec<(RuleId, Effect)>,
    pub kinds: u32,
}

impl Exits {
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let mut exits = Exits { of_rule: Vec::new(), effects: Vec::new(), kinds: grammar.kinds.len() as u32 };
        for (index, rule) in grammar.rules.iter().enumerate() {
            let (gives, needs_code) = match rule.outcome {
                Outcome::Token(kind) => {
                    let field = grammar.kinds[kind.index()].fields.first();
                    (kind.0, field.is_some_and(|field| field.default != Conversion::Text))
                }
                Outcome::Skip => (SKIP, false),
                Outcome::More => (MORE, false),
                Outcome::Error(_) => (ERROR, true),
            };
            let context_state = |state| super::tables::context_state(automaton, state);
            let split = match automaton.contexts.splits[index] {
                None => Split::Whole,
                Some(automaton::Split::Head(count)) => Split::Head(count),
                Some(automaton::Split::Context(count)) => Split::Context(count),
                Some(automaton::Split::Search { head, context }) => {
                    Split::Search(context_state(head), context_state(context))
                }
            };
            let change = match rule.change {
                None => Change::Stay,
                Some(ModeChange::Push(mode)) => Change::Push(mode.0 as Mode),
                Some(ModeChange::Goto(mode)) => Change::Goto(mode.0 as Mode),
                Some(ModeChange::Pop) => Change::Pop,
            };
            let effect = Effect { gives, has_code: needs_code || rule.action.is_some(), split, change };
            if let Effect { has_code: false, split: Split::Whole, change: Change::Stay, .. } = effect {
                exits.of_rule.push(gives);
            } else {
                exits.of_rule.push(exits.kinds + exits.effects.len() as u32);
                exits.effects.push((RuleId::new(index), effect));
            }
        }
        exits
    }

    pub fn of(&self, rule: RuleId) -> Exit {
        self.of_rule[rule.index()]
    }

    /// The rules that run code, with their exits.
    pub fn with_code(&self) -> impl Iterator<Item = (RuleId, Exit)> + '_ {
        self.effects.iter().filter(|(_, effect)| effect.has_code).map(|&(rule, _)| (rule, self.of(rule)))
    }
}
