//! The C grammar on wasm32, timed under Node.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::cargo;
use crate::program::{self, LEXGEN, Program, Side};
use crate::race::{Bench, megabytes};
use crate::report::Report;

const PASSES: u32 = 21;

/// A name, a grammar, lexgen's side and consumer, and logos's consumer.
const PROGRAMS: [(&str, &str, Side, &str, &str); 4] = [
    ("The plain loop", "c", LEXGEN, "plain", "plain"),
    ("`Token::scan`", "c", Side::Lexgen(Some("batch")), "scan", "plain"),
    ("C parser, `Peekable`", "c_fields", LEXGEN, "c_peekable", "c_peekable"),
    ("C parser, one token held", "c_fields", LEXGEN, "c_held", "c_held"),
];

fn rows(bench: &Bench) -> impl Iterator<Item = (&'static str, &'static str, [Program; 2])> {
    let rows = PROGRAMS.into_iter().flat_map(|(name, grammar, side, consumer, peer)| {
        let pair = [Program { side: Side::Logos, grammar, consumer: peer }, Program { side, grammar, consumer }];
        ["sqlite3.c", "lua.c"].map(|corpus| (name, corpus, pair))
    });
    rows.filter(|(name, corpus, _)| bench.options.wants_row(name, corpus))
}

pub fn programs(bench: &Bench) -> Vec<Program> {
    rows(bench).flat_map(|(.., pair)| pair).collect()
}

pub fn run(bench: &Bench) -> Result<()> {
    let columns = [("program", 24), ("input", 9), ("logos", 5), ("lexgen", 6), ("times logos", 5)];
    let report = Report::begin(&format!("{} under Node: MB/s", program::WASM), &columns)?;
    let passes = if bench.options.check { 0 } else { bench.options.passes.unwrap_or(PASSES) };
    for (name, corpus, pair) in rows(bench) {
        let (inputs, file) = (bench.corpora.get(corpus)?, cargo::target().join("programs/wasm-input"));
        fs::write(&file, &inputs[0])?;
        let mut node = Command::new("node");
        // Without these, the first passes would run code from V8's baseline compiler.
        node.args(["--no-liftoff", "--no-wasm-lazy-compilation"]).arg(cargo::root().join("wasm/race.mjs"));
        node.arg(file).arg(passes.to_string()).args(pair.map(Program::wasm_module));
        let [(expected, peer), (found, own)]: [(String, Vec<f64>); 2] =
            serde_json::from_str(&cargo::output(&mut node)?)?;
        let cells = match bench.verdict(name, agree(&expected, &found)) {
            Ok(()) => {
                let [peer, own] = [peer, own].map(|samples| megabytes(&inputs) / bench.typical(samples));
                [format!("{peer:.0}"), format!("{own:.0}"), format!("{:.2}", own / peer)]
            }
            Err(verdict) => ["", "", verdict].map(String::from),
        };
        report.row([name, corpus].map(String::from).into_iter().chain(cells))?;
    }
    Ok(())
}

fn agree(expected: &str, found: &str) -> Result<()> {
    ensure!(expected == found, "the checksum should be {expected} but is {found}");
    Ok(())
}
