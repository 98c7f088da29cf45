//! The rows that are measured on the file that `lexgen generate` writes. logos has no part in them.

use std::env::consts::EXE_EXTENSION;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};

use super::{Footprint, JSON, select};
use crate::cargo;
use crate::grammar::Grammar;
use crate::program::Side;
use crate::report::duration;

const ONE_RULE: &str = "pub enum Token;\nWord = r\"[a-z]+\";\n";

const RULES: usize = 200;

/// Groups must take less than this many times as long to compile as the actions that they replace.
const GROUPS_LIMIT: f64 = 2.0;

/// What follows a rule's own start, such as `r"k007`, in each of the two forms.
const WITH_GROUPS: &str = r#"(?<a>[0-9]+)=(?<b>\w+)""#;
const WITH_ACTION: &str = r#"[0-9]+=\w+" => |lex| {
    let (a, b) = lex.text()[4..].split_once('=').unwrap();
    (a.parse()?, b.to_owned())
}"#;

const MAIN: &str = "fn main() {
    for token in Token::lexer(&std::env::args().nth(1).unwrap()) { std::hint::black_box(token).ok(); }
}";

/// Builds the side's `lexgen` command, and gives the file that it makes of `spec`.
fn generate(side: Side, name: &str, spec: &str) -> Result<Option<PathBuf>> {
    let Some(repository) = side.repository() else { return Ok(None) };
    let directory = cargo::target().join("footprint").join(side.key()).join("generated");
    fs::create_dir_all(&directory)?;
    let input = directory.join(name).with_extension("lexgen");
    let output = input.with_extension("rs");
    fs::write(&input, spec)?;
    let mut lexgen = cargo::command("run", &repository.join("lexgen-cli"));
    lexgen.arg("--target-dir").arg(directory.join("target"));
    cargo::output(lexgen.args(["--", "generate"]).arg(input).arg("-o").arg(&output))?;
    Ok(Some(output))
}

pub fn lines(table: &Footprint) -> Result<()> {
    for (row, name, spec) in [("one rule", "one_rule", ONE_RULE), ("JSON", JSON, &Grammar::load(JSON)?.spec)] {
        let count = |file| Ok(fs::read_to_string(file)?.lines().count() as f64);
        let lines = table.each(|side| generate(side, name, spec)?.map(count).transpose())?;
        table.row(&format!("Generated lines: {row}"), &lines, |lines| lines.to_string())?;
    }
    Ok(())
}

/// The processor time of `rustc -O` on many rules that each end in `tail`.
fn compile(side: Side, name: &str, tail: &str) -> Result<Option<f64>> {
    let rules: String = (0..RULES).map(|n| format!("K{n}(u32, String) = r\"k{n:03}{tail};\n")).collect();
    let Some(file) = generate(side, name, &format!("pub enum Token;\n{rules}{MAIN}\n"))? else { return Ok(None) };
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition=2021", "-O", "-Awarnings"]).arg(&file).arg("-o").arg(file.with_extension(EXE_EXTENSION));
    Ok(Some(cargo::cost(&mut rustc)?.processor))
}

pub fn groups(table: &Footprint) -> Result<()> {
    let times =
        table.each(|side| Ok(compile(side, "groups", WITH_GROUPS)?.zip(compile(side, "actions", WITH_ACTION)?)))?;
    table.row(&format!("{RULES} rules in rustc: two groups each"), &select(&times, |times| times.0), duration)?;
    table.row(&format!("{RULES} rules in rustc: split by hand"), &select(&times, |times| times.1), duration)?;
    let ratios = select(&times, |(groups, actions)| groups / actions);
    table.row(&format!("{RULES} rules in rustc: groups over by hand"), &ratios, |ratio| format!("{ratio:.2}"))?;
    ensure!(
        ratios[1].is_some_and(|ratio| ratio < GROUPS_LIMIT),
        "groups take at least {GROUPS_LIMIT} times as long to compile as actions that split by hand"
    );
    Ok(())
}
