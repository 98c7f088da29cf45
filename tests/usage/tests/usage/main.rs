//! Generated lexers as their users see them: all that needs Rust code in the spec, or around it.

#![deny(warnings)]

mod actions;
mod batches;
mod calls;
mod corners;
mod edits;
mod enums;
mod fields;
mod groups;
mod guards;
mod hygiene;
mod iterator;
mod numbers;
mod positions;
mod previous;
mod privacy;
mod replays;
mod ropes;
mod script;
mod statements;
mod steering;
mod streams;
mod surroundings;
mod threads;

/// Each item of a lexer, as `Token text` or `cause text`.
macro_rules! items {
    ($lexer:expr) => {{
        let (lex, mut items) = (&mut $lexer, Vec::new());
        while let Some(item) = lex.next() {
            items.push(match item {
                Ok(token) => format!("{token:?} {}", lex.text()),
                Err(error) => {
                    assert_eq!(error.span(), lex.span());
                    format!("{:?} {}", error.cause(), lex.text())
                }
            });
        }
        assert!(lex.next().is_none());
        items
    }};
}
use items;

#[test]
fn the_compiler_points_into_the_spec() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
