//! Builds the Rust grammar through each macro, in scratch crates in the target directory.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::cargo;
use crate::grammar::Grammar;
use crate::options::{BuildOptions, Macro, Profile};
use crate::program::{LEXGEN, Side};
use crate::race::seconds;
use crate::report::{ABSENT, Report, duration};

/// The keyword that each rebuild respells.
const KEYWORD: &str = "\"yield\"";

/// Prints a checksum of the tokens of a file, so that the whole lexer is compiled in.
const MAIN: &str = r#"
fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    let mut lexer = Token::lexer(&text);
    let mut sum = 0usize;
    while let Some(token) = lexer.next() {
        let kind = token.map_or(0, |token| token as usize + 1);
        sum = sum.wrapping_mul(31).wrapping_add(kind + lexer.span().start + lexer.span().end);
    }
    println!("{sum}");
}
"#;

/// The same program around a lexer with no rules, whose size is subtracted.
const NO_LEXER: &str = "
enum Token { Only }
struct Lexer;
impl Token { fn lexer(_: &str) -> Lexer { Lexer } }
impl Lexer {
    fn next(&mut self) -> Option<Result<Token, ()>> { None }
    fn span(&self) -> std::ops::Range<usize> { 0..0 }
}
";

struct Scratch {
    name: &'static str,
    directory: PathBuf,
    lexer: String,
}

impl Scratch {
    fn of(which: Macro) -> Result<Self> {
        let (name, side) = match which {
            Macro::Lexgen => ("lexgen", LEXGEN),
            Macro::Logos => ("logos", Side::Logos),
        };
        Self::new(name, &side.dependency(), side.lexer(&Grammar::load("rust")?)?)
    }

    fn new(name: &'static str, dependency: &str, lexer: String) -> Result<Self> {
        let directory = cargo::target().join("build-time").join(name);
        fs::create_dir_all(directory.join("src"))?;
        let manifest =
            format!("[package]\nname = \"scratch\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependency}\n");
        fs::write(directory.join("Cargo.toml"), manifest)?;
        let scratch = Self { name, directory, lexer };
        scratch.write(0)?;
        cargo::output(&mut cargo::command("fetch", &scratch.directory))?;
        Ok(scratch)
    }

    /// Each `edit` spells one keyword differently.
    fn write(&self, edit: u32) -> Result<()> {
        let lexer = self.lexer.replace(KEYWORD, &format!("\"yield{edit}\""));
        Ok(fs::write(self.directory.join("src/main.rs"), lexer + MAIN)?)
    }

    fn target(&self, profile: Profile) -> PathBuf {
        self.directory.join("target").join(profile.name())
    }

    fn program(&self, profile: Profile) -> PathBuf {
        self.target(profile).join("scratch").with_extension(std::env::consts::EXE_EXTENSION)
    }

    /// The seconds that `cargo build` takes.
    fn build(&self, profile: Profile, edit: u32) -> Result<f64> {
        self.write(edit)?;
        let mut build = cargo::command("build", &self.directory);
        build.args(["--offline", "--target-dir"]).arg(self.directory.join("target"));
        build.args((profile == Profile::Release).then_some("--release"));
        // A compiler cache would make a cold build warm.
        build.env("RUSTC_WRAPPER", "");
        let mut result = Ok(String::new());
        let time = seconds(|| result = cargo::output(&mut build));
        result.map(|_| time)
    }

    fn build_cold(&self, profile: Profile) -> Result<f64> {
        if self.target(profile).exists() {
            fs::remove_dir_all(self.target(profile))?;
        }
        self.build(profile, 0)
    }

    fn checksum(&self, profile: Profile) -> Result<String> {
        let sample = cargo::root().join("src/corpus.rs");
        cargo::output(Command::new(self.program(profile)).arg(sample))
    }

    /// Kilobytes of machine code and of constant data, by binutils' `size`.
    fn sizes(&self, profile: Profile) -> Option<[f64; 2]> {
        let listing = cargo::output(Command::new("size").arg("-A").arg(self.program(profile))).ok()?;
        let section = |name| {
            let mut words = listing.split_whitespace().skip_while(|&word| word != name);
            Some(words.nth(1)?.parse::<f64>().ok()? / 1e3)
        };
        Some([section(".text")?, section(".rodata")?])
    }
}

impl Profile {
    fn name(self) -> &'static str {
        match self {
            Self::Debug => "debug",
            Self::Release => "release",
        }
    }
}

pub fn run(options: &BuildOptions) -> Result<()> {
    let crates = options.with.iter().map(|&which| Scratch::of(which)).collect::<Result<Vec<_>>>()?;
    ensure!(crates.iter().all(|scratch| scratch.lexer.contains(KEYWORD)), "no {KEYWORD} to edit");
    let empty = Scratch::new("empty", "", NO_LEXER.to_owned())?;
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
fn best(crates: &[Scratch], rounds: u32, build: impl Fn(&Scratch, u32) -> Result<f64>) -> Result<Vec<f64>> {
    let mut best = vec![f64::INFINITY; crates.len()];
    for round in 1..=rounds {
        for (scratch, best) in crates.iter().zip(&mut best) {
            *best = best.min(build(scratch, round)?);
        }
    }
    Ok(best)
}
