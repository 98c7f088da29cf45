//! Prints the kind and the byte range of each token of the Python on standard input.

use example_python::Token;
use std::io::{self, BufWriter, Write};

fn main() -> io::Result<()> {
    let source = io::read_to_string(io::stdin())?;
    let mut out = BufWriter::new(io::stdout().lock());
    for item in Token::lexer(&source).spanned() {
        match item {
            Ok((start, token, end)) => writeln!(out, "{} {start} {end}", token.kind())?,
            Err(error) => writeln!(out, "Error {} {} {}", error.span().start, error.span().end, error.cause())?,
        }
    }
    out.flush()
}
