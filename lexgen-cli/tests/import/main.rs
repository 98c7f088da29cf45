//! `lexgen import` as a user meets it. The comparison with flex itself is in `tests/flex`.

mod actions;
mod bookkeeping;
mod faults;
mod files;
mod matching;
mod texts;

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

fn lexgen(dir: &Path, args: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_lexgen")).args(args).current_dir(dir).output().unwrap()
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8(bytes.to_vec()).unwrap()
}

struct Imported {
    dir: tempfile::TempDir,
    spec: String,
    summary: String,
}

/// Imports a flex file, and sees that lexgen accepts the spec.
#[track_caller]
fn import(source: impl AsRef<[u8]>) -> Imported {
    let dir = tempfile::tempdir().unwrap();
    fs::write(dir.path().join("scan.l"), source).unwrap();
    let output = lexgen(dir.path(), &["import", "scan.l", "-o", "scan.lexgen"]);
    assert!(output.status.success() && output.stdout.is_empty(), "{}", text(&output.stderr));
    let spec = fs::read_to_string(dir.path().join("scan.lexgen")).unwrap();
    let check = lexgen(dir.path(), &["check", "scan.lexgen"]);
    assert!(check.status.success(), "{spec}\n{}", text(&check.stderr));
    Imported { dir, spec, summary: text(&output.stderr) }
}

impl Imported {
    /// Each token as `Kind:start-end`; an error's kind is `!`.
    fn lex(&self, input: impl AsRef<[u8]>) -> String {
        fs::write(self.dir.path().join("input"), input).unwrap();
        let output = lexgen(self.dir.path(), &["run", "scan.lexgen", "input", "--format", "json"]);
        let token = |line: &str| {
            let item: serde_json::Value = serde_json::from_str(line).unwrap();
            format!("{}:{}-{}", item["kind"].as_str().unwrap_or("!"), item["start"], item["end"])
        };
        text(&output.stdout).lines().map(token).collect::<Vec<_>>().join(" ")
    }

    /// The lines after the enum that are not comments, without their remarks.
    fn statements(&self) -> Vec<&str> {
        let lines = self.spec.lines().skip_while(|line| !line.starts_with("pub enum")).skip(1);
        let lines = lines.map(|line| line.split_once("// ").map_or(line, |parts| parts.0).trim());
        lines.filter(|line| !line.is_empty() && *line != "//").collect()
    }

    #[track_caller]
    fn reports(&self, line: usize, words: &str) {
        let place = format!("scan.l:{line}: ");
        let is_there = self.summary.lines().any(|note| note.contains(&place) && note.contains(words));
        assert!(is_there, "no `{words}` at line {line}:\n{}", self.summary);
    }
}

/// Imports a bad flex file, and gives the complaint.
#[track_caller]
fn refusal(source: impl AsRef<[u8]>) -> String {
    let dir = tempfile::tempdir().unwrap();
    fs::write(dir.path().join("scan.l"), source).unwrap();
    fs::write(dir.path().join("scan.lexgen"), "my work").unwrap();
    let output = lexgen(dir.path(), &["import", "scan.l", "-o", "scan.lexgen"]);
    assert_eq!(output.status.code(), Some(2), "{}", text(&output.stderr));
    assert_eq!(fs::read_to_string(dir.path().join("scan.lexgen")).unwrap(), "my work");
    text(&output.stderr)
}
