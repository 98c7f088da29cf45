//! Builds and runs the scanner that flex itself makes of a file.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

/// flex takes milliseconds over most files, and minutes over the odd random one.
const PATIENCE: Duration = Duration::from_secs(2);

/// What a scanner made of one input.
pub struct Scan {
    /// `name start end`, or only the name for a token at the end of input.
    pub tokens: Vec<String>,
    /// False if the scanner stopped early, so that `tokens` is only a prefix.
    pub is_complete: bool,
}

/// Runs flex on `scanner.l` in `dir`. Gives its warnings, or as an error its complaints.
///
/// `None` if the automaton is huge, which would take most of the run's time and test nothing of the import.
pub fn generate(dir: &Path) -> Option<Result<String, String>> {
    let log = File::create(dir.join("log")).unwrap();
    let flex = Command::new("flex").args(["-o", "scanner.c", "scanner.l"]).current_dir(dir).stderr(log).spawn();
    let (mut flex, start) = (flex.expect("these tests need flex"), Instant::now());
    while flex.try_wait().unwrap().is_none() && start.elapsed() < PATIENCE {
        std::thread::sleep(Duration::from_millis(2));
    }
    let finished = flex.try_wait().unwrap();
    if finished.is_none() {
        flex.kill().unwrap();
    }
    flex.wait().unwrap();
    let is_huge = fs::metadata(dir.join("scanner.c")).is_ok_and(|scanner| scanner.len() > 100_000);
    let status = finished.filter(|_| !is_huge)?;
    let messages = String::from_utf8_lossy(&fs::read(dir.join("log")).unwrap()).into_owned();
    Some(if status.success() { Ok(messages) } else { Err(messages) })
}

/// Compiles what [`generate`] wrote, and runs it.
pub fn scan(dir: &Path, source: &str, inputs: &[Vec<u8>]) -> Vec<Scan> {
    fs::write(dir.join("tokens.h"), token_header(source)).unwrap();
    fs::write(dir.join("driver.c"), include_str!("driver.c")).unwrap();
    let built = Command::new("cc").args(["-w", "-o", "driver", "driver.c"]).current_dir(dir).output();
    let built = built.expect("these tests need a C compiler");
    assert!(built.status.success(), "{source}\n{}", String::from_utf8_lossy(&built.stderr));

    let framed = inputs.iter().flat_map(|input| [format!("{}:", input.len()).as_bytes(), input].concat());
    fs::write(dir.join("inputs"), framed.collect::<Vec<u8>>()).unwrap();
    let stdin = File::open(dir.join("inputs")).unwrap();
    let output = Command::new(dir.join("driver")).stdin(stdin).output().unwrap();
    assert!(output.status.success(), "{source}\n{}", output.status);

    let mut scans = Vec::new();
    let mut tokens = Vec::new();
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        match line {
            "end" | "stop" => scans.push(Scan { tokens: std::mem::take(&mut tokens), is_complete: line == "end" }),
            token => tokens.push(token.replace('_', "")),
        }
    }
    assert_eq!(scans.len(), inputs.len());
    scans
}

/// Declares each name that follows a `return `.
fn token_header(source: &str) -> String {
    let after_returns = source.split("return ").skip(1);
    let mut names: Vec<&str> = after_returns.filter_map(|rest| rest.split(';').next()).collect();
    names.retain(|name| name.starts_with(|c: char| c.is_ascii_uppercase()));
    names.sort_unstable();
    names.dedup();
    let quoted: Vec<String> = names.iter().map(|name| format!("{name:?}")).collect();
    format!(
        "enum {{ FIRST_TOKEN = 256, {} }};\nstatic const char *token_names[] = {{ \"\", {} }};\n",
        names.join(", "),
        quoted.join(", ")
    )
}
