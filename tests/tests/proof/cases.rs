//! The worked cases in `cases/`, interpreted and compiled.

use lexgen_tests::Lexer;
use lexgen_tests::compiled::{self, Profile, Source};
use lexgen_tests::interpreted::Interpreted;
use lexgen_tests::protocol::{Item, Way};
use serde::Deserialize;

use crate::{folder, pass};

#[derive(Deserialize)]
struct File {
    case: Vec<Case>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    name: String,
    spec: String,
    #[serde(default)]
    runs: Vec<Run>,
    /// Words that the diagnostic must hold.
    refused: Option<Vec<String>>,
}

#[derive(Deserialize)]
struct Run {
    input: String,
    /// Kinds and texts. The kind of an error is `!`.
    tokens: Vec<(String, String)>,
}

fn cases() -> impl Iterator<Item = Case> {
    let files = [
        include_str!("../../cases/core.toml"),
        include_str!("../../cases/front_ends.toml"),
        include_str!("../../cases/language.toml"),
        include_str!("../../cases/regexes.toml"),
        include_str!("../../cases/regressions.toml"),
    ];
    files.into_iter().flat_map(|text| toml::from_str::<File>(text).unwrap().case)
}

fn accepted() -> Vec<(Case, Interpreted)> {
    let accepted = cases().filter(|case| case.refused.is_none());
    let with_lexer = |case: Case| {
        let lexer = pass(Interpreted::new(&case.spec));
        (case, lexer)
    };
    accepted.map(with_lexer).collect()
}

fn check(case: &Case, lexer: &dyn Lexer, kinds: &[String]) {
    assert!(!case.runs.is_empty(), "{}: no runs", case.name);
    for Run { input, tokens } in &case.runs {
        let items = lexer.items(Way::Iterator, input.as_bytes());
        let spell = |item: &Item| {
            let kind = if item.kind == Item::ERROR { "!" } else { &kinds[item.kind] };
            (kind.to_owned(), input[item.start..item.end].to_owned())
        };
        assert_eq!(&Vec::from_iter(items.iter().map(spell)), tokens, "{} on {input:?}", case.name);
        for item in items {
            let before = &input[..item.start];
            let lines = Vec::from_iter(before.strip_prefix('\u{feff}').unwrap_or(before).split('\n'));
            let place = (lines.len(), lines[lines.len() - 1].chars().count() + 1);
            assert_eq!((item.line, item.column), place, "{} on {input:?}", case.name);
        }
    }
}

#[test]
fn interpreted() {
    for (case, lexer) in accepted() {
        check(&case, &lexer, &lexer.kinds());
    }
}

#[test]
#[ignore = "slow to build, so `.ci/run` runs it"]
fn compiled() {
    let cases = accepted();
    let specs = Vec::from_iter(cases.iter().map(|(_, lexer)| pass(Source::new(lexer, None))));
    let lexers = pass(compiled::build(&folder("cases"), Profile::Debug, &specs));
    for ((case, _), lexer) in cases.iter().zip(&lexers) {
        check(case, lexer, &lexer.kinds());
    }
}

#[test]
fn refused() {
    for case in cases() {
        let Some(words) = case.refused else { continue };
        let Err(message) = Interpreted::new(&case.spec) else { panic!("{}: accepted", case.name) };
        for word in words {
            assert!(message.contains(&word), "{}: no {word:?} in\n{message}", case.name);
        }
    }
}
