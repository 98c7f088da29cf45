//! Gives each rule the number by which a scanner reports it.

use crate::automaton::{self, Automaton};
use crate::ir::grammar::{Grammar, Outcome, Rule};
use crate::ir::id::{KindId, RuleId};
use crate::ir::spec::ModeChange;
use crate::runtime::exits::{ERROR, Exit, MORE, SKIP};
use crate::runtime::marks::NO_KIND;
use crate::runtime::tables::{Change, Effect, InBatch, Mode, Split};
use std::collections::BTreeSet;

pub struct Exits {
    of_rule: Vec<Exit>,
    /// Exit `kinds + i` is `effects[i]`. Those that only give come first, so that one test finds them.
    pub effects: Vec<(RuleId, Effect)>,
    pub kinds: u32,
    /// Whether the kinds and spans of a batch can depend on the user's code.
    pub batch_runs_code: bool,
    /// Whether they can only by a failure that a macro hides, in a spec with a state. That is only
    /// a suspicion, and not reason enough to make `scan` ask for the state's `Default`.
    pub batch_may_run_code: bool,
}

impl Exits {
    /// With `reports_groups`, the exit of a token that has groups tells its rule.
    pub fn new(grammar: &Grammar, automaton: &Automaton, reports_groups: bool) -> Self {
        let decides = |macros_fail| {
            !grammar.conditions.is_empty() || grammar.rules.iter().any(|rule| decides_kinds(grammar, rule, macros_fail))
        };
        let (batch_runs_code, can_matter) = (decides(grammar.options().state.is_none()), decides(true));
        let mut exits = Exits {
            of_rule: Vec::new(),
            effects: Vec::new(),
            kinds: grammar.kinds.len() as u32,
            batch_runs_code,
            batch_may_run_code: can_matter && !batch_runs_code,
        };
        for (index, rule) in grammar.rules.iter().enumerate() {
            let (gives, needs_code) = match rule.outcome {
                Outcome::Token(kind) => {
                    let converts =
                        grammar.kinds[kind.index()].fields.iter().any(|field| !field.conversion.is_identity());
                    (kind.0, converts || rule.fills_fields_from_groups() || reports_groups && !rule.groups.is_empty())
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
            let effect = Effect {
                gives,
                has_code: needs_code || rule.action.is_some(),
                reads_ahead: rule.action.as_ref().is_some_and(|action| action.powers.reads_ahead),
                in_batch: if can_matter { in_batch(grammar, rule) } else { InBatch::Ignore },
                split,
                change,
                condition: rule.condition.map(|condition| condition.index()),
            };
            exits.of_rule.push(gives);
            if effect.has_code || !only_gives(&effect) {
                exits.effects.push((RuleId::new(index), effect));
            }
        }
        exits.effects.sort_by_key(|(_, effect)| !only_gives(effect));
        for (exit, (rule, _)) in (exits.kinds..).zip(&exits.effects) {
            exits.of_rule[rule.index()] = exit;
        }
        exits
    }

    pub fn of(&self, rule: RuleId) -> Exit {
        self.of_rule[rule.index()]
    }

    /// The first exit whose rule does more than give what it gives, and run its code.
    pub fn settled(&self) -> Exit {
        self.kinds + self.effects.iter().take_while(|(_, effect)| only_gives(effect)).count() as Exit
    }

    pub fn has_code(&self, rule: RuleId) -> bool {
        let effect = self.of(rule).checked_sub(self.kinds).and_then(|index| self.effects.get(index as usize));
        effect.is_some_and(|(_, effect)| effect.has_code)
    }

    /// The kinds that some rule gives with no code.
    pub fn plain_kinds(&self) -> impl Iterator<Item = KindId> {
        let effects = self.effects.iter().filter(|(_, effect)| !effect.has_code).map(|(_, effect)| effect.gives);
        let exits: BTreeSet<Exit> =
            self.of_rule.iter().copied().chain(effects).filter(|&exit| exit < self.kinds).collect();
        exits.into_iter().map(KindId)
    }

    /// The plainest exit that means the same to a batch.
    pub fn in_batch(&self, exit: Exit) -> Exit {
        match exit.checked_sub(self.kinds).and_then(|index| self.effects.get(index as usize)) {
            Some((_, effect)) if effect.in_batch == InBatch::Ignore && only_gives(effect) => effect.gives,
            _ => exit,
        }
    }

    /// For each effect: the kind that it gives, if a batch has no more to do for it.
    pub fn bare_codes(&self) -> impl Iterator<Item = u32> {
        let gives = (self.kinds..).take(self.effects.len()).map(|exit| self.in_batch(exit));
        gives.map(|kind| if kind < self.kinds { kind } else { NO_KIND.into() })
    }

    /// The rules that run code, with their exits.
    pub fn with_code(&self) -> impl Iterator<Item = (RuleId, Exit)> + '_ {
        self.effects.iter().filter(|(_, effect)| effect.has_code).map(|&(rule, _)| (rule, self.of(rule)))
    }
}

fn only_gives(effect: &Effect) -> bool {
    matches!(effect, Effect { split: Split::Whole, change: Change::Stay, condition: None, .. })
}

fn makes_field(grammar: &Grammar, rule: &Rule) -> bool {
    matches!(rule.outcome, Outcome::Token(kind) if !grammar.kinds[kind.index()].fields.is_empty())
}

/// Whether the rule's action can change a batch. With `macros_fail`, any macro may hide a failure.
fn decides_kinds(grammar: &Grammar, rule: &Rule, macros_fail: bool) -> bool {
    rule.action.as_ref().map(|action| &action.powers).is_some_and(|powers| {
        let may_fail = powers.fails || powers.has_macro && macros_fail;
        powers.steers || may_fail && !makes_field(grammar, rule)
    })
}

/// An action that makes no field is there for its effects, which others may depend on.
fn in_batch(grammar: &Grammar, rule: &Rule) -> InBatch {
    match rule.action.as_ref().map(|action| &action.powers) {
        Some(powers) if powers.steers || !makes_field(grammar, rule) => InBatch::Obey,
        Some(powers) if powers.uses_state => InBatch::RunForState,
        _ => InBatch::Ignore,
    }
}
