//! The item-set DFA (Watson 5.69).
//!
//! An item is the expression with a dot in it, as in LR parsing. Reading a symbol moves the dot
//! over it, and a state is the closure of the items that result.

use super::Built;
use super::explore::explore;
use crate::explain::budget::{Budget, TooLarge};
use crate::explain::expression::{Expression, Node, NodeId, Notation, Precedence};
use crate::explain::report::{set_text, subscript};
use Item::{After, Before};

/// Where the dot is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    Before(NodeId),
    After(NodeId),
}

impl Item {
    fn index(self) -> usize {
        match self {
            Before(id) => 2 * id.0,
            After(id) => 2 * id.0 + 1,
        }
    }
}

pub fn build(expression: &Expression, budget: &Budget) -> Result<Built, TooLarge> {
    build_filtered(expression, budget, |_| true)
}

/// The construction, with each closure cut down to the items that `keep` allows.
pub fn build_filtered(
    expression: &Expression,
    budget: &Budget,
    keep: impl Fn(Item) -> bool,
) -> Result<Built, TooLarge> {
    let relation = dot_relation(expression);
    let closure = |mut pending: Vec<Item>| {
        let mut seen = vec![false; relation.len()];
        let mut items = Vec::new();
        while let Some(item) = pending.pop() {
            if !std::mem::replace(&mut seen[item.index()], true) {
                items.push(item);
                pending.extend(&relation[item.index()]);
            }
        }
        budget.spend(3 * items.len())?;
        items.retain(|&item| keep(item));
        items.sort_unstable();
        Ok(items)
    };
    let root = expression.root();
    let sets = explore(&expression.alphabet, budget, closure(vec![Before(root)])?, |items: &Vec<Item>, symbol| {
        budget.spend(items.len())?;
        let step_over = |item: &Item| match *item {
            Before(id) => match expression[id] {
                Node::Symbol(position) if expression.leaf(position).symbols.contains(symbol) => Some(After(id)),
                _ => None,
            },
            After(_) => None,
        };
        let moved: Vec<Item> = items.iter().filter_map(step_over).collect();
        if moved.is_empty() { Ok(None) } else { closure(moved).map(Some) }
    })?;
    let name = |index| format!("I{}", subscript(index));
    Ok(sets.finish(|items| items.contains(&After(root)), name, |items| label(expression, items)).into())
}

/// Definition 5.63: for each item, where its dot can move without reading.
fn dot_relation(expression: &Expression) -> Vec<Vec<Item>> {
    let mut relation = vec![Vec::new(); 2 * expression.len()];
    for (id, node) in expression.postfix_order() {
        let (before, after) = (Before(id), After(id));
        let pairs = match node {
            Node::Symbol(_) => vec![],
            Node::Epsilon => vec![(before, after)],
            Node::Concat(e, f) => vec![(before, Before(e)), (After(e), Before(f)), (After(f), after)],
            Node::Union(e, f) => vec![(before, Before(e)), (before, Before(f)), (After(e), after), (After(f), after)],
            Node::Star(e) => vec![(before, Before(e)), (before, after), (After(e), Before(e)), (After(e), after)],
            Node::Plus(e) => vec![(before, Before(e)), (After(e), Before(e)), (After(e), after)],
            Node::Optional(e) => vec![(before, Before(e)), (before, after), (After(e), after)],
        };
        for (from, to) in pairs {
            relation[from.index()].push(to);
        }
    }
    relation
}

/// All the dots in one copy of the expression, as in example 5.70. Where that would be too long
/// to read, each dot is beside the number of its node in the postfix form.
fn label(expression: &Expression, items: &[Item]) -> String {
    if !expression.is_small() {
        return set_text(items.iter().map(|item| match item {
            Before(id) => format!("•{}", id.0 + 1),
            After(id) => format!("{}•", id.0 + 1),
        }));
    }
    let has = |item| items.binary_search(&item).is_ok();
    let dots = |id| (has(Before(id)), has(After(id)));
    Notation::new(expression).dotted(&dots).in_full().of(expression.root(), Precedence::Union)
}
