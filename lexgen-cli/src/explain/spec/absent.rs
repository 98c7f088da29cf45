//! The rules that an attempt goes without, for the previous token or for `--off`, and what they would have matched.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_core::internal::{DEAD, KindId, ModeId, RuleId, start_index};

use super::Lexer;
use super::input::Input;
use super::verdict::Match;

/// What decides which rules are there.
#[derive(Clone, Copy)]
pub struct Situation {
    pub mode: ModeId,
    pub previous: Option<KindId>,
}

impl Situation {
    fn class(self, lexer: &Lexer) -> usize {
        self.previous.map_or(0, |kind| lexer.compiled.grammar.previous.classes[kind.index()].into())
    }

    /// The row of the automaton's starts.
    pub fn row(self, lexer: &Lexer) -> ModeId {
        lexer.compiled.grammar.row(self.mode, self.class(lexer))
    }

    /// Why a rule of this mode is not there, if it is not.
    pub fn why_absent(self, lexer: &Lexer, rule: RuleId) -> Option<String> {
        let grammar = &lexer.compiled.grammar;
        if let Some(modes) = lexer.off.get(&rule) {
            return modes.contains(&self.mode).then(|| "--off takes its guard or `cfg` to be false".to_owned());
        }
        let rule = &grammar.rules[rule.index()];
        (rule.modes.contains(&self.mode) && rule.after >> self.class(lexer) & 1 == 0).then(|| match self.previous {
            Some(kind) => {
                format!("its `after` turns it off: the previous token is {}", grammar.kinds[kind.index()].name)
            }
            None => "its `after` turns it off: there is no previous token".to_owned(),
        })
    }

    /// The longest match at `start` of each absent rule, and the number of steps that finding them took.
    pub fn missed(self, lexer: &Lexer, input: &Input, start: usize) -> (Vec<Match>, usize) {
        let grammar = &lexer.compiled.grammar;
        let automaton = lexer.before_off.as_ref().unwrap_or(&lexer.compiled.automaton);
        let dfa = &automaton.subsets.dfa;
        let start_of = |row| dfa.starts[start_index(row, input.before(start))];
        let mut starts = BTreeSet::from_iter(grammar.rows(self.mode).map(start_of));
        if lexer.off.is_empty() {
            starts.remove(&start_of(self.row(lexer)));
        }
        let (mut ends, mut steps) = (BTreeMap::new(), 0);
        for mut state in starts {
            for at in start..input.len() {
                (state, steps) = (dfa.step(state, input.class(at)), steps + 1);
                if state == DEAD {
                    break;
                }
                let matched = automaton.glushkov.markers(&automaton.subsets.sets[state.index()]);
                ends.extend(matched.filter(|&rule| input.guard_holds(rule, at + 1)).map(|rule| (rule, at + 1)));
            }
        }
        ends.retain(|&rule, _| self.why_absent(lexer, rule).is_some());
        (ends.into_iter().map(|(rule, end)| Match { rule, end }).collect(), steps)
    }
}
