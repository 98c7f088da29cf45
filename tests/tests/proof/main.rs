//! That lexers are right, stay inside their input and take linear time. See `docs/testing.md`.

mod cases;
#[cfg(unix)]
mod guard;
mod linear;
mod minimal;
mod oracle;
mod random;
mod regexes;
mod stack;

use std::path::{Path, PathBuf};

use lexgen_tests::Lexer;
use lexgen_tests::compiled::{self, Compiled, Profile};
use lexgen_tests::interpreted::Interpreted;
use lexgen_tests::protocol::{Event, Outcome, Slice, Way};

/// Panics with a report as it is, not quoted.
#[track_caller]
fn pass<T>(result: Result<T, String>) -> T {
    match result {
        Ok(value) => value,
        Err(report) => panic!("{report}"),
    }
}

/// Where the library of this name is built.
fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("proof").join(name)
}

/// The lexers of one spec.
struct Lexers {
    interpreted: Interpreted,
    /// The default one and the `safe` one.
    compiled: Vec<Compiled>,
}

impl Lexers {
    /// Builds `rules` with these options, which must not be empty.
    fn new(name: &str, profile: Profile, options: &str, rules: &str) -> Lexers {
        let spec = |safe| pass(Interpreted::new(&format!("#[lexer({options}{safe})] pub enum Token;\n{rules}")));
        let (interpreted, safe) = (spec(""), spec(", safe"));
        Lexers { compiled: pass(compiled::build(&folder(name), profile, &[&interpreted, &safe])), interpreted }
    }
}

/// How many items a run gave, and where the last one ended. `None` if the lexer lacks the way.
fn count(lexer: &dyn Lexer, way: Way, input: &str) -> Option<(usize, usize)> {
    let (mut items, mut end) = (0, 0);
    let outcome = lexer.run(way, input.as_bytes(), &mut |event| {
        if let Event::Item(item) = event {
            (items, end) = (items + 1, item.end);
        }
    });
    assert_ne!(outcome, Outcome::Panicked);
    (outcome == Outcome::Done).then_some((items, end))
}

/// Checks that `input` is `items` items, the last at its end, in every way that the lexer has.
/// A stream gets it in chunks of `chunk` bytes.
fn count_every_way(lexer: &dyn Lexer, input: &str, chunk: usize, items: usize) {
    let cuts = Vec::from_iter((0..input.len()).step_by(chunk).chain([input.len()]));
    let ways = [
        ("iterator", Way::Iterator),
        ("feed", Way::Feed(Slice::new(&cuts))),
        ("reader", Way::Reader(Slice::new(&cuts))),
        ("index", Way::Edit(Slice::new(&[]))),
        ("batch", Way::Batch),
    ];
    let start = String::from_iter(input.chars().take(12));
    for (name, way) in ways {
        match count(lexer, way, input) {
            Some(found) => assert_eq!(found, (items, input.len()), "{name:?} on {start:?}…"),
            None => assert!(!matches!(way, Way::Iterator | Way::Feed(_)), "no {name}"),
        }
    }
}
