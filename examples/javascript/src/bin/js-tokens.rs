//! Prints the sort of each token in a file, and the lines and columns of its ends.

use example_javascript::Token;
use std::io::{BufWriter, Write};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let source = std::fs::read_to_string(std::env::args_os().nth(1).ok_or("usage: js-tokens FILE")?)?;
    let (mut lex, mut out) = (Token::lexer(&source), BufWriter::new(std::io::stdout().lock()));
    while let Some(item) = lex.next() {
        let (start, end) = (lex.line_col(), lex.line_col_at(lex.span().end));
        let sort = item.map_or("error", |token| token.kind().sort());
        writeln!(out, "{sort} {}:{}-{}:{}", start.0, start.1, end.0, end.1)?;
    }
    Ok(out.flush()?)
}
