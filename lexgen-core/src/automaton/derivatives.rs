//! Brzozowski's derivatives, for the operators that marking cannot handle: `&`, `-`, `~`, `until`.
//!
//! Terms are interned, and unions and intersections are flat, sorted and free of duplicates.
//! That is the similarity under which a term has finitely many derivatives.

use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::automaton::{leftmost_first, minimise::minimise};
use crate::ir::id::{ClassId, RuleId, SetId, StateId};
use crate::ir::pattern::{Node, Pattern};
use crate::limits::{Budget, TooLarge, Work};
use std::collections::HashMap;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct TermId(u32);

const NOTHING: TermId = TermId(0);
const EMPTY: TermId = TermId(1);
const ANYTHING: TermId = TermId(2);

/// What interning a term costs, in the budget's steps.
const TERM_COST: usize = 40;

#[derive(PartialEq, Eq, Hash)]
enum Term {
    Empty,
    Set(SetId),
    Then(TermId, TermId),
    Repeat(TermId, u32, Option<u32>),
    Or(Vec<TermId>),
    And(Vec<TermId>),
    Not(TermId),
    /// The matches of the term that have no shorter match as a prefix.
    Shortest(TermId),
    /// What one of `Terms::automata` accepts from a state on.
    State(usize, StateId),
}

struct Terms<'a> {
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
    terms: Vec<Rc<Term>>,
    nullable: Vec<bool>,
    ids: HashMap<Rc<Term>, TermId>,
    /// By letter, then by term.
    derived: Vec<Vec<Option<TermId>>>,
    /// One class for each group of classes that this pattern does not tell apart.
    letters: Vec<ClassId>,
    /// Those of the regexes with a lazy repeat.
    automata: Vec<Dfa>,
}

/// An automaton for `pattern`, with one start. Its accepting states hold rule 0.
pub fn automaton(pattern: &Pattern, alphabet: &Alphabet, budget: &mut Budget) -> Result<Dfa, TooLarge> {
    let mut terms = Terms {
        alphabet,
        budget,
        terms: Vec::new(),
        nullable: Vec::new(),
        ids: HashMap::new(),
        derived: Vec::new(),
        letters: Vec::new(),
        automata: Vec::new(),
    };
    for constant in [Term::Or(Vec::new()), Term::Empty, Term::Not(NOTHING)] {
        terms.intern(constant)?;
    }
    let start = terms.convert(pattern)?;
    let letter_of_class = terms.choose_letters()?;

    let mut dfa = Dfa::new(alphabet.class_count());
    let mut states = HashMap::from([(NOTHING, DEAD)]);
    let mut pending = Vec::new();
    let mut state_of = |term: TermId, terms: &Terms, dfa: &mut Dfa, pending: &mut Vec<_>| {
        *states.entry(term).or_insert_with(|| {
            let state = dfa.add_state(Vec::from_iter(terms.is_nullable(term).then_some(RuleId(0))));
            pending.push((term, state));
            state
        })
    };
    dfa.starts = vec![state_of(start, &terms, &mut dfa, &mut pending)];
    while let Some((term, state)) = pending.pop() {
        terms.budget.allow_states(dfa.state_count())?;
        terms.budget.spend_on(Work::Operators, dfa.class_count)?;
        let mut targets = Vec::new();
        for letter in 0..terms.letters.len() {
            targets.push(state_of(terms.derive(term, letter)?, &terms, &mut dfa, &mut pending));
        }
        for (class, &letter) in letter_of_class.iter().enumerate() {
            dfa.set(state, ClassId::new(class), targets[letter]);
        }
    }
    Ok(dfa)
}

