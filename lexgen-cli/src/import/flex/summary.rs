//! What `import` tells the user: how much was carried over, and what is left to port.

use std::collections::BTreeSet;
use std::ops::Range;

use super::c;
use super::read::FlexFile;
use super::text::{Note, Text, printable};
use super::translate::{Translated, Translation};

/// How many characters of an action are shown.
const EXCERPT: usize = 60;

pub fn summary(path: &str, file: &FlexFile, text: &Text, translation: &Translation, renamed: Vec<Note>) -> String {
    let mut notes = Vec::new();
    for Translated { rule, action, .. } in &translation.rules {
        if !action.is_whole {
            let code = excerpt(text, &c::unbraced(&text.bytes, &rule.action));
            notes.push(Note::new(rule.offset, format!("action `{code}`")));
        }
    }
    if !translation.echoing.is_empty() {
        let names: Vec<&str> = translation.echoing.iter().map(|id| &file.conditions[id.0].name[..]).collect();
        let message = format!("flex echoes a byte that no rule of {} matches; lexgen gives an error", names.join(", "));
        notes.push(Note::new(file.rules_start, message));
    }
    notes.extend(translation.notes.iter().chain(&translation.chores).cloned().chain(renamed));
    notes.sort_by_key(|note| note.offset);

    let path = printable(path);
    let done = translation.rules.iter().filter(|this| this.is_done());
    let mut report =
        format!("{path}: {} of {} rules carried over in full", done.clone().count(), translation.rules.len());
    report += &match done.filter(|this| !this.action.chores.is_empty()).count() {
        0 => "\n".to_owned(),
        count => format!(", {count} of them but for bookkeeping\n"),
    };
    report += if notes.is_empty() { "nothing is left to port\n" } else { "left to port:\n" };
    let mut seen = BTreeSet::new();
    for Note { offset, message } in &notes {
        let line = text.line(*offset);
        if seen.insert((line, message)) {
            report += &format!("  {path}:{line}: {message}\n");
        }
    }
    report
}

/// The start of an action on one line, without its comments.
fn excerpt(text: &Text, action: &Range<usize>) -> String {
    let mut code = String::new();
    let mut start = action.start;
    for comment in c::comments(&text.bytes, action.clone()) {
        code += &(text.show(start..comment.start) + " ");
        start = comment.end;
    }
    code += &text.show(start..action.end);
    let line = printable(&code.split_whitespace().collect::<Vec<_>>().join(" "));
    match line.char_indices().nth(EXCERPT) {
        Some((cut, _)) => format!("{}…", &line[..cut]),
        None => line,
    }
}
