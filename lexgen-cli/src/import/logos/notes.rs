//! What the user is told about an import, each with its line.

use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Line {
    pub file: Rc<str>,
    pub number: usize,
}

impl Line {
    /// The line `count` further down.
    pub fn below(&self, count: usize) -> Line {
        Line { file: self.file.clone(), number: self.number + count }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Note {
    pub line: Line,
    pub message: String,
}

impl Note {
    pub fn new(line: &Line, message: impl Into<String>) -> Note {
        Note { line: line.clone(), message: message.into() }
    }

    /// The comment that marks it in the spec.
    pub fn mark(&self) -> String {
        format!("// TODO line {}: {}", self.line.number, one_line(&self.message))
    }
}

/// Text that can stand in a comment or on a terminal.
pub fn one_line(text: &str) -> String {
    let is_invisible = |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars().map(|c| if is_invisible(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}
