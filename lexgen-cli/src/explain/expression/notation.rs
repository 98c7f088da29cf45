//! Writing an expression down: infix, marked, dotted, postfix and as a tree.

use super::{Expression, Node, NodeId, Position};
use crate::explain::report::{clip, subscript, tree_lines};

/// How tightly an operator binds, loosest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Union,
    Concat,
    Repeat,
    Atom,
}

/// The infix form, with its options.
pub struct Notation<'a> {
    expression: &'a Expression,
    marked: bool,
    /// Whether a node has a dot before it, and after it.
    dots: &'a dyn Fn(NodeId) -> (bool, bool),
    max_length: usize,
}

impl<'a> Notation<'a> {
    /// The longest label on a state.
    pub const LABEL_LENGTH: usize = 120;

    pub fn new(expression: &'a Expression) -> Self {
        Notation { expression, marked: false, dots: &|_| (false, false), max_length: Self::LABEL_LENGTH }
    }

    /// Puts each symbol's position below it.
    pub fn marked(self) -> Self {
        Notation { marked: true, ..self }
    }

    pub fn dotted(self, dots: &'a dyn Fn(NodeId) -> (bool, bool)) -> Self {
        Notation { dots, ..self }
    }

    pub fn in_full(self) -> Self {
        Notation { max_length: usize::MAX, ..self }
    }

    /// The subexpression at `id`, in parentheses if it binds more loosely than `context`.
    pub fn of(&self, id: NodeId, context: Precedence) -> String {
        let mut text = String::new();
        self.write(id, context, &mut text);
        clip(text, self.max_length)
    }

    fn write(&self, id: NodeId, context: Precedence, out: &mut String) {
        // A character is at most four bytes, so this much is sure to be clipped.
        if out.len() / 4 > self.max_length {
            return;
        }
        let node = self.expression[id];
        let (before, after) = (self.dots)(id);
        let own = match node {
            Node::Epsilon | Node::Symbol(_) => Precedence::Atom,
            Node::Union(..) => Precedence::Union,
            Node::Concat(..) => Precedence::Concat,
            Node::Star(_) | Node::Plus(_) | Node::Optional(_) => Precedence::Repeat,
        };
        // A dot needs parentheses to show its reach: `•(b*)` is not `(•b)*`.
        let dotted = before || after;
        let outer = dotted && context >= Precedence::Repeat;
        let inner = own < if dotted { Precedence::Atom } else { context };
        out.extend(outer.then_some('(').into_iter().chain(before.then_some('•')).chain(inner.then_some('(')));
        match node {
            Node::Epsilon => out.push('ε'),
            Node::Symbol(position) if self.marked => out.push_str(&self.expression.marked_symbol(position)),
            Node::Symbol(position) => out.push_str(&self.expression.leaf(position).text),
            Node::Union(left, right) => {
                self.write(left, own, out);
                out.push('|');
                self.write(right, Precedence::Concat, out);
            }
            Node::Concat(left, right) => {
                self.write(left, own, out);
                self.write(right, own, out);
            }
            Node::Star(operand) | Node::Plus(operand) | Node::Optional(operand) => {
                self.write(operand, Precedence::Atom, out);
                out.push_str(self.expression.operator(id));
            }
        }
        out.extend(inner.then_some(')').into_iter().chain(after.then_some('•')).chain(outer.then_some(')')));
    }
}

impl Expression {
    /// `a₁`, or `#₆` for the end marker.
    pub fn marked_symbol(&self, position: Position) -> String {
        let text = if position == self.end_marker() { "#" } else { &self.leaf(position).text };
        format!("{text}{}", subscript(position.0))
    }

    /// The marked form of `(E)#`.
    pub fn augmented(&self) -> String {
        let marked = Notation::new(self).marked().in_full().of(self.root(), Precedence::Concat);
        marked + &self.marked_symbol(self.end_marker())
    }

    /// The subexpression at `id`, or where that would be too long to read, its place in the postfix form.
    pub fn describe(&self, id: NodeId) -> String {
        if self.is_small() {
            Notation::new(self).marked().of(id, Precedence::Union)
        } else {
            format!("node {}", id.0 + 1)
        }
    }

    pub fn postfix(&self) -> String {
        self.postfix_order().map(|(id, _)| self.operator(id)).collect::<Vec<_>>().join(" ")
    }

    /// Each node from the root down, with its line of the drawn tree.
    pub fn tree(&self) -> Vec<(NodeId, String)> {
        let text = |id| match self[id] {
            Node::Symbol(position) => self.marked_symbol(position),
            _ => self.operator(id).to_owned(),
        };
        let lines = tree_lines(self.root(), |id| self[id].children());
        lines.into_iter().map(|(id, branches)| (id, branches + &text(id))).collect()
    }

    fn operator(&self, id: NodeId) -> &str {
        match self[id] {
            Node::Epsilon => "ε",
            Node::Symbol(position) => &self.leaf(position).text,
            Node::Union(..) => "|",
            Node::Concat(..) => "·",
            Node::Star(_) => "*",
            Node::Plus(_) => "+",
            Node::Optional(_) => "?",
        }
    }
}
