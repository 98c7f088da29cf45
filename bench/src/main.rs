//! The harness: derives each tool's form of the grammars, builds programs from them, and checks and times those.

mod callgrind;
mod cargo;
mod chart;
mod commit;
mod corpus;
mod derive;
mod grammar;
#[allow(dead_code, reason = "the programs use the rest")]
#[path = "../programs/interface.rs"]
mod interface;
mod options;
mod pattern;
mod program;
mod race;
mod report;
mod runner;
mod sample;
mod scratch;
mod synthetic;
mod tables;

use std::io;
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::Parser;

use commit::Commit;
use options::{Options, Subcommand, Table};
use race::Bench;

fn main() -> ExitCode {
    let options = Options::parse();
    let result = match &options.command {
        Some(Subcommand::BuildTime(options)) => tables::build_time::run(options),
        Some(Subcommand::Footprint(options)) => tables::footprint::run(options),
        Some(Subcommand::Pass { library, inputs }) => callgrind::pass(library, inputs),
        None => run(&Bench { options, corpora: Default::default(), faults: Default::default() }),
    };
    let closed = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
    match result {
        Err(error) if !error.downcast_ref().is_some_and(closed) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn run(bench: &Bench) -> Result<()> {
    let (mut shown, mut native, mut wasm) = (Vec::new(), Vec::new(), Vec::new());
    let mut skipped = false;
    for table in bench.options.tables() {
        if table == Table::Instructions && !callgrind::is_installed() {
            eprintln!("note: valgrind's callgrind is missing; the instructions table is left out");
            skipped = true;
            continue;
        }
        let programs = tables::programs(bench, table)?;
        shown.extend((!programs.is_empty()).then_some(table));
        if table == Table::Wasm { &mut wasm } else { &mut native }.extend(programs);
    }
    ensure!(skipped || !shown.is_empty(), "the options leave no row");
    bench.options.against.map(Commit::export).transpose()?;
    program::build(&native, None)?;
    program::build(&wasm, Some(program::WASM))?;

    let mut panels = Vec::new();
    for table in shown {
        panels.extend(tables::run(bench, table)?);
    }
    let faults = bench.faults.get();
    ensure!(faults == 0, "wrong results in {faults} of the rows");
    if let Some(path) = &bench.options.chart {
        std::fs::write(path, chart::draw(panels)?).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}
