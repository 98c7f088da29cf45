//! Which rules' named groups a lexer has to find.

use crate::automaton::Automaton;
use crate::automaton::captures::Finder;
use crate::ir::grammar::{Grammar, Rule};
use crate::ir::id::RuleId;

pub struct Groups {
    /// Groups that nothing reads have no finder here.
    pub finders: Vec<(RuleId, Finder)>,
    /// The most groups that one action can see.
    pub most_in_action: usize,
}

impl Groups {
    /// With `reported`, the groups of every token are printed.
    pub fn new(grammar: &Grammar, automaton: &Automaton, reported: bool) -> Self {
        let rules = || grammar.rules.iter();
        let is_read = |rule: &Rule| reported || rule.action.is_some() || rule.fills_fields_from_groups();
        let finders = rules().zip(&automaton.finders).enumerate().filter(|(_, (rule, _))| is_read(rule));
        Groups {
            finders: finders.filter_map(|(index, (_, finder))| Some((RuleId::new(index), finder.clone()?))).collect(),
            most_in_action: rules()
                .filter(|rule| rule.action.is_some())
                .map(|rule| rule.groups.len())
                .max()
                .unwrap_or(0),
        }
    }
}
