//! The Glushkov automaton (Berry and Sethi's algorithm 3; Watson 4.32).
//!
//! It has a start state and a state for each position, meaning "that symbol was just read". So it
//! is left-biased: all transitions into a state are on the same symbol.

use serde_json::json;

use super::Built;
use crate::explain::automaton::{Automaton, Input, StateId};
use crate::explain::budget::{Budget, TooLarge};
use crate::explain::expression::{Expression, Node, Notation, Positions, Precedence};
use crate::explain::report::{Section, Table, clip, subscript};

pub fn build(expression: &Expression, budget: &Budget) -> Result<Built, TooLarge> {
    let positions = Positions::new(expression, budget)?;
    let automaton = automaton(expression, &positions, budget)?;
    let mut working = positions.sections(expression);
    working.push(continuations(expression));
    Ok(Built { automaton, working })
}

/// State 0 is the start, and state `i` is position `i`.
pub fn automaton(expression: &Expression, positions: &Positions, budget: &Budget) -> Result<Automaton, TooLarge> {
    let mut nfa = Automaton::with_drawn_labels();
    let start = nfa.add_state(0, "start".to_owned());
    nfa.add_start(start);
    let mut successors = vec![positions.start.as_slice()];
    for position in expression.positions() {
        nfa.add_state(position.0, expression.marked_symbol(position));
        successors.push(positions.follow(position));
    }
    budget.check_states(nfa.states.len())?;
    for (from, successors) in nfa.ids().zip(successors) {
        for &next in successors {
            if next == expression.end_marker() {
                nfa[from].accepting = true;
            } else {
                let symbols = &expression.leaf(next).symbols;
                budget.spend(8 + symbols.len())?;
                nfa.add_edge(from, Input::Symbols(symbols.clone()), StateId(next.0));
            }
        }
    }
    Ok(nfa)
}

/// Definition 8: what is left to match after each position, however it was reached.
fn continuations(expression: &Expression) -> Section {
    let notation = Notation::new(expression).marked();
    let whole = notation.of(expression.root(), Precedence::Union);
    let mut rows = vec![[format!("C{}", subscript(0)), "start".to_owned(), whole]];
    let mut pending = vec![(expression.root(), String::new())];
    while let Some((id, rest)) = pending.pop() {
        let before_rest = |text: String| clip(text + &rest, Notation::LABEL_LENGTH);
        match expression[id] {
            Node::Epsilon => {}
            Node::Symbol(position) => {
                let rest = if rest.is_empty() { "ε".to_owned() } else { rest };
                rows.push([format!("C{}", subscript(position.0)), expression.marked_symbol(position), rest]);
            }
            Node::Union(left, right) => pending.extend([(right, rest.clone()), (left, rest)]),
            Node::Concat(left, right) => {
                let after_left = before_rest(notation.of(right, Precedence::Concat));
                pending.extend([(right, rest), (left, after_left)]);
            }
            Node::Star(inner) | Node::Plus(inner) => {
                pending.push((inner, before_rest(notation.of(inner, Precedence::Atom) + "*")));
            }
            Node::Optional(inner) => pending.push((inner, rest)),
        }
    }
    let rows = rows.into_iter().map(|row| row.map(|cell| json!(cell)).into());
    Section::table("continuations", "Continuations", Table::new(&["name", "after", "continuation"], rows))
}
