//! The symbols that can come next in a subexpression (Watson 4.10).

use crate::explain::automaton::Symbols;
use crate::explain::budget::{Budget, TooLarge};
use crate::explain::expression::{Expression, NodeId, Positions};

/// Watson's `First` and `Null` of every subexpression.
pub struct Lookahead(Vec<(Symbols, bool)>);

impl Lookahead {
    pub fn new(expression: &Expression, budget: &Budget) -> Result<Self, TooLarge> {
        let positions = Positions::new(expression, budget)?;
        let nodes = expression.postfix_order().map(|(id, _)| {
            let sets = positions.of(id);
            budget.spend(sets.first.iter().map(|&position| expression.leaf(position).symbols.len()).sum())?;
            Ok((positions.first_symbols(expression, id), sets.nullable))
        });
        nodes.collect::<Result<_, _>>().map(Lookahead)
    }

    pub fn first(&self, id: NodeId) -> &Symbols {
        &self.0[id.0].0
    }

    /// Definition 4.10: what can come next at the start of a subexpression that `follow` follows.
    pub fn look(&self, id: NodeId, follow: &Symbols) -> Symbols {
        let (first, nullable) = &self.0[id.0];
        if *nullable { first.union(follow) } else { first.clone() }
    }
}
