//! Expressions up to similarity, so that a derivative met before is recognised.
//!
//! Union is associative, commutative and idempotent (Watson 5.26), which makes the derivatives
//! finite. The laws of `∅` and `ε` (remark 5.32) and the associativity of concatenation make them
//! fewer. Similar terms get the same id.

use std::collections::{HashMap, HashSet};

use crate::explain::automaton::Symbols;
use crate::explain::expression::{Expression, Node, NodeId, Notation, Precedence};
use crate::explain::report::clip;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(usize);

pub const EMPTY: TermId = TermId(0);
pub const EPSILON: TermId = TermId(1);

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Term {
    Empty,
    Epsilon,
    Symbol(Symbols),
    Union(Vec<TermId>),
    Concat(TermId, TermId),
    Star(TermId),
    Plus(TermId),
    Optional(TermId),
}

pub struct Terms {
    /// Each term as it was first met, and whether it is nullable.
    terms: Vec<(Term, bool)>,
    ids: HashMap<Term, TermId>,
    leaf_texts: HashMap<TermId, String>,
    /// Calls to `intern`, as a measure of the work done.
    pub lookups: usize,
}

impl Terms {
    pub fn new() -> Self {
        let mut terms = Terms { terms: Vec::new(), ids: HashMap::new(), leaf_texts: HashMap::new(), lookups: 0 };
        terms.intern(Term::Empty);
        terms.intern(Term::Epsilon);
        terms
    }

    pub fn get(&self, id: TermId) -> &Term {
        &self.terms[id.0].0
    }

    /// Brzozowski's δ.
    pub fn nullable(&self, id: TermId) -> bool {
        self.terms[id.0].1
    }

    /// The subexpression at `id`, followed by `rest`.
    pub fn add(&mut self, expression: &Expression, id: NodeId, rest: TermId) -> TermId {
        let mut alone = |id| self.add(expression, id, EPSILON);
        let term = match expression[id] {
            Node::Epsilon => EPSILON,
            Node::Symbol(position) => {
                let leaf = expression.leaf(position);
                let term = self.intern(Term::Symbol(leaf.symbols.clone()));
                self.leaf_texts.entry(term).or_insert_with(|| leaf.text.clone());
                term
            }
            Node::Concat(left, right) => {
                let rest = self.add(expression, right, rest);
                return self.add(expression, left, rest);
            }
            Node::Union(..) => {
                let (mut operands, mut left) = (Vec::new(), id);
                while let Node::Union(further_left, right) = expression[left] {
                    operands.push(alone(right));
                    left = further_left;
                }
                operands.push(alone(left));
                self.union(operands.into_iter().rev())
            }
            Node::Star(inner) => {
                let inner = alone(inner);
                self.intern(Term::Star(inner))
            }
            Node::Plus(inner) => {
                let inner = alone(inner);
                self.intern(Term::Plus(inner))
            }
            Node::Optional(inner) => {
                let inner = alone(inner);
                self.intern(Term::Optional(inner))
            }
        };
        self.concat(term, rest)
    }

    pub fn union(&mut self, terms: impl IntoIterator<Item = TermId>) -> TermId {
        let mut operands = Vec::new();
        for id in terms {
            match self.get(id) {
                Term::Empty => {}
                Term::Union(inner) => operands.extend(inner),
                _ => operands.push(id),
            }
        }
        self.lookups += operands.len();
        let mut seen = HashSet::new();
        operands.retain(|&id| seen.insert(id));
        match operands[..] {
            [] => EMPTY,
            [only] => only,
            _ => self.intern(Term::Union(operands)),
        }
    }

    pub fn concat(&mut self, left: TermId, right: TermId) -> TermId {
        match (self.get(left), right) {
            (Term::Empty, _) | (_, EMPTY) => EMPTY,
            (Term::Epsilon, _) => right,
            (_, EPSILON) => left,
            (&Term::Concat(head, tail), _) => {
                let tail = self.concat(tail, right);
                self.intern(Term::Concat(head, tail))
            }
            _ => self.intern(Term::Concat(left, right)),
        }
    }

    pub fn intern(&mut self, term: Term) -> TermId {
        self.lookups += 1;
        let mut key = term.clone();
        if let Term::Union(operands) = &mut key {
            operands.sort_unstable();
        }
        let nullable = match &term {
            Term::Empty | Term::Symbol(_) => false,
            Term::Epsilon | Term::Star(_) | Term::Optional(_) => true,
            Term::Union(operands) => operands.iter().any(|&id| self.nullable(id)),
            Term::Concat(left, right) => self.nullable(*left) && self.nullable(*right),
            Term::Plus(inner) => self.nullable(*inner),
        };
        *self.ids.entry(key).or_insert_with(|| {
            self.terms.push((term, nullable));
            TermId(self.terms.len() - 1)
        })
    }

    pub fn label(&self, id: TermId) -> String {
        let mut text = String::new();
        self.write(id, Precedence::Union, &mut text);
        clip(text, Notation::LABEL_LENGTH)
    }

    fn write(&self, id: TermId, context: Precedence, out: &mut String) {
        // Terms share their parts, so the full text can be exponentially long.
        if out.len() / 4 > Notation::LABEL_LENGTH {
            return;
        }
        let (own, operands, between, after) = match self.get(id) {
            Term::Empty => return out.push('∅'),
            Term::Epsilon => return out.push('ε'),
            Term::Symbol(_) => return out.push_str(&self.leaf_texts[&id]),
            Term::Union(operands) => (Precedence::Union, operands.clone(), "|", ""),
            Term::Concat(left, right) => (Precedence::Concat, vec![*left, *right], "", ""),
            Term::Star(inner) => (Precedence::Repeat, vec![*inner], "", "*"),
            Term::Plus(inner) => (Precedence::Repeat, vec![*inner], "", "+"),
            Term::Optional(inner) => (Precedence::Repeat, vec![*inner], "", "?"),
        };
        out.extend((own < context).then_some('('));
        for (index, operand) in operands.into_iter().enumerate() {
            out.push_str(if index == 0 { "" } else { between });
            self.write(operand, if own == Precedence::Repeat { Precedence::Atom } else { own }, out);
        }
        out.push_str(after);
        out.extend((own < context).then_some(')'));
    }
}
