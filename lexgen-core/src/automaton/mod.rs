//! The automata of a grammar: one for all its rules, and a small one for their contexts.

pub mod alphabet;
pub mod captures;
mod derivatives;
pub mod dfa;
pub mod glushkov;
mod leftmost_first;
pub mod minimise;
pub mod subsets;

use crate::automaton::alphabet::Alphabet;
use crate::automaton::captures::{Finder, finders};
use crate::automaton::dfa::Dfa;
use crate::automaton::glushkov::Glushkov;
use crate::automaton::minimise::minimise;
use crate::automaton::subsets::{Subsets, determinise};
use crate::diagnostic::{Diagnostic, Place};
use crate::ir::edge::{Edges, Side};
use crate::ir::grammar::{Grammar, Guard};
use crate::ir::id::{ModeId, PositionId, RuleId, StateId};
use crate::ir::pattern::Pattern;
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

/// Each mode has a start for each side that can lie before a token.
pub fn start_index(mode: ModeId, before: Side) -> usize {
    Side::BEFORE.len() * mode.index() + before as usize
}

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
    let mut starts = vec![Vec::new(); Side::BEFORE.len() * grammar.modes.len()];
    for &rule in glushkov.rules.keys().filter(|&&rule| keep(rule)) {
        for before in Side::BEFORE {
            let first = glushkov.first(rule, before);
            grammar.rules[rule.index()].modes.iter().for_each(|&mode| starts[start_index(mode, before)].extend(first));
        }
    }
    starts
}

impl Contexts {
    fn new(grammar: &Grammar, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, Vec<Diagnostic>> {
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
        self.dfa.next.extend(other.next[other.class_count..].iter().map(moved));
        self.dfa.accepts.extend_from_slice(&other.accepts[1..]);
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

fn too_many_classes(grammar: &Grammar, budget: &Budget) -> Vec<Diagnostic> {
    let size = |index: &usize| grammar.rules[*index].matcher.as_ref().map_or(0, |matcher| matcher.head.size);
    let largest = RuleId::new((0..grammar.rules.len()).max_by_key(size).unwrap_or(0));
    if budget.is_out_of_work() {
        return too_large(grammar, largest, budget);
    }
    let (name, place) = culprit(grammar, largest);
    let message = format!("with rule `{name}`, the rules tell more than {} classes of characters apart", u16::MAX);
    vec![Diagnostic::error(place, message).help("match a whole class, and look the text up in an action")]
}

fn too_large(grammar: &Grammar, rule: RuleId, budget: &Budget) -> Vec<Diagnostic> {
    let (limits, (name, place)) = (&grammar.options().limits, culprit(grammar, rule));
    let (fault, help) = match budget.is_out_of_work() {
        true => (
            format!("too much work to build, for the limit of {} steps", Budget::work(limits)),
            "long counted repeats and many large classes are the usual causes: match loosely and check in an action, \
             or allow more steps by raising `#[lexer(max_states = …)]`",
        ),
        false => (
            format!("too large for the limit of {} states", limits.states),
            "a long counted repeat after an overlapping `*` is the usual cause: match loosely and check in an action, \
             or raise the limit with `#[lexer(max_states = …)]`, which also bounds the work of building them",
        ),
    };
    vec![Diagnostic::error(place, format!("rule `{name}` makes the automaton {fault}")).help(help)]
}

fn culprit(grammar: &Grammar, rule: RuleId) -> (String, Place) {
    match grammar.rules.get(rule.index()) {
        Some(rule) => (rule.name.clone(), rule.place.clone()),
        None => (grammar.header.name.to_string(), grammar.header.name.span().into()),
    }
}
