//! Fields from named groups, against a `regex` in logos's callback and against splitting by hand.

use anyhow::Result;

use crate::program::{LEXGEN, Program, Side};
use crate::race::{Bench, megabytes};
use crate::report::Report;

const CORPUS: &str = "server.log";

/// A name, a grammar with groups, and the same with actions in their place.
type Row = (&'static str, &'static str, &'static str);

const ROWS: [Row; 2] = [
    ("A token for each line", "log_lines", "log_lines_split"),
    ("A token for each part", "log_fields", "log_fields_split"),
];

fn wanted(bench: &Bench) -> impl Iterator<Item = Row> {
    ROWS.into_iter().filter(|(name, ..)| bench.options.wants_row(name, CORPUS))
}

fn contenders((_, groups, split): Row) -> [Program; 4] {
    [(Side::Logos, groups), (Side::Logos, split), (LEXGEN, split), (LEXGEN, groups)].map(|(side, grammar)| Program {
        side,
        grammar,
        consumer: "collect",
    })
}

pub fn programs(bench: &Bench) -> Vec<Program> {
    wanted(bench).flat_map(contenders).collect()
}

pub fn run(bench: &Bench) -> Result<()> {
    let speeds = ["logos, regex", "logos, by hand", "lexgen, by hand", "lexgen, groups"];
    let ratios = ["times logos, regex", "share of lexgen, by hand"];
    let columns = [("tokens", 21)].into_iter().chain(speeds.into_iter().chain(ratios).map(|heading| (heading, 0)));
    let report = Report::begin(&format!("Fields from parts of a token, on {CORPUS}: MB/s"), &Vec::from_iter(columns))?;
    let inputs = bench.corpora.get(CORPUS)?;
    for row @ (name, ..) in wanted(bench) {
        let cells = match bench.contest(name, &contenders(row), &inputs)? {
            Ok(times) => {
                let speeds = times.iter().map(|time| format!("{:.0}", megabytes(&inputs) / time));
                speeds.chain([times[0], times[2]].map(|time| format!("{:.2}", time / times[3]))).collect()
            }
            Err(verdict) => ["", "", "", "", "", verdict].map(String::from).to_vec(),
        };
        report.row([name.to_owned()].into_iter().chain(cells))?;
    }
    Ok(())
}
