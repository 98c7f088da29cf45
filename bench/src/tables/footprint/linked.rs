//! The rows that are measured on a crate that uses the macro.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};

use super::{Footprint, JSON, select};
use crate::cargo::{self, Cost};
use crate::grammar::Grammar;
use crate::options::Profile::Release;
use crate::program::Side;
use crate::report::{duration, memory};
use crate::scratch::{CHECKSUM, NO_LEXER, Scratch};

/// Each small grammar, with a text that uses all its rules.
const SMALL: [(&str, &str); 8] = [
    ("json", r#"{"a\n": [true, false, null, -1.5e3]}"#),
    ("small/csv", "id,\"a \"\"b\"\"\",-1.5\r\n2,é,\n"),
    ("small/ini", "; note\n[server]\nhost.name = example\n"),
    ("small/arithmetic", "(1.5 + x) * 2 ** 3 / y - 4"),
    ("small/lisp", "(if #t '(a -1) \"b\\\"\") ; note"),
    ("small/query", "title:\"a b\" AND (year:>=2020 OR NOT lex*)"),
    ("small/version", ">=1.20.0-rc.1, ^2.*, ~3"),
    ("small/shell", "cat <a.txt | grep -v 'b c' >>$OUT && true;"),
];

fn stripped(name: &str, dependency: &str) -> Result<Scratch> {
    Scratch::new(&format!("footprint/{name}"), &format!("{dependency}\n[profile.release]\nstrip = true"))
}

fn crate_of(side: Side) -> Result<Scratch> {
    stripped(side.key(), &side.dependency())
}

pub fn size_of_lexer(table: &Footprint) -> Result<()> {
    let sizes = table.each(|side| {
        let source = side.lexer(&Grammar::load(JSON)?)? + r#"fn main() { print!("{}", size_of::<Lexer>()) }"#;
        let scratch = crate_of(side)?;
        scratch.build(Release, &source)?;
        Ok(Some(cargo::output(&mut Command::new(scratch.program(Release)))?.parse()?))
    })?;
    table.row("`size_of` a JSON lexer", &sizes, |bytes| memory(bytes as usize))
}

/// The crate of all the small lexers, built once.
struct Built {
    scratch: Scratch,
    source: String,
    checksums: String,
    bytes: f64,
}

impl Built {
    /// Gives each lexer a module, and `main` prints each one's checksum of its own argument.
    fn new(scratch: Scratch, lexer: impl Fn(&Grammar) -> Result<String>) -> Result<Self> {
        let (mut modules, mut calls) = (String::new(), String::new());
        for (number, (grammar, _)) in (1..).zip(SMALL) {
            modules += &format!("mod lexer{number} {{\n{}{CHECKSUM}}}\n", lexer(&Grammar::load(grammar)?)?);
            calls += &format!("println!(\"{{}}\", lexer{number}::checksum(&texts[{number}]));\n");
        }
        let source = format!("{modules}fn main() {{\nlet texts = Vec::from_iter(std::env::args());\n{calls}}}\n");
        scratch.build(Release, &source)?;
        let program = scratch.program(Release);
        let checksums = cargo::output(Command::new(&program).args(SMALL.map(|(_, text)| text)))?;
        Ok(Self { scratch, source, checksums, bytes: fs::metadata(program)?.len() as f64 })
    }

    /// A release build is not incremental, so any edit compiles the whole crate again.
    fn rebuild(&self, edit: u32) -> Result<Cost> {
        self.scratch.build(Release, &format!("{}// Edit {edit}\n", self.source))
    }
}

pub fn small_lexers(table: &Footprint, rounds: u32) -> Result<()> {
    let crates = table.each(|side| Built::new(crate_of(side)?, |grammar| side.lexer(grammar)).map(Some))?;
    let checksums = Vec::from_iter(crates.iter().flatten().map(|built| &built.checksums));
    ensure!(checksums.windows(2).all(|pair| pair[0] == pair[1]), "the small lexers' tokens differ: {checksums:?}");

    let mut best: Vec<Option<Cost>> = vec![None; crates.len()];
    for edit in 1..=rounds {
        for (built, best) in crates.iter().zip(&mut best) {
            let Some(built) = built else { continue };
            let cost = built.rebuild(edit)?;
            *best = Some(best.map_or(cost, |best| best.min(cost)));
        }
    }
    table.row("Eight small lexers: release rebuild", &select(&best, |cost| cost.wall), duration)?;
    table.row("Eight small lexers: its processor time", &select(&best, |cost| cost.processor), duration)?;

    let empty = Built::new(stripped("empty", "")?, |_| Ok(NO_LEXER.to_owned()))?;
    let added = select(&crates, |built| built.bytes - empty.bytes);
    table.row("Eight small lexers: added to stripped binary", &added, |bytes| format!("{:.1} kB", bytes / 1e3))
}
