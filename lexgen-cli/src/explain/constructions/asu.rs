//! Aho, Sethi and Ullman's DFA, straight from `followpos` (Watson 4.50).
//!
//! A state is the set of positions that can be read next, and accepts if it has the end marker.

use super::Built;
use super::explore::explore;
use crate::explain::budget::{Budget, TooLarge};
use crate::explain::expression::{Expression, Position, Positions};
use crate::explain::report::{letters, set_text};

pub fn build(expression: &Expression, budget: &Budget) -> Result<Built, TooLarge> {
    let positions = Positions::new(expression, budget)?;
    let end = expression.end_marker();
    let sets = explore(&expression.alphabet, budget, positions.start.clone(), |set: &Vec<Position>, symbol| {
        let mut next = Vec::new();
        for &position in set {
            if position != end && expression.leaf(position).symbols.contains(symbol) {
                next.extend(positions.follow(position));
            }
        }
        budget.spend(set.len() + 2 * next.len())?;
        next.sort();
        next.dedup();
        Ok(Some(next).filter(|next| !next.is_empty()))
    })?;
    let automaton =
        sets.finish(|set| set.contains(&end), letters, |set| set_text(set.iter().map(|position| position.0)));
    Ok(Built { automaton, working: positions.sections(expression) })
}
