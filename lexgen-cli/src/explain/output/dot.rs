//! `--format dot`: the automaton, for Graphviz.

use super::{caption, heading};
use crate::explain::report::Report;
use crate::io::text::many_lines;

/// How many characters one quoted string holds.
const PIECE: usize = 1000;

pub fn render(report: &Report) -> String {
    let automaton = &report.automaton;
    let title = format!("{}\n{}", report.subject, heading(&report.title, automaton));
    let mut lines = vec![
        format!("graph [rankdir=LR, labelloc=t, label={}]", quoted(&title)),
        "node [shape=box, style=rounded]".to_owned(),
    ];
    for (index, start) in automaton.starts.iter().enumerate() {
        lines.push(format!("start{index} [shape=none, width=0, label={}]", quoted(&start.when)));
        lines.push(format!("start{index} -> {}", start.state.0));
    }
    for (index, state) in automaton.states.iter().enumerate() {
        let caption = caption(automaton, state);
        let shape = if caption.len() == 1 { ", shape=circle" } else { "" };
        let border = if state.accepting { ", peripheries=2" } else { "" };
        lines.push(format!("{index} [label={}{shape}{border}]", quoted(&caption.join("\n"))));
        for edge in &state.edges {
            lines.push(format!("{index} -> {} [label={}]", edge.to.0, quoted(&edge.on.label(report.alphabet))));
        }
    }
    format!("digraph automaton {{\n    {};\n}}\n", lines.join(";\n    "))
}

/// Graphviz refuses a string of over 16 kB, and a node or an edge label that is too wide to place. So
/// a long label is made of pieces joined by `+`, each of which starts a line.
fn quoted(text: &str) -> String {
    let characters: Vec<char> = many_lines(text).chars().collect();
    let pieces: Vec<String> = characters.chunks(PIECE).map(|piece| escape(&String::from_iter(piece))).collect();
    format!("\"{}\"", pieces.join(r#"" + "\n"#))
}

/// Graphviz reads both backslash escapes and HTML entities in a label.
fn escape(text: &str) -> String {
    text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', r"\n")
}
