//! `Token::scan_parallel` on two threads, against `Token::scan`.

use anyhow::Result;

use super::throughput::{LOGOS, SCAN, rows};
use crate::program::Program;
use crate::race::{Bench, Measure, megabytes};
use crate::report::{ABSENT, Report};
use crate::runner::peak_heap;

const LEAST_LEN: usize = 10_000_000;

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

fn hostile(bench: &Bench) -> impl Iterator<Item = Hostile> {
    HOSTILE.into_iter().filter(|input| bench.options.wants_row(input.name, ""))
}

pub fn programs(bench: &Bench) -> Result<Vec<Program>> {
    let corpora = Vec::from_iter(rows(bench)?.into_iter().map(|(_, grammar)| grammar));
    let grammars = corpora.iter().copied().chain(hostile(bench).map(|input| input.grammar));
    let ours = grammars.flat_map(contenders).flat_map(|program| [program, program.metered()]);
    // Some corpora are prepared with logos.
    Ok(ours.chain(corpora.iter().map(|grammar| LOGOS.on(grammar))).collect())
}

pub fn run(bench: &Bench) -> Result<()> {
    let columns = ["MB", "scan", "2 threads", "speed-up", "heap", "serial share", "8 cores", "32 cores"];
    let columns = Vec::from_iter([("input", 19)].into_iter().chain(columns.map(|name| (name, 5))));
    let title = "`Token::scan_parallel`: MB/s, the peak heap as a multiple of `scan`'s, and predicted speed-ups";
    let report = Report::begin(title, &columns)?;
    for (corpus, grammar) in rows(bench)? {
        let text = &bench.corpora.get(&corpus)?[0];
        report.row(row(bench, &corpus, grammar, text.repeat(LEAST_LEN.div_ceil(text.len())), true)?)?;
    }
    for Hostile { name, grammar, text: [lead_in, opening, unit, closing] } in hostile(bench) {
        let text = [&lead_in.repeat(1000), opening, &unit.repeat(LEAST_LEN / unit.len()), closing].concat();
        report.row(row(bench, name, grammar, text, false)?)?;
    }
    Ok(())
}

fn row(bench: &Bench, name: &str, grammar: &'static str, text: String, predicts: bool) -> Result<Vec<String>> {
    let (inputs, programs) = ([text], contenders(grammar));
    let mut cells = vec![name.to_owned(), format!("{:.1}", megabytes(&inputs))];
    let times = match bench.contest(Measure::Seconds, name, &programs, &inputs)? {
        Err(verdict) => return Ok([cells, vec![verdict.to_owned()]].concat()),
        Ok(times) => times,
    };
    let speed_up = times[0] / times[1];
    let [one, two] = programs.map(|program| peak_heap(program.metered(), &inputs));
    cells.extend(times.iter().map(|time| format!("{:.0}", megabytes(&inputs) / time)));
    cells.extend([format!("{speed_up:.2}"), format!("{:.2}", two? as f64 / one? as f64)]);
    // Karp and Flatt's measure, which counts all that two threads lose as serial, and then Amdahl's law.
    let serial = (2.0 / speed_up - 1.0).max(0.0);
    let predict = |cores: f64| format!("{:.1}", 1.0 / (serial + (1.0 - serial) / cores));
    let predictions = [format!("{:.0}%", 100.0 * serial), predict(8.0), predict(32.0)];
    cells.extend(predictions.map(|cell| if predicts { cell } else { ABSENT.to_owned() }));
    Ok(cells)
}
