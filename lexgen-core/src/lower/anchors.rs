//! `^`, `$` and `\b` inside regexes. They float out to the edges of the rule, or are refused.

use crate::diagnostic::{Diagnostic, Place};
use crate::ir::grammar::Edge;
use crate::ir::pattern::{Node, Pattern};
use proc_macro2::Span;

/// A pattern with the anchors that stood at its ends.
#[derive(Clone)]
pub struct Anchored {
    pub line_start: Option<Place>,
    pub pattern: Pattern,
    pub edge: Option<(Edge, Place)>,
}

impl From<Node> for Anchored {
    fn from(node: Node) -> Self {
        Anchored { line_start: None, pattern: node.into(), edge: None }
    }
}

impl Anchored {
    pub fn empty() -> Self {
        Node::Sequence(Vec::new()).into()
    }

    /// The pattern, for a place where no anchor can stand.
    pub fn inner(self, errors: &mut Vec<Diagnostic>) -> Pattern {
        errors.extend(self.line_start.as_ref().map(misplaced_start));
        errors.extend(self.edge.as_ref().map(misplaced_edge));
        self.pattern
    }

    pub fn sequence(mut parts: Vec<Anchored>, errors: &mut Vec<Diagnostic>) -> Self {
        let line_start = parts.first_mut().and_then(|first| first.line_start.take());
        let edge = parts.last_mut().and_then(|last| last.edge.take());
        let parts = parts.into_iter().map(|part| part.inner(errors)).collect();
        Anchored { line_start, pattern: Node::Sequence(parts).into(), edge }
    }

    /// An anchor that every branch has belongs to the whole.
    pub fn either(mut branches: Vec<Anchored>, errors: &mut Vec<Diagnostic>) -> Self {
        let edge_of = |branch: &Anchored| branch.edge.as_ref().map(|(edge, _)| *edge);
        let (mut line_start, mut edge) = (None, None);
        if branches.iter().all(|branch| branch.line_start.is_some()) {
            branches.iter_mut().for_each(|branch| line_start = branch.line_start.take());
        }
        if branches.iter().all(|branch| edge_of(branch) == edge_of(&branches[0])) {
            branches.iter_mut().for_each(|branch| edge = branch.edge.take());
        }
        let branches = branches.into_iter().map(|branch| branch.inner(errors)).collect();
        Anchored { line_start, pattern: Node::Either(branches).into(), edge }
    }
}

/// Whether a rule needs a line start, and the edge that ends it.
pub fn of_rule(
    caret: bool,
    head: &Anchored,
    context: Option<&Anchored>,
    dollar: Option<Span>,
    errors: &mut Vec<Diagnostic>,
) -> (bool, Option<Edge>) {
    if let Some(context) = context {
        errors.extend(head.edge.as_ref().map(misplaced_edge));
        errors.extend(context.line_start.as_ref().map(misplaced_start));
    }
    let edge = &context.unwrap_or(head).edge;
    if dollar.is_some() {
        errors.extend(edge.as_ref().map(misplaced_edge));
    }
    (caret || head.line_start.is_some(), dollar.map(|_| Edge::LineEnd).or(edge.as_ref().map(|(edge, _)| *edge)))
}

fn misplaced_start(place: &Place) -> Diagnostic {
    Diagnostic::error(place, "`^` can only stand at the very start of a rule")
        .help("give the anchored part a rule of its own, or write `\\^` for the character")
}

fn misplaced_edge((edge, place): &(Edge, Place)) -> Diagnostic {
    match edge {
        Edge::LineEnd => Diagnostic::error(place, "`$` can only stand at the very end of a rule")
            .help("give the anchored part a rule of its own, or write `\\$` for the character"),
        Edge::WordBoundary(_) => Diagnostic::error(place, "`\\b` can only stand at the very end of a rule")
            .help("remove it: the longest match already keeps words whole, and `/ !q` can test what follows"),
    }
}
