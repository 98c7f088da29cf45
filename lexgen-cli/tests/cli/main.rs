//! `run`, `check` and `generate`, through the installed command.

mod diagnostics;
mod encodings;
mod escapes;
mod generate;
mod groups;
mod includes;
mod limits;
mod lints;
mod manual;
mod notes;
#[cfg(unix)]
mod outputs;
mod run;
mod rust_files;

use std::path::PathBuf;
use std::process::{Command, Stdio};

const WORDS: &str = r#"
pub enum Token<'s>;

skip r"\s+";
Let = "let";
Word(&'s str) = r"\p{L}+";
Int(u8) = r"[0-9]+";
"#;

/// A temporary directory to run commands in. It starts with `words.lexgen`.
struct Folder(tempfile::TempDir);

#[derive(Debug, PartialEq)]
struct Outcome {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        let folder = Folder(tempfile::tempdir().unwrap());
        folder.write("words.lexgen", WORDS);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The words of `line` are split at spaces.
    fn command(&self, line: &str) -> Command {
        let mut words = line.split(' ');
        let mut command = Command::new(match words.next().unwrap() {
            "lexgen" => env!("CARGO_BIN_EXE_lexgen").into(),
            local if local.starts_with("./") => self.path(local),
            other => other.into(),
        });
        command.args(words).current_dir(&self.0).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn pipe(&self, input: impl AsRef<[u8]>, line: &str) -> Outcome {
        self.write("stdin", input);
        let output = self.command(line).stdin(std::fs::File::open(self.path("stdin")).unwrap()).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
    }

    fn run(&self, line: &str) -> Outcome {
        self.pipe("", line)
    }

    /// The output of a command that must succeed in silence.
    #[track_caller]
    fn ok(&self, line: &str) -> String {
        let Outcome { status, out, err } = self.run(line);
        assert!(status == 0 && err.is_empty(), "`{line}` gave status {status}:\n{err}");
        out
    }
}

impl Outcome {
    #[track_caller]
    fn fails(&self, status: i32, message: &str) {
        assert!(self.status == status && self.err.contains(message), "{self:#?}");
    }
}
