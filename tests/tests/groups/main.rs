//! That named groups lie where the `regex` crate puts them. `LEXGEN_GROUP_SEEDS` sets how many
//! random patterns are tried.

mod compiled;
mod pattern;

use std::ops::Range;

use fastrand::Rng;
use lexgen_core::internal::{Compiled, Source, compile_source, render};
use pattern::Pattern;
use regex::bytes::{Regex, RegexBuilder};

type Spans = Vec<Option<Range<usize>>>;

fn compile(spec: &str) -> Result<Compiled, String> {
    let source = Source::new("groups.lexgen", spec);
    compile_source(&source).map_err(|errors| render(&source, &errors, false))
}

fn seeds(default: u64) -> u64 {
    std::env::var("LEXGEN_GROUP_SEEDS").map_or(default, |seeds| seeds.parse().unwrap())
}

fn header(bytes: bool) -> &'static str {
    if bytes { "#[lexer(bytes)] pub enum Token;\n" } else { "pub enum Token;\n" }
}

fn reference(pattern: &str, bytes: bool) -> Regex {
    RegexBuilder::new(&format!(r"\A(?:{pattern})\z")).unicode(!bytes).build().unwrap()
}

/// The named groups of `text`, which starts at `offset`.
fn expected(reference: &Regex, text: &[u8], offset: usize) -> Spans {
    let found = reference.captures(text).expect("the text was drawn from the pattern");
    let span = |name| found.name(name).map(|group| offset + group.start()..offset + group.end());
    reference.capture_names().flatten().map(span).collect()
}

#[test]
fn interpreted_finders_agree_on_random_patterns() {
    let seeds = seeds(400);
    let mut too_large = 0;
    for seed in 0..seeds {
        let (rng, bytes) = (&mut Rng::with_seed(seed), seed % 3 == 0);
        let pattern = Pattern::random(rng, bytes);
        let regex = pattern.regex();
        let compiled = match compile(&format!("{}T = r\"{regex}\";", header(bytes))) {
            Ok(compiled) => compiled,
            Err(report) => {
                assert!(report.contains("too large"), "{report}");
                too_large += 1;
                continue;
            }
        };
        let (finder, reference) = (compiled.automaton.finders[0].as_ref().unwrap(), reference(&regex, bytes));
        for _ in 0..20 {
            // What lies around the match must not matter.
            let [before, text, after] = [(); 3].map(|()| pattern.text(rng, bytes));
            let found = finder.find(&[&before[..], &text, &after].concat(), before.len()..before.len() + text.len());
            let shown = String::from_utf8_lossy(&text);
            assert_eq!(found, expected(&reference, &text, before.len()), "seed {seed}: {regex} on {shown:?}");
        }
    }
    assert!(too_large * 100 <= seeds, "{too_large} of {seeds} patterns were too large");
}
