//! What it costs that rules depend on the previous token.

use anyhow::Result;

use super::throughput::{Contender, LEXGEN, SCAN, STREAM};
use crate::program::Program;
use crate::race::{Bench, Measure, megabytes};
use crate::report::Report;

const WAYS: [(&str, Contender); 3] = [("The plain loop", LEXGEN), ("`scan`", SCAN), ("`TokenReader`", STREAM)];

fn rows(bench: &Bench) -> impl Iterator<Item = (&'static str, &'static str, [Program; 2])> {
    let pairs = WAYS.map(|(name, way)| (name, [way.on("c_without_after"), way.on("c_after")]));
    let rows = pairs.into_iter().flat_map(|(name, pair)| ["sqlite3.c", "lua.c"].map(|corpus| (name, corpus, pair)));
    rows.filter(|(name, corpus, _)| bench.options.wants_row(name, corpus))
}

pub fn programs(bench: &Bench) -> Vec<Program> {
    rows(bench).flat_map(|(.., pair)| pair).collect()
}

pub fn run(bench: &Bench) -> Result<()> {
    let columns = [("", 14), ("input", 9), ("without", 7), ("with", 12)];
    let report = Report::begin("`if after`: MB/s (share of the lexer without it)", &columns)?;
    for (name, corpus, pair) in rows(bench) {
        let inputs = bench.corpora.get(corpus)?;
        let speed = |time: f64| format!("{:.0}", megabytes(&inputs) / time);
        let cells = match bench.contest(Measure::Seconds, name, &pair, &inputs)? {
            Ok(times) => [speed(times[0]), format!("{} ({:.2})", speed(times[1]), times[0] / times[1])],
            Err(verdict) => [verdict; 2].map(String::from),
        };
        report.row([name, corpus].map(String::from).into_iter().chain(cells))?;
    }
    Ok(())
}
