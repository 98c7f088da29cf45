//! The run of a regex's automaton on `--input`, along every path at once.

use serde_json::{Value, json};

use crate::explain::automaton::{Alphabet, Automaton, StateId, Symbol};
use crate::explain::report::{Table, Walk, quoted};
use crate::explain::{Refusal, refusal};

/// Over all steps. An NFA can be in most of its states at each one.
const MAX_LISTED_STATES: usize = 200_000;

/// Also says whether the whole input is accepted.
pub fn walk(automaton: &Automaton, alphabet: &Alphabet, input: &str) -> Result<(Walk, bool), Refusal> {
    let symbol = |c: char| alphabet.symbol(alphabet.generator.class_of(c.into()));
    let names = |states: &[StateId]| states.iter().map(|&id| automaton[id].name.as_str()).collect::<Value>();
    let mut steps = Table::new(&["read", "states", "closure", "matches"], []);
    let (mut states, mut read) = (automaton.start_states(), String::new());
    let (mut offset, mut longest, mut listed) = (0, None, 0);
    let has_epsilon = automaton.has_epsilon_moves();
    loop {
        let next = input[offset..].chars().next();
        let closure = automaton.closure(&states, Some(next.map_or(Symbol::END, symbol)));
        let matches = automaton.accepts_at_end(&states);
        listed += 1 + closure.len();
        if listed > MAX_LISTED_STATES {
            return Err(refusal(
                format!("the trace is past the limit of {MAX_LISTED_STATES} states"),
                "shorten --input",
            ));
        }
        longest = if matches { Some(offset) } else { longest };
        steps.rows.push(vec![
            json!(read),
            names(&states),
            if has_epsilon { names(&closure) } else { json!("") },
            json!(matches),
        ]);
        let Some(c) = next.filter(|_| !states.is_empty()) else { break };
        (states, read) = (automaton.read(&closure, symbol(c)), alphabet.char_label(c.into()));
        offset += c.len_utf8();
    }
    let accepted = longest == Some(input.len());
    let mut why = vec![match (accepted, states.is_empty()) {
        (true, _) => "Accepted: the input ends in an accepting state.".to_owned(),
        (false, true) => format!("Rejected: no path spells {}.", quoted(&input.as_bytes()[..offset])),
        (false, false) => "Rejected: the input ends outside the accepting states.".to_owned(),
    }];
    if let Some(end @ 1..) = longest.filter(|_| !accepted) {
        why.push(format!("A lexer would fall back to the longest match, {}.", quoted(&input.as_bytes()[..end])));
    }
    let outcome = json!({ "accepted": accepted, "longest_match": longest });
    Ok((Walk { heading: quoted(input.as_bytes()), steps: steps.without_empty_columns(), why, outcome }, accepted))
}
