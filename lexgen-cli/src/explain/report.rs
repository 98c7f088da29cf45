//! An explanation as plain data, which each output format spells in its own way.

use serde_json::Value;

use super::automaton::{Alphabet, Automaton};

pub struct Report<'a> {
    /// The spec's name, or the regex.
    pub subject: String,
    pub alphabet: &'a Alphabet,
    /// The steps that lead to the automaton.
    pub working: Vec<Section>,
    /// What kind of automaton it is.
    pub title: String,
    pub automaton: Automaton,
    /// What follows from it: the walk over `--input`, or the other constructions' sizes.
    pub findings: Vec<Section>,
    /// Whether `--input` was rejected, or held an error.
    pub input_failed: bool,
}

/// One titled part of an explanation.
pub struct Section {
    /// Its name in JSON.
    pub key: &'static str,
    pub title: String,
    pub body: Body,
}

pub enum Body {
    /// Text whose line breaks and indentation matter.
    Lines(String),
    Table(Table),
    Automaton(Automaton),
    Walks(Vec<Walk>),
}

/// One run of the automaton from a start, and what came of it.
pub struct Walk {
    pub heading: String,
    pub steps: Table,
    /// Sentences.
    pub why: Vec<String>,
    /// The result as a JSON object, for programs.
    pub outcome: Value,
}

impl Section {
    pub fn new(key: &'static str, title: impl Into<String>, body: Body) -> Self {
        Section { key, title: title.into(), body }
    }

    pub fn lines(key: &'static str, title: impl Into<String>, text: String) -> Self {
        Section::new(key, title, Body::Lines(text))
    }

    pub fn table(key: &'static str, title: impl Into<String>, table: Table) -> Self {
        Section::new(key, title, Body::Table(table))
    }
}

/// Cells are JSON values so that numbers, flags and sets keep their types in `--format json`.
pub struct Table {
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Value>>,
}

impl Table {
    pub fn new(columns: &[&str], rows: impl IntoIterator<Item = Vec<Value>>) -> Self {
        Table { columns: columns.iter().map(|&column| column.to_owned()).collect(), rows: rows.into_iter().collect() }
    }

    pub fn without_empty_columns(mut self) -> Self {
        for column in (0..self.columns.len()).rev() {
            if self.rows.iter().all(|row| row[column] == "") {
                self.columns.remove(column);
                self.rows.iter_mut().for_each(|row| drop(row.remove(column)));
            }
        }
        self
    }
}

/// A cell as people read it: an array is a set.
pub fn cell_text(cell: &Value) -> String {
    match cell {
        Value::Null => "-".to_owned(),
        Value::Bool(flag) => if *flag { "yes" } else { "no" }.to_owned(),
        Value::String(text) => text.clone(),
        Value::Array(items) => set_text(items.iter().map(cell_text)),
        other => other.to_string(),
    }
}

/// `{1, 2, 3}`. A set too long to read is cut short, with the number left out.
pub fn set_text(mut items: impl ExactSizeIterator<Item = impl ToString>) -> String {
    const MAX_ITEMS: usize = 32;
    let mut shown: Vec<String> = items.by_ref().take(MAX_ITEMS).map(|i| i.to_string()).collect();
    match items.len() {
        0 if shown.is_empty() => return "∅".to_owned(),
        0 => {}
        more => shown.push(format!("… {more} more")),
    }
    format!("{{{}}}", shown.join(", "))
}

/// `text`, with `…` in place of whatever follows its first `max` characters.
pub fn clip(mut text: String, max: usize) -> String {
    if let Some((end, _)) = text.char_indices().nth(max) {
        text.truncate(end);
        text.push('…');
    }
    text
}

/// `12` as `₁₂`.
pub fn subscript(number: usize) -> String {
    const DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
    number.to_string().bytes().map(|digit| DIGITS[usize::from(digit - b'0')]).collect()
}

/// The nodes of a tree from the root down, each with the branches to draw before it.
pub fn tree_lines<N: Copy>(root: N, children: impl Fn(N) -> Vec<N>) -> Vec<(N, String)> {
    let mut lines = Vec::new();
    let mut pending = vec![(root, String::new(), String::new())];
    while let Some((node, branches, indent)) = pending.pop() {
        lines.push((node, branches));
        for (from_last, child) in children(node).into_iter().rev().enumerate() {
            let (branch, below) = if from_last == 0 { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            pending.push((child, format!("{indent}{branch}"), format!("{indent}{below}")));
        }
    }
    lines
}

/// `A` to `Z`, then `AA`, `AB` and so on.
pub fn letters(index: usize) -> String {
    let prefix = if index < 26 { String::new() } else { letters(index / 26 - 1) };
    format!("{prefix}{}", char::from(b'A' + (index % 26) as u8))
}

/// `text` with its control characters escaped, so that it stays on its line. This is the value that
/// JSON gives. Each format escapes the other disruptive characters in its own way.
pub fn visible(text: &str) -> String {
    let spell = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    text.chars().map(spell).collect()
}

/// A piece of the input, in quotes. Bytes that are not UTF-8 are escaped.
pub fn quoted(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks().map(|chunk| {
        format!(
            "{}{}",
            visible(&chunk.valid().replace('\\', r"\\").replace('"', "\\\"")),
            chunk.invalid().escape_ascii()
        )
    });
    format!("\"{}\"", clip(chunks.collect(), 60))
}
