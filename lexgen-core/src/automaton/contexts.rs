//! The automata of trailing context: those that test `/ !q`, and those that split a match of `p / q`.

use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::{Dfa, Transition};
use crate::automaton::glushkov::Glushkov;
use crate::automaton::minimise::minimise;
use crate::automaton::refusals::too_large;
use crate::automaton::subsets::determinise;
use crate::diagnostic::Diagnostic;
use crate::ir::grammar::{Grammar, Guard};
use crate::ir::id::{RuleId, StateId};
use crate::ir::pattern::Pattern;
use crate::limits::Budget;

pub struct Contexts {
    /// Has a start for each pattern that must be matched by itself.
    pub dfa: Dfa,
    /// By rule.
    pub splits: Vec<Option<Split>>,
    /// By guard: the start of `q` in `/ !q`.
    pub guard_starts: Vec<Option<StateId>>,
    /// The most characters that a `/ !q` reads.
    pub guard_reach: usize,
    /// Rules whose trailing context has no bound on its length.
    pub unbounded: Vec<RuleId>,
}

/// How to find the end of the head in a match of `head / context`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Split {
    /// The head has this many characters.
    Head(usize),
    /// The context has this many characters.
    Context(usize),
    /// Both vary: run them from these starts.
    Search { head: StateId, context: StateId },
}

impl Contexts {
    pub(super) fn new(grammar: &Grammar, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, Vec<Diagnostic>> {
        let mut contexts = Contexts {
            dfa: Dfa::new(alphabet.class_count()),
            splits: vec![None; grammar.rules.len()],
            guard_starts: vec![None; grammar.guards.len()],
            guard_reach: 0,
            unbounded: Vec::new(),
        };
        let mut errors = Vec::new();
        for (index, rule) in grammar.rules.iter().enumerate() {
            let id = RuleId::new(index);
            let mut alone = |pattern| alone(pattern, alphabet, budget).ok_or_else(|| too_large(grammar, id, budget));
            if let Some(guard) = rule.guard().filter(|guard| contexts.guard_starts[guard.index()].is_none())
                && let Guard::Not(pattern, _) = &grammar.guards[guard.index()]
            {
                let dfa = alone(pattern)?;
                match dfa.lengths(dfa.starts[0]).1 {
                    Some(longest) => contexts.guard_reach = contexts.guard_reach.max(longest),
                    None => errors.push(
                        Diagnostic::error(
                            &rule.place,
                            format!("in rule `{}`, the pattern after `/ !` has unbounded length", rule.name),
                        )
                        .help(
                            "only how it starts matters, so drop a final `+` or `*`, or bound the repeat with `{n,m}`",
                        ),
                    ),
                }
                contexts.guard_starts[guard.index()] = Some(contexts.append(&dfa));
            }
            if let (Some(matcher), Some(context)) = (&rule.matcher, rule.context()) {
                let (head, context) = (alone(&matcher.head)?, alone(context)?);
                let lengths = (head.lengths(head.starts[0]), context.lengths(context.starts[0]));
                contexts.unbounded.extend(lengths.1.1.is_none().then_some(id));
                contexts.splits[index] = Some(match lengths {
                    (_, (shortest, longest)) if longest == Some(shortest) => Split::Context(shortest),
                    ((shortest, longest), _) if longest == Some(shortest) => Split::Head(shortest),
                    _ => Split::Search { head: contexts.append(&head), context: contexts.append(&context) },
                });
            }
        }
        if errors.is_empty() { Ok(contexts) } else { Err(errors) }
    }

    /// Copies in an automaton with one start, and returns where that start went.
    fn append(&mut self, other: &Dfa) -> StateId {
        let base = self.dfa.state_count() as u32 - 1;
        let moved = |state: &StateId| StateId(if state.0 == 0 { 0 } else { state.0 + base });
        for state in other.states() {
            let copy = self.dfa.add_state(other.accepts[state.index()].clone());
            for transition in other.transitions(state) {
                self.dfa.push(copy, Transition { target: moved(&transition.target), ..*transition });
            }
        }
        self.dfa.starts.push(moved(&other.starts[0]));
        moved(&other.starts[0])
    }
}

/// The minimal automaton of one pattern, which here may match the empty string.
fn alone(pattern: &Pattern, alphabet: &Alphabet, budget: &mut Budget) -> Option<Dfa> {
    let mut glushkov = Glushkov::default();
    glushkov.add_rule(RuleId(0), pattern, None, alphabet, budget).ok()?;
    let marked = &glushkov.rules[&RuleId(0)];
    let start =
        marked.fragment.first.iter().copied().chain(marked.fragment.nullable.then_some(marked.marker)).collect();
    Some(minimise(&determinise(&glushkov, &[start], &|_| None, alphabet.class_count(), budget).ok()?.dfa))
}
