//! Watson's improved item sets (5.82), which keep only the items that decide anything. They turn
//! out to be Aho, Sethi and Ullman's sets of positions in another notation (remark 5.86).

use super::Built;
use super::items::{Item, build_filtered};
use crate::explain::budget::{Budget, TooLarge};
use crate::explain::expression::{Expression, Node};

pub fn build(expression: &Expression, budget: &Budget) -> Result<Built, TooLarge> {
    // The filter Y of definition 5.79 keeps a dot before a symbol, and the dot at the very end.
    build_filtered(expression, budget, |item| match item {
        Item::Before(id) => matches!(expression[id], Node::Symbol(_)),
        Item::After(id) => id == expression.root(),
    })
}
