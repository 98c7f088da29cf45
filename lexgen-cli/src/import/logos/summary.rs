//! What `import` tells the user: what the spec replaces, and what is left to port.

use std::collections::BTreeMap;

use super::notes::{Line, Note};
use super::spec::Spec;
use crate::io::text::one_line;

/// `title` says what was imported, and `total` is its number of rules.
pub fn summary(title: &str, total: usize, spec: &Spec) -> String {
    let mut report = format!("{title}: {} of {total} rules carried over in full\n", spec.whole);

    let mut moved: Vec<&(Line, usize)> = spec.moved.iter().collect();
    moved.sort();
    let mut runs: BTreeMap<&str, Vec<(usize, usize)>> = BTreeMap::new();
    for (line, count) in moved {
        let (runs, last) = (runs.entry(&line.file).or_default(), line.number + count - 1);
        match runs.last_mut() {
            Some((_, end)) if line.number <= *end + 1 => *end = last.max(*end),
            _ => runs.push((line.number, last)),
        }
    }
    for (file, runs) in runs {
        let run =
            |&(first, last): &(usize, usize)| if first == last { first.to_string() } else { format!("{first}-{last}") };
        report += &format!(
            "the spec replaces these lines of {}: {}\n",
            one_line(file),
            runs.iter().map(run).collect::<Vec<_>>().join(", ")
        );
    }

    if !spec.repeated.is_empty() {
        let names: Vec<&str> = spec.repeated.iter().map(String::as_str).collect();
        report += &format!("it has its own `use` for {}\n", names.join(", "));
    }

    let mut notes: Vec<&Note> = spec.notes.iter().collect();
    notes.sort();
    notes.dedup();
    report += if notes.is_empty() { "nothing is left to port\n" } else { "left to port:\n" };
    for Note { line, message } in notes {
        report += &format!("  {}:{}: {}\n", one_line(&line.file), line.number, one_line(message));
    }
    report
}
