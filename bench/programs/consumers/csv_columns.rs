//! Sums each column of a table.

use crate::*;

pub fn run(text: &str, output: &mut Output) {
    let (mut sums, mut column, mut rows) = ([0; 16], 0, 0u64);
    for token in lexer(text) {
        let value = match token.expect("valid CSV") {
            Token::Comma => {
                column += 1;
                continue;
            }
            Token::Newline => {
                (column, rows) = (0, rows + 1);
                continue;
            }
            Token::Integer(integer) => integer as u64,
            Token::Float(float) => float.to_bits(),
            Token::Quoted(text) | Token::Bare(text) => text.len() as u64,
        };
        sums[column] = mix(sums[column], value);
    }
    output.keep(&(sums, rows));
}
