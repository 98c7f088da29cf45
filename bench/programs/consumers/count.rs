//! Gives the number of tokens, errors included, as its only value.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    output.values.push(lexer(text).count() as u64);
}
