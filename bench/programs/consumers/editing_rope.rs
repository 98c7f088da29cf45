//! A `TokenIndex` of a `ropey::Rope`, for the harness to edit. As a program, it indexes the text once.

use crate::*;
use ropey::Rope;
use std::ops::Range;

struct Document {
    rope: Rope,
    index: TokenIndex,
    inserted: usize,
}

fn read<'r>(rope: &'r Rope) -> impl Fn(usize) -> &'r str {
    |offset| {
        let (chunk, start, ..) = rope.chunk_at_byte(offset);
        &chunk[offset - start..]
    }
}

pub fn run(text: &str, output: &mut Output) {
    output.tokens = new_index(text).tokens();
}

#[unsafe(no_mangle)]
pub fn new_index(text: &str) -> Box<dyn Index> {
    let rope = Rope::from_str(text);
    let index = TokenIndex::from_chunks(read(&rope));
    Box::new(Document { rope, index, inserted: 0 })
}

impl Index for Document {
    fn change_text(&mut self, text: &str, replaced: Range<usize>) {
        self.inserted = text.len() + replaced.len() - self.rope.len_bytes();
        let start = self.rope.byte_to_char(replaced.start);
        self.rope.remove(start..self.rope.byte_to_char(replaced.end));
        self.rope.insert(start, &text[replaced.start..][..self.inserted]);
    }

    fn edit(&mut self, _: &str, replaced: Range<usize>) {
        self.index.edit_chunks(read(&self.rope), replaced, self.inserted).expect("the range fits the text");
    }

    fn tokens(&self) -> Vec<Stored> {
        self.index.iter().map(|(kind, span)| Stored::new(kind.map(|kind| kind as u32), span)).collect()
    }
}
