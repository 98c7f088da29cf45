//! Patterns after lowering: names expanded, case folded, every leaf a set of characters.

use crate::diagnostic::Place;
use crate::ir::edge::Edges;
use crate::ir::id::SetId;
use std::collections::HashMap;
use std::rc::Rc;

/// Sorted, disjoint, non-adjacent, inclusive ranges of code points, or of bytes.
///
/// No text holds a surrogate, so the surrogates go with U+D7FF. That keeps `[^a]` at two ranges.
pub type CharSet = Vec<(u32, u32)>;

/// Every set that the patterns mention, once.
#[derive(Clone, Debug, Default)]
pub struct Sets {
    all: Vec<CharSet>,
    ids: HashMap<CharSet, SetId>,
}

impl Sets {
    /// `ranges` must be sorted and disjoint.
    pub fn intern(&mut self, ranges: impl IntoIterator<Item = (u32, u32)>) -> SetId {
        let mut set = CharSet::new();
        for (low, high) in ranges {
            let high = if high == 0xD7FF { 0xDFFF } else { high };
            match set.last_mut() {
                Some(last) if last.1 + 1 >= low => last.1 = high,
                _ => set.push((low, high)),
            }
        }
        *self.ids.entry(set).or_insert_with_key(|set| {
            self.all.push(set.clone());
            SetId::new(self.all.len() - 1)
        })
    }

    pub fn all(&self) -> &[CharSet] {
        &self.all
    }
}

/// A shared tree: a named pattern is stored once, however often it is used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub node: Rc<Node>,
    /// Leaves once repeats and names are written out. Saturates.
    pub size: usize,
    pub depth: usize,
    /// The named group that is exactly this pattern. Automata that only match can ignore it.
    pub group: Option<Rc<Group>>,
    /// Whether it is a named group or holds one.
    pub captures: bool,
}

/// `(?<name>…)`.
#[derive(Clone, Debug)]
pub struct Group {
    pub name: String,
    pub place: Place,
    /// Whether a match of the whole can leave it out.
    pub optional: bool,
}

impl PartialEq for Group {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Group {}

impl Pattern {
    pub fn into_group(self, name: String, place: Place) -> Pattern {
        let group = Some(Rc::new(Group { name, place, optional: false }));
        if self.group.is_none() {
            return Pattern { group, captures: true, ..self };
        }
        let (size, depth) = (self.size, self.depth + 1);
        Pattern { node: Rc::new(Node::Sequence(vec![self])), size, depth, group, captures: true }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    Set(SetId),
    /// With no parts, the empty string.
    Sequence(Vec<Pattern>),
    Either(Vec<Pattern>),
    Repeat {
        inner: Pattern,
        min: u32,
        max: Option<u32>,
        /// Whether one more copy is preferred to one less.
        greedy: bool,
    },
    Both(Vec<Pattern>),
    Not(Pattern),
    Until(Pattern),
    /// A whole regex with a lazy repeat. It goes no further than the match that it prefers.
    LeftmostFirst(Pattern, Stops),
}

/// Where the anchors that ended a regex let it match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stops {
    /// For an empty match. It does not depend on the side before.
    pub empty: Edges,
    pub otherwise: Edges,
}

impl Node {
    pub fn children(&self) -> &[Pattern] {
        match self {
            Node::Set(_) => &[],
            Node::Sequence(parts) | Node::Either(parts) | Node::Both(parts) => parts,
            Node::Repeat { inner, .. } | Node::Not(inner) | Node::Until(inner) | Node::LeftmostFirst(inner, _) => {
                std::slice::from_ref(inner)
            }
        }
    }
}

impl From<Node> for Pattern {
    fn from(node: Node) -> Self {
        if let Node::Sequence(parts) | Node::Either(parts) = &node
            && let [only] = &parts[..]
        {
            return only.clone();
        }
        let (mut size, mut depth) = (0usize, 0);
        for child in node.children() {
            size = size.saturating_add(child.size);
            depth = depth.max(child.depth);
        }
        if let Node::Repeat { min, max, .. } = node {
            size = size.saturating_mul(max.unwrap_or(min).max(1) as usize);
        }
        let captures = node.children().iter().any(|child| child.captures);
        Pattern { node: Rc::new(node), size: size.max(1), depth: depth + 1, group: None, captures }
    }
}
