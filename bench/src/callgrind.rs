//! Counts the instructions of one pass, by running the harness again under valgrind's callgrind.

use std::ffi::OsString;
use std::fs;
use std::path::Path;
use std::process::{self, Command};

use anyhow::{Context, Result};

use crate::cargo;
use crate::program::Program;
use crate::runner::Runner;

pub fn is_installed() -> bool {
    cargo::output(Command::new("valgrind").args(["--tool=callgrind", "--version"])).is_ok()
}

/// The instructions that each program takes for a pass over the inputs.
pub fn count(programs: &[Program], inputs: &[String]) -> Result<Vec<f64>> {
    let directory = cargo::target().join(format!("callgrind-{}", process::id()));
    fs::create_dir_all(&directory)?;
    let file = directory.join("inputs.json");
    fs::write(&file, serde_json::to_string(inputs)?)?;
    let counts = programs.iter().map(|&program| count_one(program, &file)).collect();
    fs::remove_dir_all(directory)?;
    counts
}

fn count_one(program: Program, inputs: &Path) -> Result<f64> {
    let profile = inputs.with_file_name("profile");
    let mut output = OsString::from("--callgrind-out-file=");
    output.push(&profile);
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--tool=callgrind", "--toggle-collect=counted_pass"]).arg(output);
    cargo::output(valgrind.arg(std::env::current_exe()?).arg("pass").arg(program.library()).arg(inputs))?;
    let profile = fs::read_to_string(profile)?;
    let total = profile.lines().find_map(|line| line.strip_prefix("totals: ")?.parse().ok());
    total.filter(|&total| total > 0.0).with_context(|| format!("callgrind counted nothing in {program}"))
}

/// The subcommand that runs under callgrind. `inputs` holds a JSON array of texts.
pub fn pass(library: &Path, inputs: &Path) -> Result<()> {
    let inputs: Vec<String> = serde_json::from_str(&fs::read_to_string(inputs)?)?;
    counted_pass(&mut Runner::of_rust(library, &inputs)?);
    Ok(())
}

/// callgrind counts only inside this function, which it finds by name.
#[unsafe(no_mangle)]
#[inline(never)]
fn counted_pass(runner: &mut Runner) {
    runner.pass();
}
