//! Lists the commonest names in C source: `cargo run -p c < file.c`.
//!
//! The lexer is a committed file, so this package depends on nothing. After a change to the spec:
//! `lexgen generate examples/c/src/c.lexgen -o examples/c/src/lexer.rs`.

#[rustfmt::skip]
mod lexer;

use lexer::Token;
use std::collections::BTreeMap;
use std::io::{self, Read, Write};

/// Each name with its count, commonest first, and a message for each error.
fn count_names(source: &[u8]) -> (Vec<(&[u8], usize)>, Vec<String>) {
    let (mut lex, mut counts, mut errors) = (Token::lexer(source), BTreeMap::new(), Vec::new());
    while let Some(item) = lex.next() {
        match item {
            Ok(Token::Name) => *counts.entry(lex.text()).or_default() += 1,
            Ok(_) => {}
            Err(error) => errors.push(format!("line {}: {}", lex.line_col().0, error.cause())),
        }
    }
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    (counts, errors)
}

fn main() -> io::Result<()> {
    let mut source = Vec::new();
    io::stdin().read_to_end(&mut source)?;
    let (counts, errors) = count_names(&source);
    errors.iter().for_each(|error| eprintln!("{error}"));
    counts.iter().take(20).try_for_each(|(name, count)| writeln!(io::stdout(), "{count:8} {}", name.escape_ascii()))
}

#[cfg(test)]
mod tests {
    use super::count_names;

    #[test]
    fn counts_no_keyword_comment_or_string() {
        let (counts, errors) = count_names(b"int f(int n) { /* n \xe9 */ return n + integer(\"n\", 1e3f); }");
        assert_eq!(counts, [(&b"n"[..], 2), (b"f", 1), (b"integer", 1)]);
        assert!(errors.is_empty());
    }

    #[test]
    fn goes_on_after_an_error() {
        let (counts, errors) = count_names(b"@ x\n/* y");
        assert_eq!(counts, [(&b"x"[..], 1)]);
        assert_eq!(errors, ["line 1: unexpected byte '@'", "line 2: this comment is not closed"]);
    }
}
