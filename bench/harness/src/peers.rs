//! Gathers the other projects' lexers.

use anyhow::Result;
use bench_common::Contender;

use crate::logos;
use crate::options::{Options, Table};

pub fn load(options: &Options) -> Result<Vec<Contender>> {
    let mut peers = vec![logos::default()?, bench_lexgen_crate::contender(), bench_rustc_lexer::contender()];
    peers.extend(bench_native::contenders());
    for (name, package, found) in bench_native::TOOLS {
        if !found && options.wants_contender(name) {
            eprintln!(
                "note: {name} is missing and is left out; install Debian's {package}, then run \
                 `cargo clean --release -p bench-native` in bench"
            );
        }
    }
    let shown = options.wants_table(Table::Safe) || options.wants_table(Table::Short);
    if shown && (options.wants_contender("safe") || options.wants_contender("logos-safe")) {
        peers.push(logos::forbid_unsafe()?);
    }
    Ok(peers)
}
