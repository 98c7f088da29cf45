//! The ε-lookahead automaton (Watson 4.11): top-down Thompson, with each ε-transition open only
//! to the symbols that can come next. Often no choice is left, and it runs like a DFA.

use super::lookahead_sets::Lookahead;
use super::thompson_top_down::{end_of, outermost_states, start_of};
use super::{Built, guarded_program};
use crate::explain::automaton::{Automaton, Input, StateId, Symbol, Symbols};
use crate::explain::budget::{Budget, TooLarge};
use crate::explain::expression::{Expression, Node, NodeId};
use crate::explain::report::Section;

pub fn build(expression: &Expression, budget: &Budget) -> Result<Built, TooLarge> {
    let sets = Lookahead::new(expression, budget)?;
    let mut builder = Builder { expression, sets: &sets, budget, nfa: Automaton::default(), conflicts: Vec::new() };
    let (s, f) = outermost_states(&mut builder.nfa, expression);
    builder.k(s, expression.root(), f, &Symbols::from_iter([Symbol::END]))?;
    let section = if builder.conflicts.is_empty() {
        Section::lines("program", "Guarded program (Watson 4.17)", guarded_program::write(expression, &sets))
    } else {
        Section::lines(
            "conflicts",
            "Not deterministic, so no guarded program (Watson 4.14)",
            builder.conflicts.join("\n"),
        )
    };
    Ok(Built { automaton: builder.nfa, working: vec![section] })
}

struct Builder<'a> {
    expression: &'a Expression,
    sets: &'a Lookahead,
    budget: &'a Budget,
    nfa: Automaton,
    conflicts: Vec<String>,
}

impl Builder<'_> {
    /// The paper's `K(s, E, f, L)`.
    fn k(&mut self, s: StateId, id: NodeId, f: StateId, follow: &Symbols) -> Result<(), TooLarge> {
        let (expression, sets) = (self.expression, self.sets);
        self.budget.check_states(self.nfa.states.len())?;
        self.budget.spend(follow.len())?;
        let node = expression[id];
        match node {
            Node::Epsilon => self.guard(s, follow, f),
            Node::Symbol(position) => {
                self.nfa.add_edge(s, Input::Symbols(expression.leaf(position).symbols.clone()), f);
            }
            Node::Concat(left, right) => {
                let (p, q) = (end_of(&mut self.nfa, expression, left), start_of(&mut self.nfa, expression, right));
                let between = sets.look(right, follow);
                self.k(s, left, p, &between)?;
                self.k(q, right, f, follow)?;
                self.guard(p, &between, q);
            }
            Node::Union(left, right) => {
                self.require_disjoint(id, &sets.look(left, follow), &sets.look(right, follow));
                for operand in [left, right] {
                    let (p, q) = self.operand(operand, follow)?;
                    self.guard(s, &sets.look(operand, follow), p);
                    self.guard(q, follow, f);
                }
            }
            Node::Star(inner) | Node::Optional(inner) | Node::Plus(inner) => {
                let first = sets.first(inner);
                self.require_disjoint(id, first, follow);
                let repeats = !matches!(node, Node::Optional(_));
                let (p, q) = self.operand(inner, &if repeats { first.union(follow) } else { follow.clone() })?;
                if matches!(node, Node::Plus(_)) {
                    // The paper has `First(E)` here, with which `(a?)+` would reject the empty string.
                    self.guard(s, &sets.look(inner, follow), p);
                } else {
                    self.guard(s, first, p);
                    self.guard(s, follow, f);
                }
                if repeats {
                    self.guard(q, first, p);
                }
                self.guard(q, follow, f);
            }
        }
        Ok(())
    }

    /// Builds an operand between two new states.
    fn operand(&mut self, id: NodeId, follow: &Symbols) -> Result<(StateId, StateId), TooLarge> {
        let (p, q) = (start_of(&mut self.nfa, self.expression, id), end_of(&mut self.nfa, self.expression, id));
        self.k(p, id, q, follow)?;
        Ok((p, q))
    }

    fn guard(&mut self, from: StateId, next: &Symbols, to: StateId) {
        self.nfa.add_edge(from, Input::Lookahead(next.clone()), to);
    }

    /// The determinism conditions of definition 4.14.
    fn require_disjoint(&mut self, id: NodeId, one_way: &Symbols, other_way: &Symbols) {
        let both = one_way.intersection(other_way);
        if !both.is_empty() {
            let (text, both) = (self.expression.describe(id), self.expression.alphabet.label(&both));
            self.conflicts.push(format!("{text} can go either way on {both}"));
        }
    }
}
