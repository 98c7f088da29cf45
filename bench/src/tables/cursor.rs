//! What it costs to copy or to move a lexer at every token.

use anyhow::Result;

use crate::program::{LEXGEN, Program, Side};
use crate::race::Bench;
use crate::report::{ABSENT, Report};
use crate::runner::reference;

const CORPUS: &str = "lua.c";

/// A name, lexgen's consumer, and whether logos can run it too.
const ROWS: [(&str, &str, bool); 4] = [
    ("The plain loop", "plain", true),
    ("Going on from a `clone`", "cloning", true),
    ("Peeking with a `clone`", "peeking_by_clone", true),
    ("`starting_at`", "restarting", false),
];

/// Where logos cannot run a consumer, its plain loop gives the tokens to expect.
fn rows(bench: &Bench) -> impl Iterator<Item = (&'static str, [Program; 2], bool)> {
    let program = |side, consumer| Program { side, grammar: "c", consumer };
    ROWS.into_iter().filter(|(name, ..)| bench.options.wants_row(name, CORPUS)).map(move |(name, consumer, both)| {
        (name, [program(Side::Logos, if both { consumer } else { "plain" }), program(LEXGEN, consumer)], both)
    })
}

pub fn programs(bench: &Bench) -> Vec<Program> {
    rows(bench).flat_map(|(_, [peer, own], _)| [peer, own, Program::reference("c")]).collect()
}

pub fn run(bench: &Bench) -> Result<()> {
    let report = Report::begin("At every token of lua.c: ns a token", &[("", 23), ("logos", 6), ("lexgen", 6)])?;
    let inputs = bench.corpora.get(CORPUS)?;
    let tokens = reference("c", &inputs[0])?.len() as f64;
    for (name, pair, both) in rows(bench) {
        let times = bench.contest(name, &pair, &inputs)?;
        let cell = |side: usize| match &times {
            Ok(times) => format!("{:.1}", times[side] * 1e9 / tokens),
            Err(verdict) => verdict.to_string(),
        };
        report.row([name.to_owned(), if both { cell(0) } else { ABSENT.to_owned() }, cell(1)])?;
    }
    Ok(())
}
