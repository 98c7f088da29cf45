//! `lexgen explain`, from outside.

mod docs;
mod formats;
mod papers;
mod refusals;
mod specs;
mod walks;

use std::path::PathBuf;
use std::process::{Command, Output};

use serde_json::Value;

fn lexgen() -> Command {
    Command::new(env!("CARGO_BIN_EXE_lexgen"))
}

fn explain(args: &[&str]) -> Output {
    lexgen().arg("explain").args(args).output().unwrap()
}

/// The output of a run that is not refused.
fn stdout(args: &[&str]) -> String {
    let output = explain(args);
    assert!(matches!(output.status.code(), Some(0 | 1)), "{args:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn json(args: &[&str]) -> Value {
    serde_json::from_str(&stdout(&[args, &["--format", "json"]].concat())).unwrap()
}

fn built(regex: &str, construction: &str) -> Value {
    json(&["--regex", regex, "--construction", construction])
}

/// One key of each object in an array.
fn column(rows: &Value, key: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

/// Writes a file under a name that no other test uses, and returns its path.
fn scratch(name: &str, text: &str) -> String {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("explain");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join(name), text).unwrap();
    folder.join(name).to_str().unwrap().to_owned()
}
