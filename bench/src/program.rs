//! A program is one grammar, made into a lexer by one tool, under one consumer.
//!
//! Each is built on demand as a shared library of its own. So it is optimised as a user's program is, with one lexer
//! and no exported functions; its passes interleave with any other's; and a change to lexgen rebuilds no peer.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::cargo;
use crate::derive::{self, native::Tool};
use crate::grammar::Grammar;

pub const WASM: &str = "wasm32-unknown-unknown";

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    /// With an option added to the spec, if any.
    Lexgen(Option<&'static str>),
    /// The same, with an allocator that counts.
    Metered(Option<&'static str>),
    Logos,
    /// With the feature `forbid_unsafe`.
    LogosSafe,
    /// These have only the plain loop.
    Native(Tool),
}

pub const LEXGEN: Side = Side::Lexgen(None);

impl Side {
    fn name(self) -> &'static str {
        match self {
            Self::Lexgen(_) | Self::Metered(_) => "lexgen",
            Self::Logos => "logos",
            Self::LogosSafe => "logos-safe",
            Self::Native(Tool::Flex) => "flex",
            Self::Native(Tool::Re2c) => "re2c",
        }
    }

    /// Each side is a package of its own, since cargo would unify their features.
    fn directory(self) -> PathBuf {
        cargo::target().join("programs").join(self.name())
    }

    /// Its line under `[dependencies]`.
    pub fn dependency(self) -> String {
        match self {
            Self::Lexgen(_) | Self::Metered(_) => {
                format!("lexgen-macro.path = {:?}", cargo::root().with_file_name("lexgen-macro"))
            }
            Self::LogosSafe => r#"logos = { version = "=0.16.2", features = ["forbid_unsafe"] }"#.to_owned(),
            _ => r#"logos = "=0.16.2""#.to_owned(),
        }
    }

    pub fn lexer(self, grammar: &Grammar) -> Result<String> {
        Ok(match self {
            Self::Lexgen(option) => derive::lexgen::lexer(grammar, option) + &grammar.helpers,
            Self::Metered(option) => {
                Self::Lexgen(option).lexer(grammar)? + "mod meter {\n" + include_str!("../programs/meter.rs") + "}\n"
            }
            Self::Logos | Self::LogosSafe => derive::logos::lexer(grammar)? + &grammar.helpers,
            Self::Native(tool) => derive::native::lexer(grammar, tool)?,
        })
    }

    pub fn is_installed(self) -> bool {
        !matches!(self, Self::Native(_)) || Command::new(self.name()).arg("--version").output().is_ok()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Program {
    pub side: Side,
    /// A file in `grammars`.
    pub grammar: &'static str,
    /// A file in `programs/consumers`.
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

    fn name(self) -> String {
        let (option, meter) = match self.side {
            Side::Lexgen(option) => (option, None),
            Side::Metered(option) => (option, Some("metered")),
            _ => (None, None),
        };
        Vec::from_iter([self.grammar, self.consumer].into_iter().chain(option).chain(meter)).join("_")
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
        let file = format!("consumers/{}.rs", self.consumer);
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
    for side in [LEXGEN, Side::Logos, Side::LogosSafe] {
        let (directory, mut names) = (side.directory(), Vec::new());
        for program in programs.iter().filter(|program| program.side.name() == side.name()) {
            if !names.contains(&program.name()) {
                program.write(&directory.join("src"))?;
                names.push(program.name());
            }
        }
        if !names.is_empty() {
            build_package(side, &names, target)?;
        }
    }
    for program in programs {
        if let Side::Native(tool) = program.side {
            program.build_native(tool)?;
        }
    }
    Ok(())
}

/// The programs are the package's examples, which cargo builds apart and in parallel.
fn build_package(side: Side, names: &[String], target: Option<&str>) -> Result<()> {
    let directory = side.directory();
    let mut manifest = format!(
        "[package]\nname = \"{}-programs\"\nedition = \"2024\"\nautolib = false\n[workspace]\n\
         [profile.release.build-override]\nincremental = true\n\
         [dependencies]\n{}\nlalrpop-util = {{ version = \"0.23\", default-features = false, features = [\"std\"] }}\n",
        side.name(),
        side.dependency(),
    );
    if side == Side::Logos {
        manifest += "regex = \"1\"\n";
    }
    for name in names {
        manifest += &format!("[[example]]\nname = \"{name}\"\npath = \"src/{name}.rs\"\ncrate-type = [\"cdylib\"]\n");
    }
    update(&directory.join("Cargo.toml"), &manifest)?;
    let mut build = cargo::command("build", &directory);
    build.args(["--release", "--examples", "--keep-going", "--target-dir"]).arg(directory.join("target"));
    build.args(target.map(|target| format!("--target={target}")));
    ensure!(build.status()?.success(), "cannot build the programs in {}", directory.display());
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
