//! `--format json`: one object, with the automaton's own keys at the top.

use std::collections::HashSet;

use serde_json::{Map, Value, json};

use crate::explain::automaton::{Alphabet, Automaton, Edge, Input, Symbol};
use crate::explain::report::{Body, Report, Table, Walk};
use crate::io::text::escape_json;

pub fn render(report: &Report) -> String {
    let mut object = automaton(&report.automaton, report.alphabet);
    object["subject"] = json!(report.subject);
    object["alphabet"] = alphabet(report.alphabet);
    for section in report.working.iter().chain(&report.findings) {
        object[section.key] = match &section.body {
            Body::Lines(text) => json!(text),
            Body::Automaton(stage) => automaton(stage, report.alphabet),
            Body::Table(table) => rows(table),
            Body::Walks(walks) => walks.iter().map(walk).collect(),
        };
    }
    escape_json(&format!("{object}\n"))
}

fn rows(table: &Table) -> Value {
    let keys: Vec<String> = table.columns.iter().map(|column| column.replace(' ', "_")).collect();
    table.rows.iter().map(|row| keys.iter().cloned().zip(row.iter().cloned()).collect::<Map<_, _>>()).collect()
}

fn walk(walk: &Walk) -> Value {
    let mut object = walk.outcome.clone();
    object["steps"] = rows(&walk.steps);
    object["why"] = json!(walk.why);
    object
}

pub fn alphabet(alphabet: &Alphabet) -> Value {
    let entry = |symbol| {
        let ranges = alphabet.ranges(symbol).iter().map(|range| [range.start(), range.end()].map(u32::from));
        json!({ "label": alphabet.symbol_label(symbol), "ranges": ranges.collect::<Vec<_>>() })
    };
    alphabet.symbols().map(entry).collect()
}

pub fn automaton(automaton: &Automaton, alphabet: &Alphabet) -> Value {
    let starts: HashSet<_> = automaton.start_states().into_iter().collect();
    let states = automaton.ids().map(|id| {
        let state = &automaton[id];
        let mut object = json!({
            "id": id.0,
            "name": state.name,
            "label": state.label,
            "start": starts.contains(&id),
            "accepting": state.accepting,
            "accepts": Some(&state.accepts).filter(|rule| !rule.is_empty()),
        });
        // Moved in, as `json!` would copy it.
        object["transitions"] = state.edges.iter().map(|edge| transition(edge, alphabet)).collect();
        object
    });
    let starts = automaton.starts.iter().map(|start| json!({ "state": start.state.0, "when": start.when }));
    let mut object = json!({ "transition_count": automaton.transition_count() });
    object["starts"] = starts.collect();
    object["states"] = states.collect();
    object
}

fn transition(edge: &Edge, alphabet: &Alphabet) -> Value {
    let mut object = json!({ "on": edge.on.label(alphabet), "to": edge.to.0 });
    let (key, symbols) = match &edge.on {
        Input::Symbols(symbols) => ("symbols", symbols),
        Input::Lookahead(symbols) => ("lookahead", symbols),
        Input::Epsilon => return object,
    };
    object[key] = symbols.iter().map(|symbol| (symbol != Symbol::END).then_some(symbol.0)).collect();
    object
}
