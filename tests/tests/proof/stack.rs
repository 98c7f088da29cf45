//! Constant stack, in a debug build, where no recursion is turned into a loop.

use lexgen_tests::compiled::Profile;
use lexgen_tests::protocol::Way;

use crate::{Lexers, count, count_every_way};

const RULES: &str = r##"
    skip " ";
    more "+";
    Text = r#""([^"\\]|\\.)*""#;
    Semicolon = ";";
    more "(" -> push Nested;
    mode Nested {
        more "(" -> push Nested;
        more eof -> pop;
    }
"##;

fn string(length: usize) -> String {
    format!("\"{}\"", "a line of text, é, with an escape \\n".repeat(length.div_ceil(37)))
}

#[test]
fn huge_tokens_and_endless_skips() {
    let lexers = Lexers::new("stack", Profile::Debug, &["batch, stream, edit", "batch, stream, edit, safe"], RULES);
    let token = string(100_000_000);
    assert!(token.len() >= 100_000_000);
    let skips = " ".repeat(10_000_000) + ";";
    // A frame for every byte, skip or pop of these would overflow the stack many times over.
    let shorter = [string(200_000), " ".repeat(200_000) + ";", "+".repeat(200_000) + ";", "(".repeat(200_000)];
    for lexer in &lexers.compiled {
        for input in [&token, &skips] {
            assert_eq!(count(lexer, Way::Iterator, input), (1, input.len()));
        }
        for input in &shorter {
            count_every_way(lexer, input, 4096, 1);
        }
    }
}
