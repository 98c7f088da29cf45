//! A program is one grammar, made into a lexer by one tool, under one consumer.
//!
//! Each is built on demand as a shared library of its own. So it is optimised as a user's program is, with one lexer
//! and no exported functions; its passes interleave with any other's; and a change to lexgen rebuilds no peer.

use std::collections::BTreeMap;
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::cargo;
use crate::commit::Commit;
use crate::derive::{self, native::Tool};
use crate::grammar::Grammar;

pub const WASM: &str = "wasm32-unknown-unknown";

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    /// With an option added to the spec, if any.
    Lexgen(Option<&'static str>),
    /// The same, with an allocator that counts.
    Metered(Option<&'static str>),
    /// As `Lexgen`, but built from another commit.
    Against(Commit, Option<&'static str>),
    /// The lexer in `programs/yardstick`, which stands for the grammar `json_fields` only.
    ByHand(Numbers),
    Logos,
    /// With the feature `forbid_unsafe`.
    LogosSafe,
    /// No lexer: the consumer calls the crate itself.
    SimdJson,
    /// These have only the plain loop.
    Native(Tool),
}

/// How the lexer written by hand reads a number.
#[derive(Clone, Copy, PartialEq)]
pub enum Numbers {
    FromStr,
    Fast,
}

pub const LEXGEN: Side = Side::Lexgen(None);

impl Side {
    pub fn name(self) -> &'static str {
        match self {
            Self::Lexgen(_) | Self::Metered(_) => "lexgen",
            Self::Against(commit, _) => commit.short(),
            Self::ByHand(_) => "by-hand",
            Self::Logos => "logos",
            Self::LogosSafe => "logos-safe",
            Self::SimdJson => "simd-json",
            Self::Native(Tool::Flex) => "flex",
            Self::Native(Tool::Re2c) => "re2c",
        }
    }

    /// Names the directories of its builds.
    pub fn key(self) -> &'static str {
        if let Self::Against(commit, _) = self { commit.hash() } else { self.name() }
    }

    /// Each side is a package of its own, since cargo would unify their features.
    fn directory(self) -> PathBuf {
        cargo::target().join("programs").join(self.key())
    }

    /// The root of its sources, if it is a form of lexgen.
    pub fn repository(self) -> Option<PathBuf> {
        match self {
            Self::Lexgen(_) | Self::Metered(_) => Some(cargo::repository().to_owned()),
            Self::Against(commit, _) => Some(commit.tree()),
            _ => None,
        }
    }

    /// Its line under `[dependencies]`.
    pub fn dependency(self) -> String {
        match (self, self.repository()) {
            (_, Some(repository)) => format!("lexgen-macro.path = {:?}", repository.join("lexgen-macro")),
            (Self::Logos, _) => r#"logos = "=0.16.2""#.to_owned(),
            (Self::LogosSafe, _) => r#"logos = { version = "=0.16.2", features = ["forbid_unsafe"] }"#.to_owned(),
            (Self::SimdJson, _) => r#"simd-json = "=0.19.0""#.to_owned(),
            _ => String::new(),
        }
    }

    pub fn lexer(self, grammar: &Grammar) -> Result<String> {
        Ok(match self {
            Self::Lexgen(option) | Self::Against(_, option) => {
                derive::lexgen::lexer(grammar, option) + &grammar.helpers
            }
            Self::Metered(option) => {
                Self::Lexgen(option).lexer(grammar)? + "mod meter {\n" + include_str!("../programs/meter.rs") + "}\n"
            }
            Self::ByHand(numbers) => {
                let float = match numbers {
                    Numbers::FromStr => include_str!("../programs/yardstick/from_str.rs"),
                    Numbers::Fast => include_str!("../programs/yardstick/numbers.rs"),
                };
                [include_str!("../programs/yardstick/json.rs"), float, &grammar.helpers].concat()
            }
            Self::Logos | Self::LogosSafe => derive::logos::lexer(grammar)? + &grammar.helpers,
            Self::SimdJson => String::new(),
            Self::Native(tool) => derive::native::lexer(grammar, tool)?,
        })
    }

    pub fn is_available(self) -> bool {
        match self {
            Self::Native(_) => Command::new(self.name()).arg("--version").output().is_ok(),
            Self::ByHand(_) => cfg!(target_arch = "x86_64"),
            _ => true,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Program {
    pub side: Side,
    /// A file in `grammars`.
    pub grammar: &'static str,
    /// A file in `programs/consumers`. After a colon may come its setting.
    pub consumer: &'static str,
}

impl Program {
    /// The plain loop over logos, whose tokens the others must give.
    pub fn reference(grammar: &'static str) -> Self {
        Self { side: Side::Logos, grammar, consumer: "plain" }
    }

    /// With an allocator that counts, if this is one of lexgen's.
    pub fn metered(self) -> Self {
        if let Side::Lexgen(option) = self.side { Self { side: Side::Metered(option), ..self } } else { self }
    }

    /// Built from another commit, if this is one of lexgen's.
    pub fn at(self, commit: Commit) -> Self {
        if let Side::Lexgen(option) = self.side { Self { side: Side::Against(commit, option), ..self } } else { self }
    }

    /// After `build`, this is false only for a program that another commit cannot compile.
    pub fn is_built(self) -> bool {
        self.library().exists()
    }

    /// The consumer's file and its setting.
    pub fn consumer(self) -> (&'static str, &'static str) {
        self.consumer.split_once(':').unwrap_or((self.consumer, ""))
    }

    fn name(self) -> String {
        let (option, meter) = match self.side {
            Side::Lexgen(option) | Side::Against(_, option) => (option, None),
            Side::ByHand(Numbers::Fast) => (Some("numbers"), None),
            Side::Metered(option) => (option, Some("metered")),
            _ => (None, None),
        };
        Vec::from_iter([self.grammar, self.consumer().0].into_iter().chain(option).chain(meter)).join("_")
    }

    pub fn library(self) -> PathBuf {
        self.side.directory().join(format!("target/release/examples/{DLL_PREFIX}{}{DLL_SUFFIX}", self.name()))
    }

    pub fn wasm_module(self) -> PathBuf {
        self.side.directory().join(format!("target/{WASM}/release/examples/{}.wasm", self.name()))
    }

    /// Writes the crate's files into `src`.
    fn write(self, src: &Path) -> Result<()> {
        let read = |file: &str| fs::read_to_string(cargo::root().join("programs").join(file));
        let file = format!("consumers/{}.rs", self.consumer().0);
        let consumer = read(&file)?;
        let run = if consumer.contains("pub fn program()") { "consumer::program()" } else { "Box::new(consumer::run)" };
        let lexer = self.side.lexer(&Grammar::load(self.grammar)?)?;
        let root = format!(
            "#![allow(dead_code, unused_imports)]
            #[path = {file:?}] mod consumer;
            mod interface;
            #[cfg(target_arch = \"wasm32\")] mod wasm;
            use interface::*;
            #[unsafe(no_mangle)] pub fn program() -> Run {{ {run} }}\n{lexer}"
        );
        update(&src.join(self.name() + ".rs"), &root)?;
        update(&src.join(file), &consumer)?;
        update(&src.join("interface.rs"), &read("interface.rs")?)?;
        update(&src.join("wasm.rs"), &read("wasm.rs")?)?;
        update(&src.join("schema.rs"), include_str!(concat!(env!("OUT_DIR"), "/schema.rs")))?;
        Ok(())
    }

    fn build_native(self, tool: Tool) -> Result<()> {
        let (spec, library) = (self.side.directory().join(self.grammar), self.library());
        if !update(&spec, &self.side.lexer(&Grammar::load(self.grammar)?)?)? && library.exists() {
            return Ok(());
        }
        eprintln!("   Compiling {} for {}", self.grammar, self.side.name());
        fs::create_dir_all(library.parent().context("a library is in a directory")?)?;
        let _ = fs::remove_file(&library);
        let (flag, c) = (if tool == Tool::Flex { "-Cf" } else { "-b" }, spec.with_extension("c"));
        cargo::output(Command::new(self.side.name()).args([flag, "-o"]).args([&c, &spec]))?;
        let flags = ["-O2", "-shared", "-fPIC", "-fvisibility=hidden", "-o"];
        cargo::output(Command::new("cc").args(flags).args([&library, &c])).map(drop)
    }
}

/// Brings programs up to date, for this machine or another `target`.
pub fn build(programs: &[Program], target: Option<&str>) -> Result<()> {
    let mut packages: BTreeMap<&str, BTreeMap<String, Program>> = BTreeMap::new();
    for &program in programs {
        match program.side {
            Side::Native(tool) => program.build_native(tool)?,
            side => _ = packages.entry(side.key()).or_default().insert(program.name(), program),
        }
    }
    packages.into_values().try_for_each(|package| build_package(&Vec::from_iter(package.into_values()), target))
}

/// The programs, all of one side, are the package's examples, which cargo builds apart and in parallel.
fn build_package(programs: &[Program], target: Option<&str>) -> Result<()> {
    let side = programs[0].side;
    let directory = side.directory();
    let mut manifest = format!(
        "[package]\nname = \"{}-programs\"\nedition = \"2024\"\nautolib = false\n[workspace]\n\
         [profile.release.build-override]\nincremental = true\n\
         [dependencies]\n{}\nlalrpop-util = {{ version = \"0.23\", default-features = false, features = [\"std\"] }}\n",
        // A package's name cannot start with a digit, as a hash can.
        if let Side::Against(..) = side { "against" } else { side.name() },
        side.dependency(),
    );
    if side == Side::Logos {
        manifest += "regex = \"1\"\n";
    }
    if programs.iter().any(|program| program.consumer == "editing_rope") {
        manifest += "ropey = \"=1.6.1\"\n";
    }
    for program in programs {
        program.write(&directory.join("src"))?;
        let name = program.name();
        manifest += &format!("[[example]]\nname = \"{name}\"\npath = \"src/{name}.rs\"\ncrate-type = [\"cdylib\"]\n");
    }
    update(&directory.join("Cargo.toml"), &manifest)?;
    let mut build = cargo::command("build", &directory);
    build.args(["--release", "--examples", "--keep-going", "--target-dir"]).arg(directory.join("target"));
    build.args(target.map(|target| format!("--target={target}")));
    if let Side::Against(..) = side {
        return build_what_compiles(&mut build, programs);
    }
    ensure!(build.status()?.success(), "cannot build the programs in {}", directory.display());
    Ok(())
}

/// Another commit may lack what a program uses. Such a program is left with no library, and the errors go to a log.
fn build_what_compiles(build: &mut Command, programs: &[Program]) -> Result<()> {
    // A library from older sources must not pass for a new one. cargo links the fresh ones again without compiling.
    for program in programs.iter().filter(|program| program.is_built()) {
        fs::remove_file(program.library())?;
    }
    let side = programs[0].side;
    let log = side.directory().join("build.log");
    eprintln!("    Building the programs of {}", side.name());
    build.stderr(File::create(&log)?).status()?;
    for program in programs.iter().filter(|program| !program.is_built()) {
        eprintln!("note: {program} does not build and is left out; see {}", log.display());
    }
    Ok(())
}

/// Writes a file unless it holds `text` already, so that only a real change rebuilds. Says whether it wrote.
fn update(path: &Path, text: &str) -> Result<bool> {
    let stale = !fs::read_to_string(path).is_ok_and(|old| old == text);
    if stale {
        fs::create_dir_all(path.parent().context("a file is in a directory")?)?;
        fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(stale)
}

impl std::fmt::Display for Program {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}'s {}", self.side.name(), self.name())
    }
}
