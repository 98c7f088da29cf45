//! lexgen's `TokenIndex` for C.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

use std::ops::Range;

use bench_common::{Index, Token};

impl Index for c::TokenIndex {
    fn edit(&mut self, text: &str, replaced: Range<usize>) {
        c::TokenIndex::edit(self, text, replaced).expect("the range fits the text");
    }

    fn tokens(&self) -> Vec<Token> {
        self.iter().map(|(kind, span)| Token::new(kind.map(|k| k as u32), span)).collect()
    }
}

pub fn index(text: &str) -> Box<dyn Index> {
    Box::new(c::TokenIndex::new(text))
}
