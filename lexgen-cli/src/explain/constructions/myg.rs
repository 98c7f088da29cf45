//! McNaughton, Yamada and Glushkov's DFA (Watson 4.39): the subset construction on the Glushkov
//! automaton. A state is the set of positions that can just have been read.

use super::explore::explore;
use super::{Built, glushkov};
use crate::explain::automaton::StateId;
use crate::explain::budget::{Budget, TooLarge};
use crate::explain::expression::{Expression, Positions};
use crate::explain::report::{Body, Section, letters, set_text};

pub fn build(expression: &Expression, budget: &Budget) -> Result<Built, TooLarge> {
    let positions = Positions::new(expression, budget)?;
    let nfa = glushkov::automaton(expression, &positions, budget)?;
    let subsets = explore(&expression.alphabet, budget, nfa.start_states(), |set: &Vec<StateId>, symbol| {
        budget.spend(set.iter().map(|&id| 1 + 2 * nfa[id].edges.len()).sum())?;
        Ok(Some(nfa.read(set, symbol)).filter(|next| !next.is_empty()))
    })?;
    let automaton = subsets.finish(
        |set| set.iter().any(|&id| nfa[id].accepting),
        letters,
        |set| set_text(set.iter().map(|&id| &nfa[id].name)),
    );
    let mut working = positions.sections(expression);
    working.push(Section::new("glushkov", "Glushkov automaton", Body::Automaton(nfa)));
    Ok(Built { automaton, working })
}
