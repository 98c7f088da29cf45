//! Each table says which programs it needs, and prints itself once they are built.

pub mod build_time;
mod captures;
mod comparison;
mod cursor;
mod edit;
pub mod footprint;
mod growth;
mod instructions;
mod kernels;
mod parallel;
mod previous;
mod throughput;
mod wasm;
mod workloads;
mod yardstick;

use anyhow::Result;

use crate::chart::Panel;
use crate::options::Table;
use crate::program::Program;
use crate::race::Bench;

/// Empty if the options leave the table nothing to show.
pub fn programs(bench: &Bench, table: Table) -> Result<Vec<Program>> {
    Ok(match table {
        Table::Workloads => workloads::programs(bench),
        Table::Plain | Table::Scan | Table::Safe | Table::Short | Table::Stream => throughput::programs(bench, table)?,
        Table::Kernels => kernels::programs(bench)?,
        Table::Parallel => parallel::programs(bench)?,
        Table::Yardstick => yardstick::programs(bench),
        Table::Instructions => instructions::programs(bench),
        Table::Captures => captures::programs(bench),
        Table::Previous => previous::programs(bench),
        Table::Cursor => cursor::programs(bench),
        Table::Edit => edit::programs(bench),
        Table::Growth => growth::programs(bench),
        Table::Wasm => wasm::programs(bench),
    })
}

/// Gives the table's part of the chart.
pub fn run(bench: &Bench, table: Table) -> Result<Vec<Panel>> {
    match table {
        Table::Workloads => return workloads::run(bench),
        Table::Plain | Table::Scan | Table::Safe | Table::Short | Table::Stream => {
            return throughput::run(bench, table);
        }
        Table::Kernels => kernels::run(bench)?,
        Table::Parallel => parallel::run(bench)?,
        Table::Yardstick => yardstick::run(bench)?,
        Table::Instructions => instructions::run(bench)?,
        Table::Captures => captures::run(bench)?,
        Table::Previous => previous::run(bench)?,
        Table::Cursor => cursor::run(bench)?,
        Table::Edit => edit::run(bench)?,
        Table::Growth => growth::run(bench)?,
        Table::Wasm => wasm::run(bench)?,
    }
    Ok(Vec::new())
}
