//! The enums in `files`, whose imports are compiled and run. A file's first line names its release.
//! After `//>` stands an input, and after the next `//=` its items as logos gives them.

use std::fs;
use std::path::Path;

use crate::peer::{Logos, lex_generated};
use crate::{import, releases};

struct Sample {
    source: String,
    minor: u32,
    inputs: Vec<Vec<u8>>,
    items: Vec<String>,
}

fn sample(name: &str) -> Sample {
    let source = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/logos/files/{name}.rs")));
    let source = source.unwrap();
    let after = |mark| source.lines().filter_map(move |line| line.strip_prefix(mark));
    let minor = after("// logos 0.").next().unwrap().parse().unwrap();
    let (inputs, items) =
        (after("//> ").map(unescape).collect(), after("//=").map(|it| it.trim().to_owned()).collect());
    Sample { source, minor, inputs, items }
}

/// Knows `\n` and `\xFF`.
fn unescape(text: &str) -> Vec<u8> {
    let text = text.replace(r"\n", "\n");
    let mut parts = text.split(r"\x");
    let first = parts.next().unwrap().bytes();
    let escaped =
        parts.flat_map(|part| [u8::from_str_radix(&part[..2], 16).unwrap()].into_iter().chain(part[2..].bytes()));
    first.chain(escaped).collect()
}

fn joined(items: Vec<Vec<String>>) -> Vec<String> {
    items.into_iter().map(|items| items.join(", ")).collect()
}

fn check(name: &str) {
    let Sample { source, minor, inputs, items } = sample(name);
    let imported = import(&source, &["--logos", &format!("0.{minor}")]);
    assert_eq!(joined(lex_generated(imported.dir.path(), &inputs)), items, "{}", imported.spec);
}

#[test]
fn each_kind_of_result() {
    check("results");
}

#[test]
fn an_error_variant() {
    check("error_variant");
}

#[test]
fn an_error_callback() {
    check("error_callback");
}

#[test]
fn bytes() {
    check("bytes");
}

#[test]
#[ignore = "builds four releases of logos"]
fn logos_gives_the_items_that_the_files_expect() {
    let samples = ["results", "error_variant", "error_callback", "bytes"].map(sample);
    for Sample { source, minor, inputs, items } in
        samples.into_iter().filter(|it| releases().any(|minor| minor == it.minor))
    {
        let dir = tempfile::tempdir().unwrap();
        fs::write(dir.path().join("lexer.rs"), source).unwrap();
        let theirs = Logos::build(minor).lex(dir.path(), &inputs).unwrap_or_else(|complaint| panic!("{complaint}"));
        assert_eq!(joined(theirs), items);
    }
}
