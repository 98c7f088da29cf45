//! What the user is told about an import, each with its line.

use std::rc::Rc;

use crate::io::text::one_line;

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
}

/// The comment lines that mark these notes in the spec.
pub fn marks(notes: &[Note]) -> String {
    notes.iter().map(|note| format!("// TODO line {}: {}\n", note.line.number, one_line(&note.message))).collect()
}
