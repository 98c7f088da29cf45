//! The main table: whole programs, each with the same consumer over logos and over lexgen.

use anyhow::Result;

use super::comparison::{Comparison, Subject, with_twins};
use crate::chart::{Bar, Panel};
use crate::corpus::prepared_with;
use crate::program::{LEXGEN, Program, Side};
use crate::race::{Bench, Measure, megabytes};

/// A name, a grammar, a consumer and a corpus.
pub type Workload = (&'static str, &'static str, &'static str, &'static str);

pub const SIDES: [(&str, Side); 2] = [("logos", Side::Logos), ("lexgen", LEXGEN)];
pub const SUBJECTS: [Subject; 1] = [(1, "lexgen")];

const WORKLOADS: [Workload; 23] = [
    ("C parser, `Peekable`", "c_fields", "c_peekable", "sqlite3.c"),
    ("C parser, one token held", "c_fields", "c_held", "sqlite3.c"),
    ("C parser, branching loop", "c_fields", "c_branching", "lua.c"),
    ("C parser, small files", "c_fields", "c_held", "small C files"),
    ("C, action on every name", "c_interning", "collect", "sqlite3.c"),
    ("C, fields that allocate", "c_owned", "collect", "lua.c"),
    ("C, custom error type", "c_faults", "c_diagnostics", "lua.c"),
    ("C, many custom errors", "c_faults", "c_diagnostics", "damaged.c"),
    ("C, many errors", "c_fields", "c_branching", "damaged.c"),
    ("Rust, blanks as tokens", "rust_lossless", "rust_highlight", "crates.rs"),
    ("SQL, long keywords", "sql_long", "sql_fingerprint", "postgres.sql"),
    ("JSON, recursive", "json_fields", "json_recursive", "citm_catalog.json"),
    ("JSON, recursive, numbers", "json_fields", "json_recursive", "canada.json"),
    ("JSON, held, action that parses", "json_action", "json_held", "citm_catalog.json"),
    ("JSON, one token held, minified", "json_fields", "json_held", "minified.json"),
    ("JSON, owned tree", "json_owned", "json_tree", "twitter.json"),
    ("TOML, action reads strings", "toml", "collect", "cargo.toml"),
    ("TOML, small files", "toml", "collect", "small Cargo files"),
    ("GraphQL, LALRPOP", "graphql", "lalrpop", "github.graphql"),
    ("GraphQL, loop", "graphql", "collect", "github.graphql"),
    ("CSV, parsed cells", "csv", "csv_columns", "orders.csv"),
    ("Markup, modes", "markup", "markup_nesting", "pages.html"),
    ("Log, parsed fields", "log", "log_summary", "server.log"),
];

pub fn wanted(bench: &Bench) -> impl Iterator<Item = Workload> {
    WORKLOADS.into_iter().filter(|(name, .., corpus)| bench.options.wants_row(name, corpus))
}

fn pair((_, grammar, consumer, _): Workload) -> [Program; 2] {
    SIDES.map(|(_, side)| Program { side, grammar, consumer })
}

pub fn programs(bench: &Bench) -> Vec<Program> {
    let preparers = wanted(bench).filter_map(|(.., corpus)| prepared_with(corpus)).map(Program::reference);
    wanted(bench).flat_map(|workload| with_twins(bench, &pair(workload), &SUBJECTS)).chain(preparers).collect()
}

pub fn run(bench: &Bench) -> Result<Vec<Panel>> {
    let columns = [("workload", 30), ("input", 17), ("MB", 4), ("logos", 5), ("lexgen", 6), ("times logos", 5)];
    let mut table = Comparison::begin(bench, Measure::Seconds, "Whole programs: MB/s", &columns, &SUBJECTS)?;
    let mut ratios = Vec::new();
    for workload @ (name, .., corpus) in wanted(bench) {
        let inputs = bench.corpora.get(corpus)?;
        let size = megabytes(&inputs);
        let speed = |time: f64| format!("{:.0}", size / time);
        let outcome = table.contest(name, &pair(workload), &inputs)?;
        let cells = match &outcome.times {
            Ok(times) => {
                let ratio = times[0] / times[1];
                ratios.push((name, ratio));
                [speed(times[0]), speed(times[1]), format!("{ratio:.2}")]
            }
            Err(verdict) => ["", "", verdict].map(String::from),
        };
        let head = [name.to_owned(), corpus.to_owned(), format!("{size:.1}")];
        table.row(head.into_iter().chain(cells), &outcome, speed)?;
    }
    let Some(slowest) = ratios.iter().map(|&(_, ratio)| ratio).reduce(f64::min) else { return Ok(Vec::new()) };
    let mean = (ratios.iter().map(|(_, ratio)| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    table.summary("The slowest", slowest)?;
    table.summary("Geometric mean", mean)?;
    table.end()?;
    let mut bars = vec![Bar { label: "logos".to_owned(), value: 1.0, ours: false }];
    bars.extend(ratios.into_iter().map(|(name, value)| Bar { label: name.replace('`', ""), value, ours: true }));
    Ok(vec![Panel { title: "Whole programs, times logos".to_owned(), decimals: 2, bars }])
}
