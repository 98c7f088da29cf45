//! All of the benchmark that does not depend on lexgen, so that a change to the generator leaves it
//! built.

mod build_time;
mod cargo;
mod chart;
mod check;
mod corpus;
mod edit;
mod linear;
mod logos;
mod options;
mod peers;
mod race;
mod report;
mod throughput;

use std::io;
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use bench_common::{Contender, NewIndex};
use clap::Parser;

use options::{Options, Subcommand, Table};

/// Runs the command line, given lexgen's own contenders.
pub fn main(ours: Vec<Contender>, index: Option<NewIndex>) -> ExitCode {
    let options = Options::parse();
    let result = match &options.command {
        Some(Subcommand::BuildTime(options)) => build_time::run(options),
        None => run(&options, ours, index),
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

fn run(options: &Options, mut contenders: Vec<Contender>, index: Option<NewIndex>) -> Result<()> {
    contenders.extend(peers::load(options)?);
    let mut bench = race::Bench::new(options, &contenders)?;
    let corpora = corpus::load(options)?;
    let mut figures = Vec::new();
    for table in options.tables() {
        match table {
            Table::Edit => edit::run(&bench, &corpora, index)?,
            Table::Linear => linear::run(&mut bench)?,
            _ => figures.extend(throughput::run(&mut bench, table, &corpora)?),
        }
    }
    let wrong = bench.disagreements;
    ensure!(wrong == 0, "wrong tokens in {wrong} of the cells");
    if let Some(path) = &options.chart {
        std::fs::write(path, chart::draw(&figures)?).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}
