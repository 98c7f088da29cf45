//! The automaton of a regex with a lazy repeat, whose choices have an order of preference.
//!
//! Thompson's construction keeps that order. A state is then a list of threads, best first, and a
//! match ends all the threads after it, as in Cox's RE2. So the last match that a run passes is
//! the one that a backtracking search finds first.

use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::ir::edge::{Edges, Side};
use crate::ir::id::{ClassId, RuleId, SetId, StateId};
use crate::ir::pattern::{Node, Pattern, Stops};
use crate::limits::{Budget, TooLarge, Work};
use std::collections::HashMap;
use std::rc::Rc;

/// An index into `Builder::steps`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct StepId(u32);

/// A state of Thompson's automaton.
enum Step {
    Match,
    Read(SetId, StepId),
    /// The best way comes first.
    Choose(Vec<StepId>),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Thread {
    Read(SetId, StepId),
    /// A match, if the side that comes next has its bit here.
    Match(u8),
    /// There was a match before the last character, if the next is `\n`.
    MatchBeforeReturn,
}

struct Builder<'a> {
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
    steps: Vec<Step>,
    /// For each step, the last round that reached it. A round makes one list of threads.
    reached: Vec<usize>,
    round: usize,
    dfa: Dfa,
    threads: Vec<Rc<[Thread]>>,
    ids: HashMap<Rc<[Thread]>, StateId>,
}

/// An automaton for `regex`, with one start. Its accepting states hold rule 0.
pub fn automaton(regex: &Pattern, stops: Stops, alphabet: &Alphabet, budget: &mut Budget) -> Result<Dfa, TooLarge> {
    let nothing: Rc<[Thread]> = Rc::new([]);
    let mut builder = Builder {
        alphabet,
        budget,
        steps: vec![Step::Match],
        reached: Vec::new(),
        round: 0,
        dfa: Dfa::new(alphabet.class_count()),
        threads: vec![nothing.clone()],
        ids: HashMap::from([(nothing, DEAD)]),
    };
    let first = builder.compile(regex, StepId(0))?;
    builder.reached = vec![0; builder.steps.len()];
    let start = builder.state(&[Some(first)], stops.empty.row(Side::Other))?;
    builder.dfa.starts.push(start);
    let mut state = 1;
    while state < builder.threads.len() {
        builder.fill(StateId::new(state), stops.otherwise)?;
        state += 1;
    }
    Ok(builder.dfa)
}

impl Builder<'_> {
    fn add(&mut self, step: Step) -> StepId {
        self.steps.push(step);
        StepId(self.steps.len() as u32 - 1)
    }

    /// The step that matches `pattern` and goes on to `next`.
    fn compile(&mut self, pattern: &Pattern, next: StepId) -> Result<StepId, TooLarge> {
        self.budget.spend_on(Work::Lazy, 16)?;
        match *pattern.node {
            Node::Set(set) => Ok(self.add(Step::Read(set, next))),
            Node::Either(ref branches) => {
                let ways = branches.iter().map(|branch| self.compile(branch, next)).collect::<Result<_, _>>()?;
                Ok(self.add(Step::Choose(ways)))
            }
            Node::Repeat { ref inner, min, max, greedy } => {
                let choice = |more| Step::Choose(if greedy { vec![more, next] } else { vec![next, more] });
                let mut first = next;
                for _ in min..max.unwrap_or(0) {
                    let copy = self.compile(inner, first)?;
                    first = self.add(choice(copy));
                }
                // `p*` is `(p+)?`, as in the `regex` crate. That matters where `p` can be empty.
                if max.is_none() {
                    let again = self.add(Step::Match);
                    first = self.compile(inner, again)?;
                    self.steps[again.0 as usize] = choice(first);
                    first = if min == 0 { self.add(choice(first)) } else { first };
                }
                (u32::from(max.is_none())..min).try_fold(first, |rest, _| self.compile(inner, rest))
            }
            // A regex has no other operator: its parts come one after another.
            ref node => node.children().iter().rev().try_fold(next, |rest, part| self.compile(part, rest)),
        }
    }

    fn fill(&mut self, state: StateId, stops: Edges) -> Result<(), TooLarge> {
        // Where each class leads, best first. `None` stands for `MatchBeforeReturn`.
        let mut ways = vec![Vec::new(); self.dfa.class_count];
        let mut ended = 0;
        let bit = |side: Side| 1u8 << side as u8;
        for &thread in &*self.threads[state.index()] {
            match thread {
                Thread::Read(set, next) => {
                    self.budget.spend_on(Work::Lazy, self.alphabet.members(set).len())?;
                    let classes = self.alphabet.members(set).iter();
                    for class in classes.filter(|&&class| ended & bit(self.alphabet.side(class)) == 0) {
                        ways[class.index()].push(Some(next));
                    }
                }
                Thread::Match(sides) => {
                    ended |= sides;
                    if ended & (bit(Side::Return) | bit(Side::ReturnLineFeed)) == bit(Side::ReturnLineFeed) {
                        ways[self.alphabet.class_of(0x0D).index()].push(None);
                    }
                }
                Thread::MatchBeforeReturn => ended |= bit(Side::LineFeed),
            }
        }
        let mut targets = HashMap::new();
        for (class, ways) in (0..).map(ClassId).zip(&ways).filter(|(_, ways)| !ways.is_empty()) {
            let key = (&ways[..], stops.row(self.alphabet.side(class)));
            let target = match targets.get(&key) {
                Some(&known) => known,
                None => self.state(key.0, key.1)?,
            };
            targets.insert(key, target);
            self.dfa.set(state, class, target);
        }
        Ok(())
    }

    /// The state of the threads that `ways` lead to. A match here needs one of `sides` next.
    fn state(&mut self, ways: &[Option<StepId>], sides: u8) -> Result<StateId, TooLarge> {
        self.round += 1;
        let mut threads = Vec::new();
        let mut pending: Vec<_> = ways.iter().rev().copied().collect();
        while let Some(way) = pending.pop() {
            self.budget.spend_on(Work::Lazy, 3)?;
            let Some(StepId(step)) = way else {
                threads.push(Thread::MatchBeforeReturn);
                continue;
            };
            if std::mem::replace(&mut self.reached[step as usize], self.round) == self.round {
                continue;
            }
            match self.steps[step as usize] {
                Step::Read(set, next) => threads.push(Thread::Read(set, next)),
                Step::Choose(ref ways) => pending.extend(ways.iter().rev().copied().map(Some)),
                Step::Match => {
                    threads.push(Thread::Match(sides));
                    if sides == Edges::ALL.row(Side::Other) {
                        break;
                    }
                }
            }
        }
        if let Some(&known) = self.ids.get(&threads[..]) {
            return Ok(known);
        }
        self.budget.allow_states(self.threads.len())?;
        self.budget.spend_on(Work::Lazy, 2 * self.dfa.class_count)?;
        let matches = threads.iter().any(|thread| matches!(thread, Thread::Match(_)));
        let (state, threads) = (self.dfa.add_state(Vec::from_iter(matches.then_some(RuleId(0)))), Rc::from(threads));
        self.threads.push(Rc::clone(&threads));
        self.ids.insert(threads, state);
        Ok(state)
    }
}
