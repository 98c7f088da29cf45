//! Inputs that show what a message means.

use crate::automaton::Automaton;
use crate::ir::grammar::Grammar;
use crate::ir::id::ClassId;

/// An input that spells out `path`.
pub fn example_bytes(grammar: &Grammar, automaton: &Automaton, path: &[ClassId]) -> Vec<u8> {
    let characters = path.iter().map(|&class| automaton.alphabet.example(class));
    match grammar.options().bytes {
        true => characters.map(|byte| byte as u8).collect(),
        false => characters.filter_map(char::from_u32).collect::<String>().into_bytes(),
    }
}

/// An input that spells out `path`, quoted for a message.
pub fn spell(grammar: &Grammar, automaton: &Automaton, path: &[ClassId]) -> String {
    let bytes = example_bytes(grammar, automaton, &path[..path.len().min(80)]);
    let more = if path.len() > 80 { "…" } else { "" };
    match grammar.options().bytes {
        true => format!("\"{}\"{more}", bytes.escape_ascii()),
        false => format!("{:?}{more}", String::from_utf8_lossy(&bytes)),
    }
}
