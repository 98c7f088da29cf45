//! A pattern with a mark at each end of each group, and what is known of each part's text.

use super::classes::{Classes, Letters};
use super::steps::{Side, Tag};
use crate::automaton::derivatives;
use crate::automaton::dfa::{DEAD, Dfa};
use crate::automaton::minimise::minimise;
use crate::ir::id::ClassId;
use crate::ir::pattern::{Group, Node, Pattern};
use crate::limits::{Budget, TooLarge};

pub struct Tree {
    pub shape: Shape,
    /// The classes that can start its text, end it, and stand anywhere in it.
    first: Classes,
    last: Classes,
    pub anywhere: Classes,
    /// No text of it has fewer bytes. Zero only if it matches the empty string.
    pub shortest: usize,
    /// Whether every text of it has `shortest` bytes.
    pub fixed: bool,
    /// Whether it holds a mark.
    pub marked: bool,
}

pub enum Shape {
    Mark(Tag),
    /// One character, of the classes `anywhere`.
    Set,
    /// No part is itself a sequence.
    Sequence(Vec<Tree>),
    Either(Vec<Tree>),
    Repeat {
        inner: Box<Tree>,
        min: u32,
        max: Option<u32>,
        lazy: bool,
    },
    /// `&`, `~` or `until`, which holds no group and takes all that it can.
    Automaton(Dfa),
}

impl Tree {
    fn empty(shape: Shape) -> Tree {
        let (none, marked) = (Classes::default, matches!(shape, Shape::Mark(_)));
        Tree { shape, first: none(), last: none(), anywhere: none(), shortest: 0, fixed: true, marked }
    }

    fn of_classes(shape: Shape, classes: Classes, shortest: usize, fixed: bool) -> Tree {
        Tree { shape, first: classes.clone(), last: classes.clone(), anywhere: classes, shortest, fixed, marked: false }
    }

    pub fn nullable(&self) -> bool {
        self.shortest == 0
    }

    /// The classes that a reader from `side` can meet first.
    pub fn edge(&self, side: Side) -> &Classes {
        match side {
            Side::Front => &self.first,
            Side::Back => &self.last,
        }
    }

    /// As `edge`, where one of `follow` comes after this part.
    pub fn edge_before(&self, side: Side, follow: &Classes) -> Classes {
        if self.nullable() { self.edge(side).union(follow) } else { self.edge(side).clone() }
    }
}

pub fn build(pattern: &Pattern, groups: &[Group], letters: &Letters, budget: &mut Budget) -> Result<Tree, TooLarge> {
    budget.spend(16 + letters.alphabet.class_count() / 4)?;
    let mut all = |parts: &[Pattern]| -> Result<Vec<Tree>, TooLarge> {
        parts.iter().map(|part| build(part, groups, letters, budget)).collect()
    };
    let tree = match &*pattern.node {
        Node::Set(set) => self::set(letters.alphabet.members(*set).iter().copied().collect(), letters),
        Node::Sequence(parts) => sequence(all(parts)?),
        Node::Either(branches) if branches.is_empty() => set(Classes::default(), letters),
        Node::Either(branches) => either(all(branches)?),
        Node::Repeat { max: Some(0), .. } => sequence(Vec::new()),
        Node::Repeat { inner, min, max, greedy } => repeat(build(inner, groups, letters, budget)?, *min, *max, !greedy),
        // The scanner has settled where it ends.
        Node::LeftmostFirst(inner, _) => build(inner, groups, letters, budget)?,
        Node::Both(_) | Node::Not(_) | Node::Until(_) => {
            automaton(minimise(&derivatives::automaton(pattern, &letters.alphabet, budget)?))
        }
    };
    let index = pattern.group.as_ref().and_then(|this| groups.iter().position(|group| group.name == this.name));
    Ok(match index {
        Some(index) => {
            let [open, close] = [0, 1].map(|end| Tree::empty(Shape::Mark(Tag(2 * index + end))));
            sequence(vec![open, tree, close])
        }
        None => tree,
    })
}

fn set(classes: Classes, letters: &Letters) -> Tree {
    let (shortest, longest) = letters.widths(&classes);
    Tree::of_classes(Shape::Set, classes, shortest, shortest == longest)
}

fn sequence(parts: Vec<Tree>) -> Tree {
    let (mut whole, mut flat) = (Tree::empty(Shape::Set), Vec::new());
    for part in parts {
        if whole.nullable() {
            whole.first.add(&part.first);
        }
        whole.last = part.edge_before(Side::Back, &whole.last);
        whole.anywhere.add(&part.anywhere);
        whole.shortest += part.shortest;
        whole.fixed &= part.fixed;
        whole.marked |= part.marked;
        match part.shape {
            Shape::Sequence(inner) => flat.extend(inner),
            _ => flat.push(part),
        }
    }
    Tree { shape: Shape::Sequence(flat), ..whole }
}

fn either(branches: Vec<Tree>) -> Tree {
    let mut whole = Tree::empty(Shape::Set);
    whole.shortest = branches.iter().map(|branch| branch.shortest).min().unwrap_or(0);
    for branch in &branches {
        whole.first.add(&branch.first);
        whole.last.add(&branch.last);
        whole.anywhere.add(&branch.anywhere);
        whole.fixed &= branch.fixed && branch.shortest == whole.shortest;
        whole.marked |= branch.marked;
    }
    Tree { shape: Shape::Either(branches), ..whole }
}

fn repeat(inner: Tree, min: u32, max: Option<u32>, lazy: bool) -> Tree {
    Tree {
        first: inner.first.clone(),
        last: inner.last.clone(),
        anywhere: inner.anywhere.clone(),
        shortest: inner.shortest * min as usize,
        fixed: inner.fixed && (max == Some(min) || inner.nullable()),
        marked: inner.marked,
        shape: Shape::Repeat { inner: Box::new(inner), min, max, lazy },
    }
}

fn automaton(dfa: Dfa) -> Tree {
    let is_read = |&class: &ClassId| dfa.states().any(|state| dfa.step(state, class) != DEAD);
    let classes = (0..dfa.class_count).map(ClassId::new).filter(is_read).collect();
    let shortest = usize::from(dfa.accepts[dfa.starts[0].index()].is_empty());
    Tree::of_classes(Shape::Automaton(dfa), classes, shortest, false)
}
