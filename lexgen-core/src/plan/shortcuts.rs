//! Takes needless steps out of the `match` scanner's graph, once its blanks are known.

use super::graph::{Fallback, Node, Saved};
use super::{Blanks, ByteSet, Graph, NodeId, Reads, Target};
use crate::runtime::tables::{LONGEST_CHAR, SHORT_FALLBACK};

/// The most bytes that the scanner compares in one step.
pub const LONGEST_TEXT: usize = 8;

/// `blanks` are those that the scanner always passes before it starts on a token.
pub fn take_shortcuts(graph: &mut Graph, blanks: Option<&Blanks>) {
    let mut ways_in = vec![0usize; graph.nodes.len()];
    graph.nodes[1..].iter().flat_map(Node::successors).for_each(|node| ways_in[node] += 1);
    for start in Vec::from_iter(graph.nodes[0].successors()) {
        graph.nodes[start].is_first = ways_in[start] == 0 && graph.nodes[start].run.is_none();
    }
    if let Some(blanks) = blanks {
        drop_blanks(graph, blanks);
    }
    graph.nodes[0].successors().for_each(|node| ways_in[node] += 1);
    (1..graph.nodes.len()).for_each(|node| join_bytes(graph, &ways_in, node));
    find_fallbacks(graph);
}

/// No token starts with a blank, so a start needs no arm for one.
fn drop_blanks(graph: &mut Graph, blanks: &Blanks) {
    let others = graph.runs[blanks.run].bytes.complement();
    let (entry, nodes) = graph.nodes.split_first_mut().expect("there is an entry");
    let passes = |reads: &Reads| match (reads, &blanks.modes) {
        (Reads::Start(mode, _), Some(modes)) => modes.contains(mode),
        _ => true,
    };
    for (id, node) in (1..).zip(nodes).filter(|(_, node)| node.is_first) {
        if entry.arms.iter().filter(|arm| arm.target == Target::Node(id)).all(|arm| passes(&arm.reads)) {
            node.arms.retain_mut(|arm| {
                let Reads::Bytes(bytes) = &mut arm.reads else { return true };
                *bytes = bytes.intersection(others);
                *bytes != ByteSet::default()
            });
        }
    }
}

/// The one byte that a node can take, and where that leads, if the node does nothing else.
fn only_byte(node: &Node) -> Option<(u8, Target)> {
    let is_plain = node.accept.is_none() && node.guarded.is_empty() && node.run.is_none() && !node.is_first;
    match &node.arms[..] {
        [arm] if is_plain => match arm.reads {
            Reads::Bytes(bytes) if bytes.len() == 1 => Some((bytes.ranges()[0].0, arm.target)),
            _ => None,
        },
        _ => None,
    }
}

/// Compares the rest of a literal such as `true` in one step. Nodes are numbered breadth first, so
/// the head of such a chain comes before the rest.
fn join_bytes(graph: &mut Graph, ways_in: &[usize], id: NodeId) {
    let Some((first, mut target)) = only_byte(&graph.nodes[id]) else { return };
    let mut text = vec![first];
    while let Target::Node(next) = target
        && text.len() < LONGEST_TEXT
        && ways_in[next] == 1
        && let Some((byte, after)) = only_byte(&graph.nodes[next])
    {
        graph.nodes[next].arms.clear();
        text.push(byte);
        target = after;
    }
    if text.len() > 1 {
        let arm = &mut graph.nodes[id].arms[0];
        (arm.reads, arm.target) = (Reads::Text(text), target);
    }
}

/// Works out, for each node, which match can have been saved on the way there, and how far back.
fn find_fallbacks(graph: &mut Graph) {
    const FAR: usize = SHORT_FALLBACK + 1;
    let mut known: Vec<Option<Fallback>> = vec![None; graph.nodes.len()];
    let mut pending = vec![(0, Fallback::default())];
    while let Some((id, arriving)) = pending.pop() {
        let node = &graph.nodes[id];
        let old = known[id].unwrap_or(arriving);
        let saved = if old.saved == arriving.saved && node.guarded.is_empty() { old.saved } else { Saved::Unknown };
        let distance = if node.run.is_some() { FAR } else { old.distance.max(arriving.distance) };
        let fallback = Fallback { saved, distance };
        if known[id].replace(fallback) == Some(fallback) {
            continue;
        }
        let leaving = node.accept.map_or(fallback, |accept| Fallback { saved: Saved::Match(accept), distance: 0 });
        for arm in &node.arms {
            let width = match &arm.reads {
                Reads::Start(..) | Reads::After(_) => 0,
                Reads::Bytes(_) => 1,
                Reads::Text(text) => text.len(),
                Reads::Wide | Reads::Classes(_) => LONGEST_CHAR,
            };
            if let Target::Node(next) = arm.target {
                pending.push((next, Fallback { distance: FAR.min(leaving.distance + width), ..leaving }));
            }
        }
    }
    graph.nodes.iter_mut().zip(known).for_each(|(node, fallback)| node.fallback = fallback.unwrap_or_default());
}
