//! Thompson's construction from the root down (Watson 4.5).
//!
//! `td(s, E, f)` is handed the two states to join, so parts never need renaming. The automaton is
//! the bottom-up one with its states made in another order.

use super::Built;
use crate::explain::automaton::{Automaton, Input, StateId};
use crate::explain::budget::{Budget, TooLarge};
use crate::explain::expression::{Expression, Node, NodeId};

pub fn build(expression: &Expression, budget: &Budget) -> Result<Built, TooLarge> {
    let mut nfa = Automaton::default();
    let (s, f) = outermost_states(&mut nfa, expression);
    td(&mut nfa, expression, s, expression.root(), f);
    budget.check_states(nfa.states.len())?;
    Ok(nfa.into())
}

fn td(nfa: &mut Automaton, expression: &Expression, s: StateId, id: NodeId, f: StateId) {
    let node = expression[id];
    match node {
        Node::Epsilon => nfa.add_edge(s, Input::Epsilon, f),
        Node::Symbol(position) => nfa.add_edge(s, Input::Symbols(expression.leaf(position).symbols.clone()), f),
        Node::Concat(left, right) => {
            let (p, q) = (end_of(nfa, expression, left), start_of(nfa, expression, right));
            td(nfa, expression, s, left, p);
            td(nfa, expression, q, right, f);
            nfa.add_edge(p, Input::Epsilon, q);
        }
        Node::Union(..) | Node::Star(_) | Node::Plus(_) | Node::Optional(_) => {
            for operand in node.children() {
                let (p, q) = (start_of(nfa, expression, operand), end_of(nfa, expression, operand));
                td(nfa, expression, p, operand, q);
                nfa.add_edge(s, Input::Epsilon, p);
                if matches!(node, Node::Star(_) | Node::Plus(_)) {
                    nfa.add_edge(q, Input::Epsilon, p);
                }
                nfa.add_edge(q, Input::Epsilon, f);
            }
            if matches!(node, Node::Star(_) | Node::Optional(_)) {
                nfa.add_edge(s, Input::Epsilon, f);
            }
        }
    }
}

/// The paper's `s` and `f`.
pub fn outermost_states(nfa: &mut Automaton, expression: &Expression) -> (StateId, StateId) {
    let text = expression.describe(expression.root());
    let (s, f) = (nfa.add_state("s", format!("start of {text}")), nfa.add_state("f", format!("end of {text}")));
    nfa.add_start(s);
    nfa[f].accepting = true;
    (s, f)
}

pub fn start_of(nfa: &mut Automaton, expression: &Expression, id: NodeId) -> StateId {
    nfa.add_state(nfa.states.len() - 1, format!("start of {}", expression.describe(id)))
}

pub fn end_of(nfa: &mut Automaton, expression: &Expression, id: NodeId) -> StateId {
    nfa.add_state(nfa.states.len() - 1, format!("end of {}", expression.describe(id)))
}
