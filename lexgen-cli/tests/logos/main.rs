//! `lexgen import` on logos enums.
//!
//! The tests that compare with logos itself build it from the registry:
//! `cargo test -p lexgen-cli --test logos -- --ignored --nocapture`. `LEXGEN_LOGOS_ENUMS` sets the
//! number of random enums for each release, and `LEXGEN_LOGOS` picks releases, as in `0.12,0.16`.

mod carrying;
mod files;
mod model;
mod peer;
mod random;
mod ranking;
mod reports;

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

fn lexgen(dir: &Path, args: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_lexgen")).args(args).current_dir(dir).output().unwrap()
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8(bytes.to_vec()).unwrap()
}

/// The minor numbers of the releases to compare with.
fn releases() -> impl Iterator<Item = u32> {
    (12..=16).filter(|minor| std::env::var("LEXGEN_LOGOS").map_or(true, |list| list.contains(&format!("0.{minor}"))))
}

struct Imported {
    dir: tempfile::TempDir,
    spec: String,
    summary: String,
}

/// Imports `lexer.rs`, and sees that lexgen accepts the spec.
#[track_caller]
fn import(source: &str, args: &[&str]) -> Imported {
    import_among(&[("lexer.rs", source)], args)
}

/// Imports the first of the files.
#[track_caller]
fn import_among(files: &[(&str, &str)], args: &[&str]) -> Imported {
    let dir = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = dir.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    let output = lexgen(dir.path(), &[&["import", files[0].0, "-o", "lexer.lexgen"], args].concat());
    assert!(output.status.success() && output.stdout.is_empty(), "{}", text(&output.stderr));
    let spec = fs::read_to_string(dir.path().join("lexer.lexgen")).unwrap();
    let check = lexgen(dir.path(), &["check", "lexer.lexgen"]);
    assert!(check.status.success(), "{spec}\n{}", text(&check.stderr));
    Imported { dir, spec, summary: text(&output.stderr) }
}

/// A file whose enum has these options and variants.
fn token(options: &str, variants: &str) -> String {
    format!("use logos::{{Lexer, Logos}};\n#[derive(Logos, Debug)]\n{options}\nenum Token {{\n{variants}\n}}\n")
}

impl Imported {
    /// Each token as `Kind:start-end`; an error's kind is `!`. Actions do not run.
    fn lex(&self, input: &str) -> String {
        fs::write(self.dir.path().join("input"), input).unwrap();
        let output = lexgen(self.dir.path(), &["run", "lexer.lexgen", "input", "--format", "json"]);
        let token = |line: &str| {
            let item: serde_json::Value = serde_json::from_str(line).unwrap();
            format!("{}:{}-{}", item["kind"].as_str().unwrap_or("!"), item["start"], item["end"])
        };
        text(&output.stdout).lines().map(token).collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    fn has(&self, part: &str) {
        assert!(self.spec.contains(part), "no `{part}`:\n{}", self.spec);
    }

    #[track_caller]
    fn lacks(&self, part: &str) {
        assert!(!self.spec.contains(part), "there is `{part}`:\n{}", self.spec);
    }

    #[track_caller]
    fn reports(&self, line: usize, words: &str) {
        let place = format!(".rs:{line}: ");
        let is_there = self.summary.lines().any(|note| note.contains(&place) && note.contains(words));
        assert!(is_there, "no `{words}` at line {line}:\n{}", self.summary);
    }
}
