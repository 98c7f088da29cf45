//! A deterministic ε-lookahead automaton as a program of guarded commands (Watson 4.17).
//!
//! `w` is the input followed by `$`. An `if` with no true guard aborts, which rejects the input.

use super::lookahead_sets::Lookahead;
use crate::explain::automaton::{Symbol, Symbols};
use crate::explain::expression::{Expression, Node, NodeId};

pub fn write(expression: &Expression, sets: &Lookahead) -> String {
    if !expression.is_small() {
        return format!("(not shown for an expression of {} nodes)", expression.len());
    }
    let end = Symbols::from_iter([Symbol::END]);
    let body = Program { expression, sets }.n(expression.root(), &end);
    format!("{body};\nif w = $ → skip fi")
}

struct Program<'a> {
    expression: &'a Expression,
    sets: &'a Lookahead,
}

impl Program<'_> {
    /// The paper's `N(E, L)`.
    fn n(&self, id: NodeId, follow: &Symbols) -> String {
        let sets = self.sets;
        let set = |symbols: &Symbols| format!("{{{}}}", self.expression.alphabet.label(symbols));
        let nested = |id, follow: &Symbols| format!("\n{}", self.n(id, follow)).replace('\n', "\n    ");
        let arm = |guard: &Symbols, id, follow: &Symbols| format!("hd(w) ∈ {} →{}", set(guard), nested(id, follow));
        match self.expression[id] {
            Node::Epsilon => format!("if hd(w) ∈ {} → skip fi", set(follow)),
            Node::Symbol(_) if sets.first(id).is_empty() => "abort".to_owned(),
            Node::Symbol(_) => format!("if hd(w) ∈ {} → w := tl(w) fi", set(sets.first(id))),
            Node::Concat(left, right) => {
                format!("{};\n{}", self.n(left, &sets.look(right, follow)), self.n(right, follow))
            }
            Node::Union(left, right) => {
                let [left, right] = [left, right].map(|id| arm(&sets.look(id, follow), id, follow));
                format!("if {left}\n[] {right}\nfi")
            }
            Node::Star(inner) => {
                let first = sets.first(inner);
                format!("do {}\nod", arm(first, inner, &first.union(follow)))
            }
            Node::Plus(inner) => {
                let first = sets.first(inner);
                format!("repeat{}\nuntil hd(w) ∉ {}", nested(inner, &first.union(follow)), set(first))
            }
            Node::Optional(inner) => {
                format!("if {}\n[] hd(w) ∈ {} → skip\nfi", arm(sets.first(inner), inner, follow), set(follow))
            }
        }
    }
}
