//! Where each state and arrow of a picture goes. The `dagre` crate does the work.

use std::collections::BTreeMap;

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, Point, RankDir};
use unicode_width::UnicodeWidthStr;

use super::caption;
use crate::explain::automaton::{Alphabet, Automaton};
use crate::explain::report::clip;

/// Beyond these a picture is a tangle, and slow to lay out.
const MAX_STATES: usize = 100;
const MAX_ARROWS: usize = 200;

/// The metrics of the page's monospace font.
const CHARACTER_WIDTH: f64 = 7.9;
pub const LINE_HEIGHT: f64 = 15.0;

/// The room above a state for its loop and the loop's label.
pub const LOOP_HEIGHT: f64 = 40.0;

pub struct Layout {
    pub width: f64,
    pub height: f64,
    /// The states in order, then the tail of each start arrow.
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
}

pub struct Node {
    pub centre: Point,
    pub width: f64,
    pub height: f64,
    pub lines: Vec<String>,
    pub loop_label: Option<String>,
}

pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub label_at: Point,
    /// The bends between the two nodes.
    pub via: Vec<Point>,
}

pub fn text_width(text: &str) -> f64 {
    text.width() as f64 * CHARACTER_WIDTH
}

/// Roughly the work of laying the automaton out, or `None` if it is too large to draw.
pub fn cost(automaton: &Automaton) -> Option<usize> {
    let arrows = automaton.starts.len() + automaton.states.iter().map(|state| state.edges.len()).sum::<usize>();
    (automaton.states.len() <= MAX_STATES && arrows <= MAX_ARROWS).then(|| arrows * arrows)
}

pub fn lay_out(automaton: &Automaton, alphabet: &Alphabet) -> Layout {
    let mut labels: BTreeMap<(usize, usize), Vec<String>> = BTreeMap::new();
    for (from, state) in automaton.states.iter().enumerate() {
        for edge in &state.edges {
            labels.entry((from, edge.to.0)).or_default().push(clip(edge.on.label(alphabet), 40));
        }
    }
    let mut nodes = Vec::new();
    for (index, state) in automaton.states.iter().enumerate() {
        let lines = caption(automaton, state);
        let height = 19.0 + LINE_HEIGHT * lines.len() as f64;
        let width = lines
            .iter()
            .map(|line| text_width(line) + if lines.len() > 1 { 24.0 } else { 18.0 })
            .fold(height, f64::max);
        let loop_label = labels.remove(&(index, index)).map(|labels| labels.join(", "));
        nodes.push(Node { centre: Point::new(0.0, 0.0), width, height, lines, loop_label });
    }
    for start in &automaton.starts {
        labels.insert((nodes.len(), start.state.0), Vec::new());
        let (width, lines) = (text_width(&start.when) + 4.0, vec![start.when.clone()]);
        nodes.push(Node { centre: Point::new(0.0, 0.0), width, height: LINE_HEIGHT, lines, loop_label: None });
    }
    let arrows = labels.into_iter().map(|((from, to), labels)| Arrow {
        from,
        to,
        label: labels.join(", "),
        label_at: Point::new(0.0, 0.0),
        via: Vec::new(),
    });
    place(nodes, arrows.collect(), automaton.states.len())
}

fn place(mut nodes: Vec<Node>, mut arrows: Vec<Arrow>, first_start: usize) -> Layout {
    const MARGIN: f64 = 12.0;
    let mut graph = Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    // Cycles are broken in a search from the first node, so the starts go first to stay on the left.
    for index in (first_start..nodes.len()).chain(0..first_start) {
        let node = &nodes[index];
        let (width, height) = match &node.loop_label {
            Some(label) => (node.width.max(text_width(label)), node.height + 2.0 * LOOP_HEIGHT),
            None => (node.width, node.height),
        };
        graph.set_node(format!("n{index}"), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    for arrow in &arrows {
        let width = text_width(&arrow.label) + 4.0;
        let label = EdgeLabel { width, height: LINE_HEIGHT, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        graph.set_edge(format!("n{}", arrow.from), format!("n{}", arrow.to), Some(label), None);
    }
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 18.0,
        edgesep: 12.0,
        ranksep: 36.0,
        marginx: MARGIN,
        marginy: MARGIN,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(options));

    let point = |x: Option<f64>, y: Option<f64>| Point::new(x.unwrap_or_default(), y.unwrap_or_default());
    for (index, node) in nodes.iter_mut().enumerate() {
        if let Some(placed) = graph.node(&format!("n{index}")) {
            node.centre = point(placed.x, placed.y);
        }
    }
    for arrow in &mut arrows {
        if let Some(placed) = graph.edge(&format!("n{}", arrow.from), &format!("n{}", arrow.to), None) {
            arrow.label_at = point(placed.x, placed.y);
            // The first and last points are on the boxes given above, which are not the drawn shapes.
            if let [_, via @ .., _] = &placed.points[..] {
                arrow.via = via.to_vec();
            }
        }
    }
    let size = graph.graph_label::<dagre::GraphLabel>();
    let (width, height) = size.map_or((0.0, 0.0), |size| (size.width, size.height));
    Layout { width, height, nodes, arrows }
}
