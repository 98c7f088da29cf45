//! `Token::scan_parallel` on two threads, against `Token::scan`.

use anyhow::Result;

use super::throughput::{LOGOS, SCAN, rows};
use crate::program::Program;
use crate::race::{Bench, Measure, megabytes};
use crate::report::Report;
use crate::runner::peak_heap;

/// The least lengths of a corpus, which is repeated. Starting a thread shows in the first.
const LENS: [usize; 2] = [10_000_000, 100_000_000];

/// An input on which every guess is wrong.
struct Hostile {
    name: &'static str,
    grammar: &'static str,
    /// A lead-in, an opening, a unit and a closing. The first and the third are repeated.
    text: [&'static str; 4],
}

const HOSTILE: [Hostile; 3] = [
    Hostile { name: "wrong: in a mode", grammar: "nesting", text: ["a ", "{", "ab {cd} e\n", "}"] },
    Hostile { name: "wrong: in a comment", grammar: "c", text: ["a;\n", "/*", "int a = b + 1;\n", "*/"] },
    Hostile { name: "wrong: in a string", grammar: "json", text: ["1,", "\"", "[1, 2.5, true] ", "\""] },
];

fn contenders(grammar: &'static str) -> [Program; 2] {
    [SCAN.on(grammar), Program { consumer: "scan_parallel:2", ..SCAN.on(grammar) }]
}

fn with_control(grammar: &'static str) -> [Program; 3] {
    let [one, two] = contenders(grammar);
    [one, two, Program { consumer: "scan_twice", ..one }]
}

fn hostile(bench: &Bench) -> impl Iterator<Item = Hostile> {
    HOSTILE.into_iter().filter(|input| bench.options.wants_row(input.name, ""))
}

pub fn programs(bench: &Bench) -> Result<Vec<Program>> {
    let corpora = Vec::from_iter(rows(bench)?.into_iter().map(|(_, grammar)| grammar));
    let grammars = corpora.iter().copied().chain(hostile(bench).map(|input| input.grammar));
    let ours = grammars.flat_map(contenders).flat_map(|program| [program, program.metered()]);
    // Some corpora are prepared with logos.
    Ok(ours.chain(corpora.iter().flat_map(|grammar| [LOGOS.on(grammar), with_control(grammar)[2]])).collect())
}

pub fn run(bench: &Bench) -> Result<()> {
    let columns = ["scan", "10 MB", "heap", "100 MB", "two scans", "serial share"];
    let columns = Vec::from_iter([("input", 23)].into_iter().chain(columns.map(|name| (name, 5))));
    let title =
        "`Token::scan_parallel` on two threads: `scan`'s MB/s, speed-ups, and the heap as a multiple of `scan`'s";
    let (report, mut shares) = (Report::begin(title, &columns)?, Vec::new());
    for (corpus, grammar) in rows(bench)? {
        let text = &bench.corpora.get(&corpus)?[0];
        let [small, large] = LENS.map(|len| [text.repeat(len.div_ceil(text.len()))]);
        let mut cells = row(bench, &corpus, grammar, &small)?;
        if let Ok(times) = bench.contest(Measure::Seconds, &corpus, &with_control(grammar), &large)? {
            // Karp and Flatt's measure, against a scan that also has a second thread beside it.
            let serial = 2.0 * times[1] / times[2] - 1.0;
            cells.extend([times[0] / times[1], 2.0 * times[0] / times[2]].map(|ratio| format!("{ratio:.2}")));
            cells.push(format!("{:.0}%", 100.0 * serial));
            shares.push(serial);
        }
        report.row(cells)?;
    }
    for Hostile { name, grammar, text: [lead_in, opening, unit, closing] } in hostile(bench) {
        let text = [&lead_in.repeat(10_000), opening, &unit.repeat(LENS[0] / unit.len()), closing].concat();
        report.row(row(bench, name, grammar, &[text])?)?;
    }
    if !shares.is_empty() {
        // One row's share is mostly noise. The predictions are by Amdahl's law.
        let serial = (shares.iter().sum::<f64>() / shares.len() as f64).max(0.0);
        report.summary("Mean", 6, [format!("{:.1}%", 100.0 * serial)])?;
        for cores in [8.0, 32.0] {
            report.summary(
                &format!("{cores} cores, predicted"),
                4,
                [format!("{:.1}", 1.0 / (serial + (1.0 - serial) / cores))],
            )?;
        }
    }
    Ok(())
}

fn row(bench: &Bench, name: &str, grammar: &'static str, inputs: &[String]) -> Result<Vec<String>> {
    let times = match bench.contest(Measure::Seconds, name, &contenders(grammar), inputs)? {
        Err(verdict) => return Ok(vec![name.to_owned(), verdict.to_owned()]),
        Ok(times) => times,
    };
    let [one, two] = contenders(grammar).map(|program| peak_heap(program.metered(), inputs));
    let ratios = [times[0] / times[1], two? as f64 / one? as f64].map(|ratio| format!("{ratio:.2}"));
    Ok([name.to_owned(), format!("{:.0}", megabytes(inputs) / times[0])].into_iter().chain(ratios).collect())
}
