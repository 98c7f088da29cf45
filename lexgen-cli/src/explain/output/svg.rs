//! A laid-out automaton as SVG. The page's style sheet colours it, and its script lights it up.

use dagre::Point;

use super::layout::{Arrow, LINE_HEIGHT, LOOP_HEIGHT, Node, lay_out, text_width};
use super::markup::escape;
use crate::explain::automaton::{Alphabet, Automaton, State};

const CORNER_RADIUS: f64 = 17.0;

pub fn draw(automaton: &Automaton, alphabet: &Alphabet) -> String {
    let layout = lay_out(automaton, alphabet);
    let (width, height) = (layout.width.ceil(), layout.height.ceil());
    // A wide picture shrinks to the page until its text would be too small, and then scrolls.
    let style = format!("max-width:{width}px;min-width:{:.0}px", width * 0.8);
    let mut svg =
        format!(r#"<svg role="img" aria-label="State diagram" viewBox="0 0 {width} {height}" style="{style}">"#);
    let name = |index: usize| automaton.states.get(index).map_or("", |state| &state.name);
    for arrow in &layout.arrows {
        svg += &edge(name(arrow.from), name(arrow.to), &path(arrow, &layout.nodes), &arrow.label, &arrow.label_at);
    }
    for (index, node) in layout.nodes.iter().enumerate() {
        if let Some(label) = &node.loop_label {
            let (x, top) = (node.centre.x, node.centre.y - node.height / 2.0);
            let path = format!("M{:.1} {:.1}c-14 -32 30 -32 16 0", x - 8.0, top + 1.0);
            let label_at = Point::new(x, top - LOOP_HEIGHT + LINE_HEIGHT / 2.0);
            svg += &edge(name(index), name(index), &path, label, &label_at);
        }
        svg += &automaton.states.get(index).map_or_else(|| lines(node), |drawn| state(drawn, node));
    }
    svg + "</svg>"
}

fn state(state: &State, node: &Node) -> String {
    let outline =
        |inset: f64| rect(&node.centre, node.width - 2.0 * inset, node.height - 2.0 * inset, CORNER_RADIUS - inset);
    format!(
        "<g class=\"state\" data-state=\"{}\"><title>{}</title>{}{}{}</g>\n",
        escape(&state.name),
        escape(format!("{} {}", state.label, state.accepts).trim()),
        outline(0.0),
        if state.accepting { outline(3.5) } else { String::new() },
        lines(node),
    )
}

fn edge(from: &str, to: &str, path: &str, label: &str, at: &Point) -> String {
    let label = if label.is_empty() {
        String::new()
    } else {
        rect(at, text_width(label) + 4.0, LINE_HEIGHT, 3.0) + &text(at.x, at.y, label)
    };
    format!(
        "<g class=\"edge\" data-from=\"{}\" data-to=\"{}\"><path d=\"{path}\"/>{label}</g>\n",
        escape(from),
        escape(to)
    )
}

fn rect(centre: &Point, width: f64, height: f64, radius: f64) -> String {
    let (x, y) = (centre.x - width / 2.0, centre.y - height / 2.0);
    format!(r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{radius}"/>"#)
}

fn lines(node: &Node) -> String {
    let top = node.centre.y - LINE_HEIGHT * (node.lines.len() as f64 - 1.0) / 2.0;
    let lines = node.lines.iter().enumerate();
    lines.map(|(index, line)| text(node.centre.x, top + LINE_HEIGHT * index as f64, line)).collect()
}

fn text(x: f64, y: f64, text: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}">{}</text>"#, escape(text))
}

/// A smooth curve through the arrow's bends, from border to border.
fn path(arrow: &Arrow, nodes: &[Node]) -> String {
    let (from, to) = (&nodes[arrow.from], &nodes[arrow.to]);
    let mut points = vec![border(from, arrow.via.first().unwrap_or(&to.centre))];
    points.extend(arrow.via.iter().cloned());
    points.push(border(to, arrow.via.last().unwrap_or(&from.centre)));
    let last = points.len() - 1;
    let mut path = format!("M{:.1} {:.1}", points[0].x, points[0].y);
    for (index, pair) in points.windows(2).enumerate() {
        let (a, b) = (&pair[0], &pair[1]);
        // Level at each bend, so that the curve keeps to its lane and runs along its label.
        let reach = (b.x - a.x) / 2.0;
        let leave = if index == 0 { a.x } else { a.x + reach };
        let (arrive_x, arrive_y) =
            if index + 1 == last { (b.x - reach / 2.0, b.y - (b.y - a.y) / 3.0) } else { (b.x - reach, b.y) };
        path += &format!("C{leave:.1} {:.1} {arrive_x:.1} {arrive_y:.1} {:.1} {:.1}", a.y, b.x, b.y);
    }
    path
}

/// Where the line from the node's centre to `towards` crosses its rounded outline.
fn border(node: &Node, towards: &Point) -> Point {
    let (dx, dy) = (towards.x - node.centre.x, towards.y - node.centre.y);
    let radius = CORNER_RADIUS.min(node.width / 2.0).min(node.height / 2.0);
    let is_inside = |t: f64| {
        let beyond = |offset: f64, size: f64| (offset.abs() * t - (size / 2.0 - radius)).max(0.0);
        beyond(dx, node.width).hypot(beyond(dy, node.height)) <= radius
    };
    let (mut inside, mut outside) = (0.0, 1.0);
    for _ in 0..16 {
        let middle = f64::midpoint(inside, outside);
        *if is_inside(middle) { &mut inside } else { &mut outside } = middle;
    }
    Point::new(node.centre.x + dx * outside, node.centre.y + dy * outside)
}
