//! A crate of one file in the target directory, whose builds are timed.

use std::env::consts::EXE_EXTENSION;
use std::fs;
use std::path::PathBuf;

use anyhow::Result;

use crate::cargo::{self, Cost};
use crate::options::Profile;

/// Sums the kinds and spans that `Token` gives for a text, so that the whole lexer is compiled in.
pub const CHECKSUM: &str = "
pub fn checksum(text: &str) -> usize {
    let mut lexer = Token::lexer(text);
    let mut sum = 0usize;
    while let Some(token) = lexer.next() {
        let kind = token.map_or(0, |token| token as usize + 1);
        sum = sum.wrapping_mul(31).wrapping_add(kind + lexer.span().start + lexer.span().end);
    }
    sum
}
";

/// A lexer with no rules. The size of the same program around it is subtracted.
pub const NO_LEXER: &str = "
enum Token { Only }
struct Lexer;
impl Token { fn lexer(_: &str) -> Lexer { Lexer } }
impl Lexer {
    fn next(&mut self) -> Option<Result<Token, ()>> { None }
    fn span(&self) -> std::ops::Range<usize> { 0..0 }
}
";

pub struct Scratch {
    directory: PathBuf,
}

impl Scratch {
    /// `path` is inside the target directory, and `manifest` is what follows `[dependencies]`.
    pub fn new(path: &str, manifest: &str) -> Result<Self> {
        let directory = cargo::target().join(path);
        fs::create_dir_all(directory.join("src"))?;
        let manifest =
            format!("[package]\nname = \"scratch\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{manifest}\n");
        fs::write(directory.join("Cargo.toml"), manifest)?;
        let scratch = Self { directory };
        scratch.write("")?;
        cargo::output(&mut cargo::command("fetch", &scratch.directory))?;
        Ok(scratch)
    }

    fn write(&self, source: &str) -> Result<()> {
        Ok(fs::write(self.directory.join("src/main.rs"), source)?)
    }

    fn target(&self, profile: Profile) -> PathBuf {
        self.directory.join("target").join(profile.name())
    }

    pub fn program(&self, profile: Profile) -> PathBuf {
        self.target(profile).join("scratch").with_extension(EXE_EXTENSION)
    }

    /// Makes `source` the crate's file, and runs `cargo build`.
    pub fn build(&self, profile: Profile, source: &str) -> Result<Cost> {
        self.write(source)?;
        let mut build = cargo::command("build", &self.directory);
        build.args(["--offline", "--target-dir"]).arg(self.directory.join("target"));
        build.args((profile == Profile::Release).then_some("--release"));
        // A compiler cache would make a cold build warm.
        cargo::cost(build.env("RUSTC_WRAPPER", ""))
    }

    /// Makes the next build a cold one.
    pub fn clean(&self, profile: Profile) -> Result<()> {
        if self.target(profile).exists() {
            fs::remove_dir_all(self.target(profile))?;
        }
        Ok(())
    }
}
