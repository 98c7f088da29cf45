//! A `TokenIndex`, for the harness to edit. As a program, it types a text of equal lines from the last to the first.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    let line = text.find('\n').map_or(text.len(), |end| end + 1);
    let mut index = TokenIndex::new("");
    for typed in (line..=text.len()).step_by(line) {
        Index::edit(&mut index, &text[..typed], 0..0);
    }
    if output.checking {
        output.tokens = Index::tokens(&index);
    }
}

#[unsafe(no_mangle)]
pub fn new_index(text: &str) -> Box<dyn Index> {
    Box::new(TokenIndex::new(text))
}

impl Index for TokenIndex {
    fn edit(&mut self, text: &str, replaced: std::ops::Range<usize>) {
        TokenIndex::edit(self, text, replaced).expect("the range fits the text");
    }

    fn tokens(&self) -> Vec<Stored> {
        self.iter().map(|(kind, span)| Stored::new(kind.map(|kind| kind as u32), span)).collect()
    }
}
