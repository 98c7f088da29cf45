//! The dual of the Glushkov automaton (Watson 4.45): that of the reversed expression, reversed.
//!
//! A position's state means "that symbol comes next", and the end marker's is the one final
//! state. So it is right-biased: all transitions out of a state are on the same symbol.

use super::Built;
use crate::explain::automaton::{Automaton, Input, StateId};
use crate::explain::budget::{Budget, TooLarge};
use crate::explain::expression::{Expression, Position, Positions};

pub fn build(expression: &Expression, budget: &Budget) -> Result<Built, TooLarge> {
    let positions = Positions::new(expression, budget)?;
    let state = |position: Position| StateId(position.0 - 1);
    let mut nfa = Automaton::with_drawn_labels();
    for position in expression.positions() {
        let from = nfa.add_state(position.0, expression.marked_symbol(position));
        let symbols = &expression.leaf(position).symbols;
        for &next in positions.follow(position) {
            budget.spend(8 + symbols.len())?;
            nfa.add_edge(from, Input::Symbols(symbols.clone()), state(next));
        }
    }
    let end = nfa.add_state("f", expression.marked_symbol(expression.end_marker()));
    nfa[end].accepting = true;
    budget.check_states(nfa.states.len())?;
    for &position in &positions.start {
        nfa.add_start(state(position));
    }
    Ok(Built { automaton: nfa, working: positions.sections(expression) })
}
