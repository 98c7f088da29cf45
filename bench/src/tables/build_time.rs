//! Builds the Rust grammar through each macro, in scratch crates in the target directory.

use std::process::Command;

use anyhow::{Result, ensure};

use crate::cargo;
use crate::grammar::Grammar;
use crate::options::{BuildOptions, Macro, Profile};
use crate::program::{LEXGEN, Side};
use crate::report::{ABSENT, Report, duration};
use crate::scratch::{CHECKSUM, NO_LEXER, Scratch};

/// The keyword that each rebuild respells.
const KEYWORD: &str = "\"yield\"";

/// Prints the checksum of a file.
const MAIN: &str = r#"
fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    println!("{}", checksum(&text));
}
"#;

struct Crate {
    name: &'static str,
    scratch: Scratch,
    lexer: String,
}

impl Crate {
    fn of(which: Macro) -> Result<Self> {
        let side = match which {
            Macro::Lexgen => LEXGEN,
            Macro::Logos => Side::Logos,
        };
        Self::new(side.name(), &side.dependency(), side.lexer(&Grammar::load("rust")?)?)
    }

    fn new(name: &'static str, dependency: &str, lexer: String) -> Result<Self> {
        Ok(Self { name, scratch: Scratch::new(&format!("build-time/{name}"), dependency)?, lexer })
    }

    /// The seconds that `cargo build` takes. Each `edit` spells one keyword differently.
    fn build(&self, profile: Profile, edit: u32) -> Result<f64> {
        let lexer = self.lexer.replace(KEYWORD, &format!("\"yield{edit}\""));
        Ok(self.scratch.build(profile, &(lexer + CHECKSUM + MAIN))?.wall)
    }

    fn build_cold(&self, profile: Profile) -> Result<f64> {
        self.scratch.clean(profile)?;
        self.build(profile, 0)
    }

    fn checksum(&self, profile: Profile) -> Result<String> {
        let sample = cargo::root().join("src/corpus.rs");
        cargo::output(Command::new(self.scratch.program(profile)).arg(sample))
    }

    /// Kilobytes of machine code and of constant data, by binutils' `size`.
    fn sizes(&self, profile: Profile) -> Option<[f64; 2]> {
        let listing = cargo::output(Command::new("size").arg("-A").arg(self.scratch.program(profile))).ok()?;
        let section = |name| {
            let mut words = listing.split_whitespace().skip_while(|&word| word != name);
            Some(words.nth(1)?.parse::<f64>().ok()? / 1e3)
        };
        Some([section(".text")?, section(".rodata")?])
    }
}

pub fn run(options: &BuildOptions) -> Result<()> {
    let crates = options.with.iter().map(|&which| Crate::of(which)).collect::<Result<Vec<_>>>()?;
    ensure!(crates.iter().all(|scratch| scratch.lexer.contains(KEYWORD)), "no {KEYWORD} to edit");
    let empty = Crate::new("empty", "", NO_LEXER.to_owned())?;
    let mut headings = vec![("", 22)];
    headings.extend(crates.iter().map(|scratch| (scratch.name, 9)));
    headings.push(("ratio", 5));
    let report = Report::begin("Building the Rust grammar through each macro", &headings)?;

    for &profile in &options.profile {
        let row = |what: &str, values: Vec<f64>, show: fn(f64) -> String| {
            let ratio = match values[..] {
                [first, second] => format!("{:.2}", first / second),
                _ => ABSENT.to_owned(),
            };
            let head = format!("{}, {what}", profile.name());
            report.row([head].into_iter().chain(values.into_iter().map(show)).chain([ratio]))
        };
        if options.cold > 0 {
            row("cold", best(&crates, options.cold, |scratch, _| scratch.build_cold(profile))?, duration)?;
        } else {
            best(&crates, 1, |scratch, _| scratch.build(profile, 0))?;
        }
        let sums = crates.iter().map(|scratch| scratch.checksum(profile)).collect::<Result<Vec<_>>>()?;
        ensure!(sums.windows(2).all(|pair| pair[0] == pair[1]), "the lexers' tokens differ");
        if options.rounds > 0 {
            row("rebuild", best(&crates, options.rounds, |scratch, edit| scratch.build(profile, edit))?, duration)?;
        }

        empty.build(profile, 0)?;
        let sizes: Option<Vec<_>> = crates.iter().map(|scratch| scratch.sizes(profile)).collect();
        let Some((sizes, base)) = sizes.zip(empty.sizes(profile)) else {
            eprintln!("note: binutils' `size` is missing or cannot read the programs; sizes are left out");
            continue;
        };
        for (section, what) in ["machine code", "tables"].into_iter().enumerate() {
            let added = sizes.iter().map(|size| size[section] - base[section]).collect();
            row(what, added, |kilobytes| format!("{kilobytes:.1} kB"))?;
        }
    }
    Ok(())
}

/// Each crate's best time in interleaved rounds, which are numbered from 1.
fn best(crates: &[Crate], rounds: u32, build: impl Fn(&Crate, u32) -> Result<f64>) -> Result<Vec<f64>> {
    let mut best = vec![f64::INFINITY; crates.len()];
    for round in 1..=rounds {
        for (scratch, best) in crates.iter().zip(&mut best) {
            *best = best.min(build(scratch, round)?);
        }
    }
    Ok(best)
}
