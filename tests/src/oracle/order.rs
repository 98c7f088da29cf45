//! The order in which a backtracking search finds a pattern's matches. It decides where a lazy regex
//! ends, and where groups lie.

use std::collections::BTreeSet;
use std::ops::Range;

use super::node::Node;
use super::places::Places;
use super::text::Text;
use crate::model::MOST_GROUPS;

/// The text of each group that took part in a match.
pub type Groups<'a> = [Option<&'a [u8]>; MOST_GROUPS];

/// One way through a pattern.
#[derive(Clone, Copy)]
pub struct Path {
    pub end: usize,
    /// The places where each group last opened and closed.
    groups: [Option<(usize, usize)>; MOST_GROUPS],
}

impl Path {
    pub fn at(start: usize) -> Path {
        Path { end: start, groups: [None; MOST_GROUPS] }
    }
}

impl<'a> Text<'a> {
    /// captures.md, "Where groups lie": on the first path through `pattern` that takes exactly the matched text.
    pub fn groups(&self, pattern: &Node, matched: Range<usize>) -> Groups<'a> {
        let paths = self.within(matched.start, matched.end, |part| part.in_order::<BTreeSet<_>>(pattern, Path::at(0)));
        let Some(path) = paths.into_iter().find(|path| path.end == matched.len()) else {
            assert!(self.exhausted(), "a match has a path");
            return Groups::default();
        };
        let offset = |place| self.offset(matched.start + place);
        path.groups.map(|group| group.map(|(open, close)| &self.bytes[offset(open)..offset(close)]))
    }

    /// The ways to go on from `from` through `node`, best first. Of those with one end, only the best is listed.
    pub fn in_order<P: Places>(&self, node: &Node, from: Path) -> Vec<Path> {
        let distinct = |mut paths: Vec<Path>| {
            let mut seen = P::default();
            paths.retain(|path| seen.is_new(path.end));
            paths
        };
        match node {
            // An earlier repeat chooses first.
            Node::Sequence(parts) => parts.iter().fold(vec![from], |paths, part| {
                distinct(paths.into_iter().flat_map(|path| self.in_order::<P>(part, path)).collect())
            }),
            // An earlier branch is preferred.
            Node::Either(parts) => distinct(parts.iter().flat_map(|part| self.in_order::<P>(part, from)).collect()),
            Node::Repeat(inner, min, max) | Node::Lazy(inner, min, max) => {
                // A path with the copies so far, or with `None` to stop there. The best is on top.
                let (mut pending, mut seen, mut paths) = (vec![(from, Some(0))], Vec::<P>::new(), Vec::new());
                while let Some((path, copies)) = pending.pop() {
                    self.spend(1);
                    let row = copies.map_or(0, |copies| copies as usize + 1);
                    seen.resize(seen.len().max(row + 1), P::default());
                    match copies {
                        _ if !seen[row].is_new(path.end) => {}
                        None => paths.push(path),
                        Some(copies) => {
                            let more = if Some(copies) == *max { Vec::new() } else { self.in_order::<P>(inner, path) };
                            let next = (copies + 1).min(max.unwrap_or(*min));
                            let mut ways = Vec::from_iter(more.into_iter().map(|path| (path, Some(next))));
                            if copies >= *min {
                                ways.insert(if matches!(node, Node::Lazy(..)) { 0 } else { ways.len() }, (path, None));
                            }
                            pending.extend(ways.into_iter().rev());
                        }
                    }
                }
                paths
            }
            // A group inside a repeat holds its last round.
            Node::Group(number, inner) => {
                let mut paths = self.in_order::<P>(inner, from);
                paths.iter_mut().for_each(|path| path.groups[*number] = Some((from.end, path.end)));
                paths
            }
            Node::First(regex, _) => self.in_order::<P>(regex, from),
            _ => self.ends(node, &P::only(from.end)).iter().map(|end| Path { end, groups: from.groups }).collect(),
        }
    }
}
