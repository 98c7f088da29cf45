//! The tables of MB/s.

use std::collections::HashMap;

use anyhow::Result;
use bench_common::Contender;

use crate::corpus::Corpus;
use crate::logos::reference;
use crate::options::Table;
use crate::race::{Bench, Entry};
use crate::report::{ABSENT, EQUAL, Report, WRONG};

/// A measured cell.
pub struct Figure {
    pub table: Table,
    pub corpus: String,
    pub contender: String,
    pub speed: f64,
}

/// A contender and its baseline.
type Pair = (&'static str, &'static str);

fn layout(table: Table) -> (&'static str, &'static [Pair]) {
    match table {
        Table::Iterator => (
            "Iterator: MB/s (times logos)",
            &[
                ("lexgen", "logos"),
                ("logos", "logos"),
                ("re2c", "logos"),
                ("flex", "logos"),
                ("lexgen-crate", "logos"),
                ("rustc_lexer", "logos"),
                ("simdjson", "logos"),
            ],
        ),
        Table::Scan => {
            ("`Token::scan`: MB/s (times logos filling a reused `Vec`)", &[("scan", "logos"), ("logos", "logos")])
        }
        Table::Safe => {
            ("`safe`: MB/s (times logos with `forbid_unsafe`)", &[("safe", "logos-safe"), ("logos-safe", "logos-safe")])
        }
        Table::Short => (
            "50-byte inputs: MB/s (times logos, with `forbid_unsafe` for `safe`)",
            &[
                ("lexgen", "logos"),
                ("scan", "logos"),
                ("logos", "logos"),
                ("safe", "logos-safe"),
                ("logos-safe", "logos-safe"),
            ],
        ),
        Table::Stream => {
            ("`TokenReader` over a slice: MB/s (times the iterator)", &[("stream", "lexgen"), ("lexgen", "lexgen")])
        }
        Table::Edit | Table::Linear => unreachable!("these tables hold times"),
    }
}

struct Column<'a> {
    contender: &'a Contender,
    baseline: Option<&'static str>,
}

/// The contenders asked for and their baselines. A forced kernel stands beside `scan`.
fn columns<'a>(bench: &Bench<'a>, pairs: &[Pair]) -> Vec<Column<'a>> {
    let mut columns = Vec::new();
    for &(family, baseline) in pairs {
        let members = bench.contenders.iter().filter(|c| c.name.split(':').next() == Some(family));
        let baseline = (baseline != family).then_some(baseline);
        columns.extend(members.map(|contender| Column { contender, baseline }));
    }
    let wanted = |column: &Column| bench.options.wants_contender(&column.contender.name);
    let baselines: Vec<_> = columns.iter().filter(|c| wanted(c)).filter_map(|c| c.baseline).collect();
    columns.retain(|column| wanted(column) || baselines.contains(&&*column.contender.name));
    columns
}

pub fn run(bench: &mut Bench, table: Table, corpora: &[Corpus]) -> Result<Vec<Figure>> {
    let (title, pairs) = layout(table);
    let columns = columns(bench, pairs);
    let mut figures = Vec::new();
    // A baseline by itself is shown only in a table that was asked for by name.
    if columns.len() < if bench.options.table.is_empty() { 2 } else { 1 } {
        return Ok(figures);
    }
    let names = corpora.iter().map(|corpus| corpus.name.chars().count());
    let mut headings = vec![("corpus", names.max().unwrap_or(0)), ("MB", 5)];
    headings.extend(columns.iter().map(|c| (&*c.contender.name, if c.baseline.is_some() { 12 } else { 5 })));
    let report = Report::begin(title, &headings)?;
    for corpus in corpora {
        let short = (table == Table::Short).then(|| corpus.cut_short());
        let corpus = short.as_ref().unwrap_or(corpus);
        if !corpus.inputs.is_empty() {
            let speeds = row(bench, &columns, corpus, &report)?;
            figures.extend(speeds.into_iter().map(|(contender, speed)| Figure {
                table,
                corpus: corpus.name.clone(),
                contender: contender.to_owned(),
                speed,
            }));
        }
    }
    Ok(figures)
}

/// Prints a row, and gives the MB/s of each contender that was timed.
fn row<'a>(
    bench: &mut Bench,
    columns: &[Column<'a>],
    corpus: &Corpus,
    report: &Report,
) -> Result<HashMap<&'a str, f64>> {
    let expected: Vec<_> = corpus.inputs.iter().map(|text| reference(corpus.grammar, text)).collect();
    let (mut names, mut lexers, mut verdicts) = (Vec::new(), Vec::new(), Vec::new());
    for Column { contender, .. } in columns {
        verdicts.push(match bench.enter(contender, corpus, &expected) {
            Entry::Absent => ABSENT,
            Entry::Wrong => WRONG,
            Entry::Ready(lexer) => {
                names.push(&*contender.name);
                lexers.push(lexer);
                EQUAL
            }
        });
    }

    let megabytes = corpus.bytes() as f64 / 1e6;
    let mut speeds = HashMap::new();
    if !bench.options.check {
        let times = bench.race(lexers.len(), bench.budget(), |i| lexers[i].pass(corpus.inputs.len()));
        speeds.extend(names.into_iter().zip(times.iter().map(|seconds| megabytes / seconds)));
    }

    let cells = columns.iter().zip(verdicts).map(|(column, verdict)| {
        let baseline = column.baseline.and_then(|name| speeds.get(name));
        match (speeds.get(&*column.contender.name), baseline) {
            (Some(speed), Some(baseline)) => format!("{speed:.0} ({:.2})", speed / baseline),
            (Some(speed), None) => format!("{speed:.0}"),
            (None, _) => verdict.to_owned(),
        }
    });
    report.row([corpus.name.clone(), format!("{megabytes:.1}")].into_iter().chain(cells))?;
    Ok(speeds)
}
