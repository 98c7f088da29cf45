//! Brzozowski's DFA (Berry and Sethi's algorithm 1; Watson 5.34).
//!
//! A state is an expression for what is left to match. Reading `a` leads from `E` to its
//! derivative `a⁻¹E`.

use std::collections::HashMap;

use super::Built;
use super::explore::explore;
use super::terms::{EMPTY, EPSILON, Term, TermId, Terms};
use crate::explain::automaton::Symbol;
use crate::explain::budget::{Budget, TooLarge};
use crate::explain::expression::{Expression, Notation, Precedence};
use crate::explain::report::subscript;

/// Looking up a term costs about as much as this many steps of set arithmetic.
const STEPS_PER_LOOKUP: usize = 6;

pub fn build(expression: &Expression, budget: &Budget) -> Result<Built, TooLarge> {
    let mut derivatives = Derivatives { terms: Terms::new(), known: HashMap::new(), budget };
    let start = derivatives.terms.add(expression, expression.root(), EPSILON);
    let explored = explore(&expression.alphabet, budget, start, |&term, symbol| {
        Ok(Some(derivatives.of(term, symbol)?).filter(|&next| next != EMPTY))
    })?;
    let terms = derivatives.terms;
    let as_typed = || Notation::new(expression).of(expression.root(), Precedence::Union);
    let automaton = explored.finish(
        |&term| terms.nullable(term),
        |index| format!("d{}", subscript(index)),
        |&term| if term == start { as_typed() } else { terms.label(term) },
    );
    Ok(automaton.into())
}

struct Derivatives<'a> {
    terms: Terms,
    known: HashMap<(TermId, Symbol), TermId>,
    budget: &'a Budget,
}

impl Derivatives<'_> {
    /// Watson's definition 5.23.
    fn of(&mut self, id: TermId, symbol: Symbol) -> Result<TermId, TooLarge> {
        self.budget.spend(STEPS_PER_LOOKUP * (1 + std::mem::take(&mut self.terms.lookups)))?;
        if let Some(&known) = self.known.get(&(id, symbol)) {
            return Ok(known);
        }
        let derivative = match *self.terms.get(id) {
            Term::Empty | Term::Epsilon => return Ok(EMPTY),
            Term::Symbol(ref symbols) => return Ok(if symbols.contains(symbol) { EPSILON } else { EMPTY }),
            Term::Union(ref operands) => {
                let each = operands.clone().into_iter().map(|operand| self.of(operand, symbol));
                let each = each.collect::<Result<Vec<_>, _>>()?;
                self.terms.union(each)
            }
            Term::Concat(left, right) => {
                let head = self.of(left, symbol)?;
                let within_left = self.terms.concat(head, right);
                let past_left = if self.terms.nullable(left) { self.of(right, symbol)? } else { EMPTY };
                self.terms.union([within_left, past_left])
            }
            Term::Star(inner) | Term::Plus(inner) => {
                let (head, star) = (self.of(inner, symbol)?, self.terms.intern(Term::Star(inner)));
                self.terms.concat(head, star)
            }
            Term::Optional(inner) => self.of(inner, symbol)?,
        };
        self.budget.spend(STEPS_PER_LOOKUP * std::mem::take(&mut self.terms.lookups))?;
        self.known.insert((id, symbol), derivative);
        Ok(derivative)
    }
}
