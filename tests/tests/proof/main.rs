//! That lexers are right, stay inside their input and take linear time. See `docs/testing.md`.

mod bare;
mod cases;
mod guard;
mod kernels;
mod linear;
mod minimal;
mod oracle;
mod random;
mod regexes;
mod sealed;
mod stack;

use std::path::{Path, PathBuf};

use lexgen_tests::Lexer;
use lexgen_tests::compiled::{self, Compiled, Profile, Source};
use lexgen_tests::interpreted::Interpreted;
use lexgen_tests::protocol::{Event, Request, Setting, Way};

/// Panics with a report as it is, not quoted.
#[track_caller]
fn pass<T>(result: Result<T, String>) -> T {
    match result {
        Ok(value) => value,
        Err(report) => panic!("{report}"),
    }
}

/// Where the program of this name is built.
fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("proof").join(name)
}

/// The lexers of one spec.
struct Lexers {
    interpreted: Interpreted,
    /// One for each list of options.
    compiled: Vec<Compiled>,
}

impl Lexers {
    /// Builds `rules` with each list of options. The interpreter has the first.
    fn new(name: &str, profile: Profile, options: &[&str], rules: &str) -> Lexers {
        let spec = |options| pass(Interpreted::new(&format!("#[lexer({options})] pub enum Token;\n{rules}")));
        let mut specs = Vec::from_iter(options.iter().map(spec));
        let sources = Vec::from_iter(specs.iter().map(|lexer| pass(Source::new(lexer, None))));
        Lexers { compiled: pass(compiled::build(&folder(name), profile, &sources)), interpreted: specs.remove(0) }
    }
}

/// How many items a run on a small stack gave, and where the last one ended.
fn count(lexer: &dyn Lexer, way: Way, input: &str) -> (usize, usize) {
    let events = pass(lexer.run(&Request { setting: Setting::SmallStack, ..Request::new(way, input.as_bytes()) }));
    events.iter().filter_map(Event::item).fold((0, 0), |(count, _), item| (count + 1, item.end))
}

/// Checks that `input` is `items` items, the last at its end, in every way that the lexer has.
/// A stream gets it in chunks of `chunk` bytes.
fn count_every_way(lexer: &dyn Lexer, input: &str, chunk: usize, items: usize) {
    let cuts = (0..input.len()).step_by(chunk);
    let ways = [
        ("iterator", Way::Iterator),
        ("feed", Way::feed(cuts.clone())),
        ("reader", Way::Reader(cuts.collect())),
        ("index", Way::Edit(Vec::new())),
        ("batch", Way::Batch),
    ];
    let start = String::from_iter(input.chars().take(12));
    for (name, way) in ways {
        match lexer.has(&way) {
            true => assert_eq!(count(lexer, way, input), (items, input.len()), "{name:?} on {start:?}…"),
            false => assert!(!matches!(way, Way::Iterator), "no {name}"),
        }
    }
}
