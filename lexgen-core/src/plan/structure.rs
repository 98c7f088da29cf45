//! Turns the graph into nested blocks and loops, along its dominator tree.
//!
//! A node with one way in is written where it is entered. A node with several follows a labelled
//! block inside its dominator, and one with a back edge heads a loop. What cannot be nested so (a
//! cycle with two entries, or too deep a nest) becomes a root, entered through a state variable.

use super::{Graph, NodeId};

/// Keeps rustc's recursion, and the indentation of a generated file, within reason.
const DEEPEST: usize = 40;

#[derive(Clone, Copy, PartialEq)]
pub enum Jump {
    Inline,
    Break,
    Continue,
    /// To a root.
    Resume,
}

pub struct Structure {
    /// Every root but the entry.
    pub roots: Vec<NodeId>,
    /// For each node, the nodes that follow blocks inside it, first to last.
    pub merges: Vec<Vec<NodeId>>,
    pub loops: Vec<bool>,
    /// Reverse postorder numbers.
    rank: Vec<usize>,
    ways_in: Vec<usize>,
    is_root: Vec<bool>,
}

impl Structure {
    pub fn new(graph: &Graph) -> Self {
        let edges: Vec<Vec<NodeId>> = graph.nodes.iter().map(|node| node.successors().collect()).collect();
        let mut is_root = vec![false; edges.len()];
        is_root[0] = true;
        loop {
            match Self::nest(&edges, &is_root) {
                Ok(structure) => return structure,
                Err(misfits) => misfits.into_iter().for_each(|node| is_root[node] = true),
            }
        }
    }

    pub fn jump(&self, from: NodeId, to: NodeId) -> Jump {
        match () {
            () if self.is_root[to] && from != to => Jump::Resume,
            () if self.rank[to] <= self.rank[from] => Jump::Continue,
            () if self.ways_in[to] == 1 => Jump::Inline,
            () => Jump::Break,
        }
    }

    /// Fails with nodes that must become roots.
    fn nest(all_edges: &[Vec<NodeId>], is_root: &[bool]) -> Result<Self, Vec<NodeId>> {
        let count = all_edges.len();
        let kept = |(from, targets): (NodeId, &Vec<NodeId>)| {
            targets.iter().copied().filter(|&to| !is_root[to] || to == from).collect()
        };
        let edges: Vec<Vec<NodeId>> = all_edges.iter().enumerate().map(kept).collect();
        let order = reverse_postorder(&edges, is_root);
        let mut rank = vec![0; count];
        order.iter().enumerate().for_each(|(index, &node)| rank[node] = index);

        // In this order every forward edge into a node is seen before the edges out of it.
        let mut dominator: Vec<Option<NodeId>> = vec![None; count];
        let (mut ways_in, mut loops, mut misfits) = (vec![0; count], vec![false; count], Vec::new());
        for &from in &order {
            for &to in &edges[from] {
                let other = if rank[to] <= rank[from] { Some(to) } else { dominator[to] };
                let common = other.map_or(Some(from), |other| common_dominator(&dominator, &rank, from, other));
                if rank[to] <= rank[from] {
                    loops[to] = true;
                    misfits.extend((common != Some(to)).then_some(to));
                } else {
                    ways_in[to] += 1;
                    misfits.extend(common.is_none().then_some(to));
                    dominator[to] = common.or(other);
                }
            }
        }
        if !misfits.is_empty() {
            return Err(misfits);
        }

        let mut merges = vec![Vec::new(); count];
        for &node in order.iter().filter(|&&node| ways_in[node] > 1) {
            let Some(parent) = dominator[node] else { continue };
            merges[parent].push(node);
            misfits.extend((merges[parent].len() > DEEPEST).then_some(node));
        }
        let mut depth = vec![0; count];
        for &node in &order {
            depth[node] = dominator[node].map_or(0, |parent| depth[parent] + 1 + merges[parent].len() / 4);
            if depth[node] > DEEPEST {
                depth[node] = 0;
                misfits.push(node);
            }
        }
        let roots = (1..count).filter(|&node| is_root[node]).collect();
        if misfits.is_empty() {
            Ok(Structure { roots, merges, loops, rank, ways_in, is_root: is_root.to_vec() })
        } else {
            Err(misfits)
        }
    }
}

/// `None` if the two lie under different roots.
fn common_dominator(dominator: &[Option<NodeId>], rank: &[usize], mut a: NodeId, mut b: NodeId) -> Option<NodeId> {
    while a != b {
        let later = if rank[a] > rank[b] { &mut a } else { &mut b };
        *later = dominator[*later]?;
    }
    Some(a)
}

fn reverse_postorder(edges: &[Vec<NodeId>], is_root: &[bool]) -> Vec<NodeId> {
    let (mut order, mut seen) = (Vec::new(), is_root.to_vec());
    let mut stack: Vec<_> =
        (0..edges.len()).filter(|&node| is_root[node]).map(|root| (root, edges[root].iter())).collect();
    while let Some((node, targets)) = stack.last_mut() {
        match targets.find(|&&target| !std::mem::replace(&mut seen[target], true)) {
            Some(&target) => stack.push((target, edges[target].iter())),
            None => {
                order.push(*node);
                stack.pop();
            }
        }
    }
    order.reverse();
    order
}
