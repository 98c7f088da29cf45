//! Indexes a text with one more `/` before it, then deletes that.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    let mut index = TokenIndex::new(&format!("/{text}"));
    index.edit(text, 0..1).expect("the range fits the text");
    std::hint::black_box(&index);
    if output.checking {
        output.tokens = index.iter().map(|(kind, span)| Stored::new(kind.map(|kind| kind as u32), span)).collect();
    }
}
