//! `nullable`, `firstpos` and `lastpos` for every node, and `followpos` for every position.
//!
//! The generator's own sets are of the simplified pattern, and only of its root. The papers'
//! constructions need those of each subexpression as it was typed.

use serde_json::{Value, json};

use super::{Expression, Node, NodeId, Position};
use crate::explain::automaton::Symbols;
use crate::explain::budget::{Budget, TooLarge};
use crate::explain::report::{Section, Table};

#[derive(Default, Clone)]
pub struct NodeSets {
    pub nullable: bool,
    pub first: Vec<Position>,
    pub last: Vec<Position>,
}

/// The sets of `(E)#`. Each is in ascending order.
pub struct Positions {
    nodes: Vec<NodeSets>,
    follow: Vec<Vec<Position>>,
    /// `firstpos` of the whole, which has the end marker if `E` is nullable.
    pub start: Vec<Position>,
}

impl Positions {
    pub fn new(expression: &Expression, budget: &Budget) -> Result<Self, TooLarge> {
        let end = expression.end_marker();
        let mut nodes: Vec<NodeSets> = Vec::with_capacity(expression.len());
        let mut follow = vec![Vec::new(); end.0 + 1];
        let mut link = |last: &[Position], first: &[Position]| {
            budget.spend(4 * last.len() * first.len())?;
            last.iter().for_each(|position| follow[position.0].extend(first));
            Ok(())
        };
        for (_, node) in expression.postfix_order() {
            // A left operand's positions all come before the right one's, so joining keeps the order.
            let join = |left: &[Position], right: &[Position]| [left, right].concat();
            let sets = match node {
                Node::Epsilon => NodeSets { nullable: true, ..NodeSets::default() },
                Node::Symbol(position) => NodeSets { nullable: false, first: vec![position], last: vec![position] },
                Node::Union(left, right) => {
                    let (left, right) = (&nodes[left.0], &nodes[right.0]);
                    NodeSets {
                        nullable: left.nullable || right.nullable,
                        first: join(&left.first, &right.first),
                        last: join(&left.last, &right.last),
                    }
                }
                Node::Concat(left, right) => {
                    let (left, right) = (&nodes[left.0], &nodes[right.0]);
                    link(&left.last, &right.first)?;
                    NodeSets {
                        nullable: left.nullable && right.nullable,
                        first: join(&left.first, if left.nullable { &right.first } else { &[] }),
                        last: join(if right.nullable { &left.last } else { &[] }, &right.last),
                    }
                }
                Node::Star(inner) | Node::Plus(inner) => {
                    let inner = &nodes[inner.0];
                    link(&inner.last, &inner.first)?;
                    NodeSets { nullable: inner.nullable || matches!(node, Node::Star(_)), ..inner.clone() }
                }
                Node::Optional(inner) => NodeSets { nullable: true, ..nodes[inner.0].clone() },
            };
            // Copying is far cheaper than the other steps that the budget counts.
            budget.spend((sets.first.len() + sets.last.len()) / 16)?;
            nodes.push(sets);
        }
        let root = &nodes[expression.root().0];
        link(&root.last, &[end])?;
        let start = root.first.iter().copied().chain(root.nullable.then_some(end)).collect();
        for set in &mut follow {
            set.sort();
            set.dedup();
        }
        Ok(Positions { nodes, follow, start })
    }

    pub fn of(&self, id: NodeId) -> &NodeSets {
        &self.nodes[id.0]
    }

    pub fn follow(&self, position: Position) -> &[Position] {
        &self.follow[position.0]
    }

    /// Watson's `First`: the symbols that can begin the subexpression.
    pub fn first_symbols(&self, expression: &Expression, id: NodeId) -> Symbols {
        self.of(id).first.iter().flat_map(|&position| expression.leaf(position).symbols.iter()).collect()
    }

    /// The marked expression, the tree annotated with its sets, and `followpos`.
    pub fn sections(&self, expression: &Expression) -> Vec<Section> {
        let set = |positions: &[Position]| positions.iter().map(|position| position.0).collect::<Value>();
        let nodes =
            if expression.is_small() { expression.tree() } else { vec![(expression.root(), "root".to_owned())] };
        let nodes = nodes.into_iter().map(|(id, line)| {
            let sets = self.of(id);
            vec![json!(line), json!(sets.nullable), set(&sets.first), set(&sets.last)]
        });
        let follow = expression
            .positions()
            .map(|position| vec![json!(position.0), json!(expression.leaf(position).text), set(self.follow(position))]);
        vec![
            Section::lines("marked", "Marked expression", expression.augmented()),
            Section::table(
                "nodes",
                "Nullable, first and last",
                Table::new(&["node", "nullable", "first", "last"], nodes),
            ),
            Section::table("positions", "Follow", Table::new(&["position", "symbol", "follow"], follow)),
        ]
    }
}
