//! Indexes a text, and finds each token by its offset.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    output.tokens.clear();
    let (index, mut offset) = (TokenIndex::new(text), 0);
    while let Some((kind, span)) = index.get(index.index_at(offset)) {
        offset = span.end;
        output.tokens.push(Stored::new(kind.map(|kind| kind as u32), span));
    }
}
