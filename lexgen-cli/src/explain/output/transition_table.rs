//! An automaton as a table, a row for each state.

use serde_json::json;

use crate::explain::automaton::{Alphabet, Automaton, Input, State, Symbols};
use crate::explain::report::{Table, set_text};

/// With more symbols than this, a state's transitions are listed in one cell.
const MAX_SYMBOL_COLUMNS: usize = 8;

pub fn transition_table(automaton: &Automaton, alphabet: &Alphabet) -> Table {
    let inputs = input_columns(automaton, alphabet);
    let mut starts = vec![Vec::new(); automaton.states.len()];
    for start in &automaton.starts {
        starts[start.state.0].push(start.when.as_str());
    }
    let mut table = Table::new(&["", "state", "start of", "stands for", "accepts"], []);
    match &inputs {
        Some(inputs) => table.columns.extend(inputs.iter().map(|input| input.label(alphabet))),
        None => table.columns.push("transitions".to_owned()),
    }
    for (state, starts) in automaton.states.iter().zip(starts) {
        let start = if starts.is_empty() { " " } else { "→" };
        let marks = format!("{start}{}", if state.accepting { "*" } else { " " });
        let (name, label, accepts) = (state.name.clone(), state.label.clone(), state.accepts.clone());
        let mut row = vec![marks, name, starts.join(", "), label, accepts];
        match &inputs {
            Some(inputs) => row.extend(inputs.iter().map(|input| targets(automaton, state, input))),
            None => {
                let arrows = state.edges.iter().map(|e| format!("{} → {}", e.on.label(alphabet), automaton[e.to].name));
                row.push(arrows.collect::<Vec<_>>().join("   "));
            }
        }
        table.rows.push(row.into_iter().map(|cell| json!(cell)).collect());
    }
    table.without_empty_columns()
}

/// A column for each symbol in use and one for ε, as in a textbook, where that fits.
fn input_columns(automaton: &Automaton, alphabet: &Alphabet) -> Option<Vec<Input>> {
    let mut used = vec![false; alphabet.len()];
    let mut epsilon = None;
    for edge in automaton.states.iter().flat_map(|state| &state.edges) {
        match &edge.on {
            Input::Symbols(symbols) => symbols.iter().for_each(|symbol| used[symbol.0] = true),
            Input::Epsilon => epsilon = Some(Input::Epsilon),
            Input::Lookahead(_) => return None,
        }
    }
    let symbols: Vec<_> = alphabet.symbols().filter(|symbol| used[symbol.0]).collect();
    let columns = symbols.iter().map(|&symbol| Input::Symbols(Symbols::from_iter([symbol])));
    (symbols.len() <= MAX_SYMBOL_COLUMNS).then(|| columns.chain(epsilon).collect())
}

fn targets(automaton: &Automaton, state: &State, input: &Input) -> String {
    let taken = state.edges.iter().filter(|edge| match (&edge.on, input) {
        (Input::Symbols(on), Input::Symbols(column)) => column.iter().all(|symbol| on.contains(symbol)),
        (on, column) => on == column,
    });
    let mut targets: Vec<_> = taken.map(|edge| edge.to).collect();
    targets.sort_unstable();
    match targets[..] {
        [] => "-".to_owned(),
        [only] => automaton[only].name.clone(),
        _ => set_text(targets.iter().map(|&id| &automaton[id].name)),
    }
}
