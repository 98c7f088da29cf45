//! DeRemer's DFA (Watson 5.75): item sets without three kinds of item that the closure has
//! already made redundant, so that more sets turn out equal.

use super::Built;
use super::items::{Item, build_filtered};
use crate::explain::budget::{Budget, TooLarge};
use crate::explain::expression::{Expression, Node};

pub fn build(expression: &Expression, budget: &Budget) -> Result<Built, TooLarge> {
    let mut under_star = vec![false; expression.len()];
    for (_, node) in expression.postfix_order() {
        if let Node::Star(inner) = node {
            under_star[inner.0] = true;
        }
    }
    // The filter X of definition 5.72 drops `•(E|F)`, `•(E*)` and `(E•)*`.
    build_filtered(expression, budget, |item| match item {
        Item::Before(id) => !matches!(expression[id], Node::Union(..) | Node::Star(_)),
        Item::After(id) => !under_star[id.0],
    })
}
