//! Thompson's construction (Watson 4.3), run over the postfix form as Bouhatem et al. do.
//!
//! Each operand and each operator but concatenation adds a start and a final state. They are
//! numbered from 1 in the order that they are made, as in the paper's transition tables.

use super::Built;
use crate::explain::automaton::{Automaton, Input, StateId};
use crate::explain::budget::{Budget, TooLarge};
use crate::explain::expression::{Expression, Node};

pub fn build(expression: &Expression, budget: &Budget) -> Result<Built, TooLarge> {
    let mut nfa = Automaton::default();
    // The start and final state of each subexpression so far.
    let mut parts: Vec<(StateId, StateId)> = Vec::new();
    for (id, node) in expression.postfix_order() {
        let (start, end) = if let Node::Concat(left, right) = node {
            (parts[left.0].0, parts[right.0].1)
        } else {
            let text = expression.describe(id);
            let number = nfa.states.len() + 1;
            (nfa.add_state(number, format!("start of {text}")), nfa.add_state(number + 1, format!("end of {text}")))
        };
        budget.check_states(nfa.states.len())?;
        let epsilons = match node {
            Node::Epsilon => vec![(start, end)],
            Node::Symbol(position) => {
                nfa.add_edge(start, Input::Symbols(expression.leaf(position).symbols.clone()), end);
                vec![]
            }
            Node::Concat(left, right) => vec![(parts[left.0].1, parts[right.0].0)],
            Node::Union(left, right) => {
                let (left, right) = (parts[left.0], parts[right.0]);
                vec![(start, left.0), (start, right.0), (left.1, end), (right.1, end)]
            }
            Node::Star(inner) => {
                let (enter, leave) = parts[inner.0];
                vec![(start, enter), (leave, enter), (leave, end), (start, end)]
            }
            Node::Plus(inner) => {
                let (enter, leave) = parts[inner.0];
                vec![(start, enter), (leave, enter), (leave, end)]
            }
            Node::Optional(inner) => {
                let (enter, leave) = parts[inner.0];
                vec![(start, enter), (leave, end), (start, end)]
            }
        };
        for (from, to) in epsilons {
            nfa.add_edge(from, Input::Epsilon, to);
        }
        parts.push((start, end));
    }
    let (start, end) = parts[expression.root().0];
    nfa.add_start(start);
    nfa[end].accepting = true;
    Ok(nfa.into())
}
