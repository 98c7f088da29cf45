//! Fields from named groups, against a `regex` in logos's callback and against splitting by hand.

use anyhow::Result;

use super::comparison::{Comparison, Subject, with_twins};
use crate::program::{LEXGEN, Program, Side};
use crate::race::{Bench, Measure, megabytes};

const CORPUS: &str = "server.log";

/// A name, a grammar with groups, and the same with actions in their place.
type Row = (&'static str, &'static str, &'static str);

const ROWS: [Row; 2] = [
    ("A token for each line", "log_lines", "log_lines_split"),
    ("A token for each part", "log_fields", "log_fields_split"),
];

const SUBJECTS: [Subject; 1] = [(3, "groups")];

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
    wanted(bench).flat_map(|row| with_twins(bench, &contenders(row), &SUBJECTS)).collect()
}

pub fn run(bench: &Bench) -> Result<()> {
    let speeds = ["logos, regex", "logos, by hand", "lexgen, by hand", "lexgen, groups"];
    let ratios = ["times logos, regex", "share of lexgen, by hand"];
    let columns = [("tokens", 21)].into_iter().chain(speeds.into_iter().chain(ratios).map(|heading| (heading, 0)));
    let title = format!("Fields from parts of a token, on {CORPUS}: MB/s");
    let mut table = Comparison::begin(bench, Measure::Seconds, &title, &Vec::from_iter(columns), &SUBJECTS)?;
    let inputs = bench.corpora.get(CORPUS)?;
    let speed = |time: f64| format!("{:.0}", megabytes(&inputs) / time);
    for row @ (name, ..) in wanted(bench) {
        let outcome = table.contest(name, &contenders(row), &inputs)?;
        let cells = match &outcome.times {
            Ok(times) => {
                let speeds = times.iter().copied().map(speed);
                speeds.chain([times[0], times[2]].map(|time| format!("{:.2}", time / times[3]))).collect()
            }
            Err(verdict) => ["", "", "", "", "", verdict].map(String::from).to_vec(),
        };
        table.row([name.to_owned()].into_iter().chain(cells), &outcome, speed)?;
    }
    Ok(table.end()?)
}
