//! What it costs to copy or to move a lexer at every token.

use anyhow::Result;

use super::comparison::{Comparison, with_twins};
use super::workloads::SUBJECTS;
use crate::program::{LEXGEN, Program, Side};
use crate::race::{Bench, Measure};
use crate::report::ABSENT;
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
    rows(bench)
        .flat_map(|(_, pair, _)| [with_twins(bench, &pair, &SUBJECTS), vec![Program::reference("c")]].concat())
        .collect()
}

pub fn run(bench: &Bench) -> Result<()> {
    let (title, columns) = ("At every token of lua.c: ns a token", [("", 23), ("logos", 6), ("lexgen", 6)]);
    let mut table = Comparison::begin(bench, Measure::Seconds, title, &columns, &SUBJECTS)?;
    let inputs = bench.corpora.get(CORPUS)?;
    let tokens = reference("c", &inputs[0])?.len() as f64;
    let show = |time: f64| format!("{:.1}", time * 1e9 / tokens);
    for (name, pair, both) in rows(bench) {
        let outcome = table.contest(name, &pair, &inputs)?;
        let cell = |side: usize| match &outcome.times {
            Ok(times) => show(times[side]),
            Err(verdict) => verdict.to_string(),
        };
        table.row([name.to_owned(), if both { cell(0) } else { ABSENT.to_owned() }, cell(1)], &outcome, show)?;
    }
    Ok(table.end()?)
}
