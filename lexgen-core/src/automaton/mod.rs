//! The automata of a grammar: one for all its rules, and a small one for their contexts.

pub mod alphabet;
pub mod captures;
mod contexts;
mod derivatives;
pub mod dfa;
pub mod glushkov;
mod leftmost_first;
pub mod minimise;
mod refusals;
mod segments;
pub mod subsets;

pub use contexts::{Contexts, Split};

use crate::automaton::alphabet::Alphabet;
use crate::automaton::captures::{Finder, finders};
use crate::automaton::dfa::Dfa;
use crate::automaton::glushkov::Glushkov;
use crate::automaton::minimise::minimise;
use crate::automaton::refusals::{too_large, too_many_classes};
use crate::automaton::subsets::{Subsets, determinise};
use crate::diagnostic::Diagnostic;
use crate::ir::edge::{Edges, Side};
use crate::ir::grammar::Grammar;
use crate::ir::id::{ModeId, PositionId, RuleId};
use crate::limits::Budget;

pub struct Automaton {
    pub alphabet: Alphabet,
    pub glushkov: Glushkov,
    pub subsets: Subsets,
    /// Minimal. Its starts, and those of `subsets`, are indexed by [`start_index`].
    pub dfa: Dfa,
    pub contexts: Contexts,
    /// By rule: how to find its named groups, if it has any.
    pub finders: Vec<Option<Finder>>,
}

/// Each mode, or more exactly each [row](Grammar::row), has a start for each side that can lie before a token.
pub fn start_index(mode: ModeId, before: Side) -> usize {
    Side::BEFORE.len() * mode.index() + before as usize
}

impl Automaton {
    pub fn new(grammar: &Grammar) -> Result<Self, Vec<Diagnostic>> {
        let mut budget = Budget::new(&grammar.options().limits);
        let alphabet = Alphabet::new(grammar.sets.all(), grammar.last_char(), &mut budget)
            .map_err(|_| too_many_classes(grammar, &budget))?;
        let glushkov = positions(grammar, &alphabet, &mut budget).map_err(|rule| too_large(grammar, rule, &budget))?;
        let starts = starts(grammar, &glushkov, &|_| true);
        let proviso_of = |rule: RuleId| grammar.rules[rule.index()].proviso();
        let subsets = determinise(&glushkov, &starts, &proviso_of, alphabet.class_count(), &mut budget)
            .map_err(|rule| too_large(grammar, rule, &budget))?;
        let dfa = minimise(&subsets.dfa);
        let contexts = Contexts::new(grammar, &alphabet, &mut budget)?;
        Ok(Automaton { alphabet, glushkov, subsets, dfa, contexts, finders: finders(grammar)? })
    }

    /// The minimal automaton of some of the rules, unless it is past the limits.
    pub fn restricted(&self, grammar: &Grammar, keep: &dyn Fn(RuleId) -> bool) -> Option<Dfa> {
        let starts = starts(grammar, &self.glushkov, keep);
        let proviso_of = |rule: RuleId| grammar.rules[rule.index()].proviso();
        let mut budget = Budget::new(&grammar.options().limits);
        let subsets =
            determinise(&self.glushkov, &starts, &proviso_of, self.alphabet.class_count(), &mut budget).ok()?;
        Some(minimise(&subsets.dfa))
    }
}

fn positions(grammar: &Grammar, alphabet: &Alphabet, budget: &mut Budget) -> Result<Glushkov, RuleId> {
    let mut glushkov = Glushkov::default();
    for (index, rule) in grammar.rules.iter().enumerate() {
        if let Some(matcher) = &rule.matcher {
            let id = RuleId::new(index);
            glushkov.add_rule(id, &matcher.head, matcher.context.as_ref(), alphabet, budget).map_err(|_| id)?;
            if matcher.start != Edges::ALL {
                glushkov.anchor(id, matcher.start, alphabet, budget).map_err(|_| id)?;
            }
        }
    }
    Ok(glushkov)
}

/// A start holds first positions but never a marker, so no token is empty.
fn starts(grammar: &Grammar, glushkov: &Glushkov, keep: &dyn Fn(RuleId) -> bool) -> Vec<Vec<PositionId>> {
    let mut starts = vec![Vec::new(); Side::BEFORE.len() * grammar.row_count()];
    for &rule in glushkov.rules.keys().filter(|&&rule| keep(rule)) {
        for before in Side::BEFORE {
            let first = glushkov.first(rule, before);
            grammar
                .rows_of(&grammar.rules[rule.index()])
                .for_each(|row| starts[start_index(row, before)].extend(first));
        }
    }
    starts
}
