//! The tables of lexing alone, which store each token's kind and span.

use anyhow::Result;

use super::comparison::{Comparison, Subject, with_twins};
use crate::chart::{Bar, Panel};
use crate::corpus::cut_short;
use crate::derive::native::Tool;
use crate::options::Table;
use crate::program::{self, Program, Side};
use crate::race::{Bench, Measure, megabytes};

/// Each corpus with its grammar.
const CORPORA: [(&str, &str); 11] = [
    ("sqlite3.c", "c"),
    ("lua.c", "c"),
    ("crates.rs", "rust"),
    ("chinese.rs", "rust"),
    ("stdlib.py", "python"),
    ("postgres.sql", "sql"),
    ("citm_catalog.json", "json"),
    ("twitter.json", "json"),
    ("blocks.json", "json"),
    ("canada.json", "json"),
    ("minified.json", "json"),
];

#[derive(Clone, Copy)]
pub struct Contender {
    pub name: &'static str,
    side: Side,
    consumer: &'static str,
}

pub const LEXGEN: Contender = Contender { name: "lexgen", side: program::LEXGEN, consumer: "plain" };
pub const SCAN: Contender = Contender { name: "scan", side: Side::Lexgen(Some("batch")), consumer: "scan" };
pub const SAFE: Contender = Contender { name: "safe", side: Side::Lexgen(Some("safe")), consumer: "plain" };
pub const STREAM: Contender = Contender { name: "stream", side: Side::Lexgen(Some("stream")), consumer: "stream" };
pub const LOGOS: Contender = Contender { name: "logos", side: Side::Logos, consumer: "plain" };
const LOGOS_SAFE: Contender = Contender { name: "logos-safe", side: Side::LogosSafe, consumer: "plain" };
pub const RE2C: Contender = Contender { name: "re2c", side: Side::Native(Tool::Re2c), consumer: "plain" };
pub const FLEX: Contender = Contender { name: "flex", side: Side::Native(Tool::Flex), consumer: "plain" };

impl Contender {
    pub fn on(self, grammar: &'static str) -> Program {
        Program { side: self.side, grammar, consumer: self.consumer }
    }

    pub fn takes_part(self, bench: &Bench) -> bool {
        bench.options.wants_contender(self.name) && self.side.is_available()
    }
}

/// A table's title, and its contenders, of which the first is the baseline.
fn layout(bench: &Bench, table: Table) -> (&'static str, Vec<Contender>) {
    let (title, mut contenders) = match table {
        Table::Scan => ("`Token::scan`: MB/s (times logos filling a reused `Vec`)", vec![LOGOS, LEXGEN, SCAN]),
        Table::Safe => ("`safe`: MB/s (times logos with `forbid_unsafe`)", vec![LOGOS_SAFE, SAFE]),
        Table::Short => ("50-byte inputs: MB/s (times logos)", vec![LOGOS, LEXGEN, SCAN, SAFE]),
        Table::Stream => ("`TokenReader` over a slice: MB/s (share of the iterator)", vec![LEXGEN, STREAM]),
        _ => ("The plain loop: MB/s (times logos)", vec![LOGOS, LEXGEN, RE2C, FLEX]),
    };
    contenders.retain(|contender| contender.takes_part(bench));
    (title, contenders)
}

/// The last of lexgen's contenders is what a table is about, but on short inputs all of them are.
fn subjects(table: Table, contenders: &[Contender]) -> Vec<Subject> {
    let ours = contenders.iter().enumerate().filter(|(_, contender)| matches!(contender.side, Side::Lexgen(_)));
    let mut ours = ours.map(|(place, contender)| (place, contender.name));
    if table == Table::Short { ours.collect() } else { Vec::from_iter(ours.next_back()) }
}

fn on(contenders: &[Contender], grammar: &'static str) -> Vec<Program> {
    contenders.iter().map(|contender| contender.on(grammar)).collect()
}

pub fn rows(bench: &Bench) -> Result<Vec<(String, &'static str)>> {
    let wanted = CORPORA.into_iter().filter(|(corpus, _)| bench.options.wants_row("", corpus));
    let mut rows: Vec<_> = wanted.map(|(corpus, grammar)| (corpus.to_owned(), grammar)).collect();
    for path in &bench.options.files {
        rows.extend(bench.corpora.add(path)?);
    }
    Ok(rows)
}

pub fn programs(bench: &Bench, table: Table) -> Result<Vec<Program>> {
    let (_, mut contenders) = layout(bench, table);
    if contenders.len() < 2 {
        return Ok(Vec::new());
    }
    let subjects = subjects(table, &contenders);
    // Some corpora are prepared with logos.
    contenders.push(LOGOS);
    Ok(rows(bench)?.iter().flat_map(|(_, grammar)| with_twins(bench, &on(&contenders, grammar), &subjects)).collect())
}

pub fn run(bench: &Bench, table: Table) -> Result<Vec<Panel>> {
    let ((title, contenders), rows) = (layout(bench, table), rows(bench)?);
    let mut columns = vec![("corpus", rows.iter().map(|(corpus, _)| corpus.len()).fold(15, usize::max)), ("MB", 4)];
    columns.extend(contenders.iter().enumerate().map(|(index, c)| (c.name, if index == 0 { 5 } else { 12 })));
    let mut report = Comparison::begin(bench, Measure::Seconds, title, &columns, &subjects(table, &contenders))?;
    let mut panels = Vec::new();
    for (corpus, grammar) in rows {
        let mut inputs = bench.corpora.get(&corpus)?;
        if table == Table::Short {
            inputs = cut_short(grammar, &inputs[0])?;
        }
        let size = megabytes(&inputs);
        let speed = |time: f64| format!("{:.0}", size / time);
        let outcome = report.contest(&corpus, &on(&contenders, grammar), &inputs)?;
        let mut cells = vec![corpus.clone(), format!("{size:.1}")];
        match &outcome.times {
            Err(verdict) => cells.extend(contenders.iter().map(|_| verdict.to_string())),
            Ok(times) => {
                cells.push(speed(times[0]));
                cells.extend(times[1..].iter().map(|&time| format!("{} ({:.2})", speed(time), times[0] / time)));
                let bars = contenders.iter().zip(times).map(|(contender, time)| Bar {
                    label: if contender.name == SCAN.name { "lexgen, batch" } else { contender.name }.to_owned(),
                    value: size / time,
                    ours: matches!(contender.side, Side::Lexgen(_)),
                });
                panels.push(Panel { title: format!("{corpus}, MB/s"), decimals: 0, bars: bars.collect() });
            }
        }
        report.row(cells, &outcome, speed)?;
    }
    report.end()?;
    Ok(if matches!(table, Table::Plain | Table::Scan) { panels } else { Vec::new() })
}