impl Terms<'_> {
    fn is_nullable(&self, term: TermId) -> bool {
        self.nullable[term.0 as usize]
    }

    fn intern(&mut self, term: Term) -> Result<TermId, TooLarge> {
        self.budget.spend_on(Work::Operators, TERM_COST)?;
        if let Some(&id) = self.ids.get(&term) {
            return Ok(id);
        }
        self.nullable.push(match &term {
            Term::Empty => true,
            Term::Set(_) | Term::Shortest(_) => false,
            &Term::Then(first, second) => self.is_nullable(first) && self.is_nullable(second),
            &Term::Repeat(_, min, _) => min == 0,
            Term::Or(parts) => parts.iter().any(|&part| self.is_nullable(part)),
            Term::And(parts) => parts.iter().all(|&part| self.is_nullable(part)),
            &Term::Not(inner) => !self.is_nullable(inner),
            &Term::State(dfa, state) => !self.automata[dfa].accepts[state.index()].is_empty(),
        });
        let (id, term) = (TermId(self.terms.len() as u32), Rc::new(term));
        self.terms.push(term.clone());
        self.ids.insert(term, id);
        Ok(id)
    }

    fn convert(&mut self, pattern: &Pattern) -> Result<TermId, TooLarge> {
        let mut parts = Vec::new();
        for child in pattern.node.children() {
            parts.push(self.convert(child)?);
        }
        match *pattern.node {
            Node::Set(set) => self.intern(Term::Set(set)),
            Node::Sequence(_) => parts.into_iter().rev().try_fold(EMPTY, |rest, part| self.then(part, rest)),
            Node::Either(_) => self.or(parts),
            Node::Both(_) => self.and(parts),
            Node::Repeat { min, max, .. } => self.repeat(parts[0], min, max),
            Node::Not(_) => self.not(parts[0]),
            Node::Until(_) => self.then(ANYTHING, parts[0]).and_then(|term| self.shortest(term)),
            Node::LeftmostFirst(ref regex, stops) => {
                let dfa = minimise(&leftmost_first::automaton(regex, stops, self.alphabet, self.budget)?);
                let start = dfa.starts[0];
                self.automata.push(dfa);
                self.state(self.automata.len() - 1, start)
            }
        }
    }

    fn state(&mut self, dfa: usize, state: StateId) -> Result<TermId, TooLarge> {
        if state == DEAD { Ok(NOTHING) } else { self.intern(Term::State(dfa, state)) }
    }

    /// Fills `letters`, and returns the letter of each class.
    fn choose_letters(&mut self) -> Result<Vec<usize>, TooLarge> {
        let mut signatures = vec![Vec::new(); self.alphabet.class_count()];
        for term in &self.terms {
            if let Term::Set(set) = **term {
                self.budget.spend_on(Work::Operators, self.alphabet.members(set).len())?;
                self.alphabet.members(set).iter().for_each(|class| signatures[class.index()].push(set));
            }
        }
        let mut letters = HashMap::new();
        let letter_of = |(class, signature)| {
            // The anchors of a lazy regex tell classes apart too.
            let side = (!self.automata.is_empty()).then(|| self.alphabet.side(ClassId::new(class)));
            *letters.entry((signature, side)).or_insert_with(|| {
                self.letters.push(ClassId::new(class));
                self.derived.push(Vec::new());
                self.letters.len() - 1
            })
        };
        Ok(signatures.into_iter().enumerate().map(letter_of).collect())
    }

    fn derive(&mut self, id: TermId, letter: usize) -> Result<TermId, TooLarge> {
        let index = id.0 as usize;
        if let Some(&Some(known)) = self.derived[letter].get(index) {
            return Ok(known);
        }
        let term = self.terms[index].clone();
        let mut each =
            |parts: &[TermId]| parts.iter().map(|&part| self.derive(part, letter)).collect::<Result<Vec<_>, _>>();
        let result = match *term {
            Term::Empty => NOTHING,
            Term::Or(ref parts) => each(parts).and_then(|parts| self.or(parts))?,
            Term::And(ref parts) => each(parts).and_then(|parts| self.and(parts))?,
            Term::Set(set) if self.alphabet.members(set).binary_search(&self.letters[letter]).is_ok() => EMPTY,
            Term::Set(_) => NOTHING,
            Term::Then(..) => self.derive_sequence(id, letter)?,
            Term::Repeat(inner, min, max) => {
                let rest = self.repeat(inner, min.saturating_sub(1), max.map(|max| max - 1))?;
                self.derive(inner, letter).and_then(|first| self.then(first, rest))?
            }
            Term::Not(inner) => self.derive(inner, letter).and_then(|inner| self.not(inner))?,
            Term::Shortest(inner) => self.derive(inner, letter).and_then(|inner| self.shortest(inner))?,
            Term::State(dfa, state) => self.state(dfa, self.automata[dfa].step(state, self.letters[letter]))?,
        };
        let known = &mut self.derived[letter];
        self.budget.spend_on(Work::Operators, (index + 1).saturating_sub(known.len()))?;
        known.resize(known.len().max(index + 1), None);
        known[index] = Some(result);
        Ok(result)
    }

    /// Loops down the sequence, as a long one would overflow the stack.
    fn derive_sequence(&mut self, mut sequence: TermId, letter: usize) -> Result<TermId, TooLarge> {
        let mut choices = Vec::new();
        while let Term::Then(first, rest) = *self.terms[sequence.0 as usize] {
            choices.push(self.derive(first, letter).and_then(|first| self.then(first, rest))?);
            sequence = if self.is_nullable(first) { rest } else { NOTHING };
        }
        choices.push(self.derive(sequence, letter)?);
        self.or(choices)
    }

    fn then(&mut self, first: TermId, second: TermId) -> Result<TermId, TooLarge> {
        match (first, second) {
            (NOTHING, _) | (_, NOTHING) => Ok(NOTHING),
            (EMPTY, other) | (other, EMPTY) => Ok(other),
            _ => self.intern(Term::Then(first, second)),
        }
    }

    fn repeat(&mut self, inner: TermId, min: u32, max: Option<u32>) -> Result<TermId, TooLarge> {
        match max {
            Some(0) => Ok(EMPTY),
            _ => self.intern(Term::Repeat(inner, if self.is_nullable(inner) { 0 } else { min }, max)),
        }
    }

    fn not(&mut self, inner: TermId) -> Result<TermId, TooLarge> {
        match *self.terms[inner.0 as usize] {
            Term::Not(original) => Ok(original),
            _ => self.intern(Term::Not(inner)),
        }
    }

    fn shortest(&mut self, inner: TermId) -> Result<TermId, TooLarge> {
        match inner {
            NOTHING => Ok(NOTHING),
            _ if self.is_nullable(inner) => Ok(EMPTY),
            _ => self.intern(Term::Shortest(inner)),
        }
    }

    fn or(&mut self, parts: Vec<TermId>) -> Result<TermId, TooLarge> {
        self.combine(parts, Term::Or, NOTHING, ANYTHING)
    }

    fn and(&mut self, parts: Vec<TermId>) -> Result<TermId, TooLarge> {
        self.combine(parts, Term::And, ANYTHING, NOTHING)
    }

    fn combine(
        &mut self,
        parts: Vec<TermId>,
        make: fn(Vec<TermId>) -> Term,
        unit: TermId,
        zero: TermId,
    ) -> Result<TermId, TooLarge> {
        let mut flat = Vec::with_capacity(parts.len());
        for part in parts {
            match (&*self.terms[part.0 as usize], unit) {
                (Term::Or(inner), NOTHING) | (Term::And(inner), ANYTHING) => flat.extend(inner),
                _ if part == zero => return Ok(zero),
                _ if part == unit => {}
                _ => flat.push(part),
            }
        }
        self.budget.spend_on(Work::Operators, 4 * flat.len() + 1)?;
        flat.sort_unstable();
        flat.dedup();
        match flat[..] {
            [] => Ok(unit),
            [only] => Ok(only),
            _ => self.intern(make(flat)),
        }
    }
}
