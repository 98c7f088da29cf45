//! `--format dot`: the automaton, for Graphviz.

use super::{caption, heading};
use crate::explain::report::Report;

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

/// Graphviz reads both backslash escapes and HTML entities in a label.
fn quoted(text: &str) -> String {
    let text = text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", text.replace('\n', r"\n"))
}
