//! Instructions a token, which unlike time do not move with the load on the machine.

use anyhow::Result;

use super::comparison::{Comparison, with_twins};
use super::workloads::{self, SUBJECTS, Workload};
use super::yardstick;
use crate::corpus::prepared_with;
use crate::program::{Program, Side};
use crate::race::{Bench, Measure};
use crate::runner::Runner;
use crate::sample::{cut_with, sample};

/// Rows with the same contenders, which are printed as one table. logos is the first contender and lexgen the second.
struct Part {
    title: &'static str,
    contenders: Vec<(&'static str, Side)>,
    rows: Vec<Workload>,
}

fn parts(bench: &Bench) -> impl Iterator<Item = Part> {
    let rows = yardstick::CONSUMERS.map(|(name, consumer)| (name, yardstick::GRAMMAR, consumer, yardstick::MINIFIED));
    let rows = rows.into_iter().filter(|(name, .., corpus)| bench.options.wants_row(name, corpus)).collect();
    let parts = [
        Part { title: "Whole programs", contenders: workloads::SIDES.into(), rows: workloads::wanted(bench).collect() },
        Part { title: "JSON against a lexer written by hand", contenders: yardstick::contenders().collect(), rows },
    ];
    parts.into_iter().filter(|part| !part.rows.is_empty())
}

impl Part {
    fn programs(&self, (_, grammar, consumer, _): Workload) -> Vec<Program> {
        self.contenders.iter().map(|&(_, side)| Program { side, grammar, consumer }).collect()
    }

    fn print(&self, bench: &Bench) -> Result<()> {
        let mut columns = vec![("workload", 30), ("input", 18), ("tokens", 6)];
        columns.extend(self.contenders.iter().map(|&(name, _)| (name, 6)));
        let title = format!("{}: instructions a token", self.title);
        let mut table = Comparison::begin(bench, Measure::Instructions, &title, &columns, &SUBJECTS)?;
        for &row @ (name, grammar, _, corpus) in &self.rows {
            let inputs = sample(corpus, &bench.corpora.get(corpus)?)?;
            let tokens = count_tokens(grammar, &inputs)?;
            let show = |count: f64| format!("{:.1}", count / tokens as f64);
            let outcome = table.contest(name, &self.programs(row), &inputs)?;
            let mut cells = vec![name.to_owned(), corpus.to_owned(), tokens.to_string()];
            match &outcome.times {
                Ok(counts) => cells.extend(counts.iter().copied().map(show)),
                Err(verdict) => cells.extend(self.contenders.iter().map(|_| verdict.to_string())),
            }
            table.row(cells, &outcome, show)?;
        }
        Ok(table.end()?)
    }
}

/// Over logos, so that a change to lexgen does not rebuild it.
fn counter(grammar: &'static str) -> Program {
    Program { side: Side::Logos, grammar, consumer: "count" }
}

fn count_tokens(grammar: &'static str, inputs: &[String]) -> Result<u64> {
    let mut runner = Runner::new(counter(grammar), inputs)?;
    Ok((0..inputs.len()).map(|input| runner.results(input).values[0]).sum())
}

pub fn programs(bench: &Bench) -> Vec<Program> {
    let mut programs = Vec::new();
    for part in parts(bench) {
        for &row @ (_, grammar, _, corpus) in &part.rows {
            programs.extend(with_twins(bench, &part.programs(row), &SUBJECTS));
            programs.push(counter(grammar));
            programs.extend([prepared_with(corpus), cut_with(corpus)].into_iter().flatten().map(Program::reference));
        }
    }
    programs
}

pub fn run(bench: &Bench) -> Result<()> {
    parts(bench).try_for_each(|part| part.print(bench))
}
