//! A regular expression as it was typed: `a|b` stays a union, and `a**` keeps both stars.

mod notation;
mod parse;
mod positions;

pub use notation::{Notation, Precedence};
pub use parse::ParseError;
pub use positions::Positions;

use lexgen_core::internal::SetId;

use super::automaton::{Alphabet, Symbols};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub usize);

/// An occurrence of a symbol. Positions count from 1, left to right, as marks do.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position(pub usize);

/// The operators of Watson's taxonomy. A counted repeat is written out in these.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Node {
    Epsilon,
    Symbol(Position),
    Union(NodeId, NodeId),
    Concat(NodeId, NodeId),
    Star(NodeId),
    Plus(NodeId),
    Optional(NodeId),
}

impl Node {
    pub fn children(self) -> Vec<NodeId> {
        match self {
            Node::Epsilon | Node::Symbol(_) => vec![],
            Node::Union(left, right) | Node::Concat(left, right) => vec![left, right],
            Node::Star(inner) | Node::Plus(inner) | Node::Optional(inner) => vec![inner],
        }
    }
}

/// A character or a class, however often it occurs.
pub struct Leaf {
    pub text: String,
    pub set: SetId,
    pub symbols: Symbols,
}

pub struct Expression {
    /// In postfix order: operands come before their operator, and the root is last.
    nodes: Vec<Node>,
    leaves: Vec<Leaf>,
    /// For each position, its index in `leaves`.
    occurrences: Vec<usize>,
    pub alphabet: Alphabet,
}

impl Expression {
    pub fn root(&self) -> NodeId {
        NodeId(self.nodes.len() - 1)
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Whether there is room to show something for every node.
    pub fn is_small(&self) -> bool {
        self.len() <= 200
    }

    pub fn postfix_order(&self) -> impl DoubleEndedIterator<Item = (NodeId, Node)> {
        self.nodes.iter().enumerate().map(|(index, &node)| (NodeId(index), node))
    }

    pub fn positions(&self) -> impl Iterator<Item = Position> + use<> {
        (1..=self.occurrences.len()).map(Position)
    }

    /// The position of `#` in `(E)#`.
    pub fn end_marker(&self) -> Position {
        Position(self.occurrences.len() + 1)
    }

    pub fn leaf(&self, position: Position) -> &Leaf {
        &self.leaves[self.occurrences[position.0 - 1]]
    }
}

impl std::ops::Index<NodeId> for Expression {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0]
    }
}
