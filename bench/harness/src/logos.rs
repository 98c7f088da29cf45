//! Builds logos as shared libraries and loads them, so that their rounds interleave with the rest.
//!
//! Cargo unifies features, so one build cannot hold logos both with and without `forbid_unsafe`.
//! And an ordinary library would export each `Logos::lex`, which keeps it from being inlined into
//! its only caller as it is in a user's program.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::sync::OnceLock;

use anyhow::{Result, ensure};
use bench_common::{Contender, Fill, Grammar, Token};
use libloading::Library;

use crate::cargo;

type Lexers = fn(Grammar) -> Fill;

static REFERENCE: OnceLock<Lexers> = OnceLock::new();

/// The tokens that every contender must give. Call [`default`] first.
pub fn reference(grammar: Grammar, text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    REFERENCE.get().expect("logos is loaded first")(grammar)(text, &mut tokens);
    tokens
}

pub fn default() -> Result<Contender> {
    let lexers = load("logos")?;
    REFERENCE.get_or_init(|| lexers);
    Ok(Contender::filling("logos", move |grammar| Some(lexers(grammar))))
}

pub fn forbid_unsafe() -> Result<Contender> {
    let lexers = load("logos-safe")?;
    Ok(Contender::filling("logos-safe", move |grammar| Some(lexers(grammar))))
}

fn load(peer: &str) -> Result<Lexers> {
    let target = cargo::root().join("target");
    let name = peer.replace('-', "_");
    let path = target.join(format!("release/{DLL_PREFIX}bench_{name}{DLL_SUFFIX}"));
    let mut build = cargo::command("build", &cargo::root().join("peers").join(peer));
    build.args(["--release", "--target-dir"]).arg(&target);
    // Only the first build is long enough for its progress to be worth showing.
    build.args(path.exists().then_some("--quiet"));
    ensure!(build.status()?.success(), "cannot build {peer}");
    // SAFETY: `lexer` has this type in `peers/logos`. The same toolchain built the library, so the
    // Rust ABI and the system allocator are shared. It is never unloaded.
    unsafe {
        let library = Box::leak(Box::new(Library::new(path)?));
        Ok(*library.get::<Lexers>(b"lexer")?)
    }
}
