//! A table that `--against` extends: two more columns for each of its subjects, and a last row.
//!
//! A *subject* is a contender of lexgen's that is also built from the other commit.

use std::io;

use anyhow::Result;

use crate::program::Program;
use crate::race::{Bench, Measure, Times};
use crate::report::{ABSENT, Report};

/// A contender's place among the programs of a row, and its name.
pub type Subject = (usize, &'static str);

/// The programs of a row, and the other commit's form of each subject.
pub fn with_twins(bench: &Bench, programs: &[Program], subjects: &[Subject]) -> Vec<Program> {
    programs.iter().copied().chain(twins(bench, programs, subjects)).collect()
}

fn twins(bench: &Bench, programs: &[Program], subjects: &[Subject]) -> Vec<Program> {
    let Some(commit) = bench.options.against else { return Vec::new() };
    subjects.iter().map(|&(place, _)| programs[place].at(commit)).collect()
}

pub struct Comparison<'b> {
    bench: &'b Bench,
    report: Report,
    measure: Measure,
    /// The number of the table's own columns.
    columns: usize,
    subjects: Vec<Subject>,
    /// Each subject's least share so far.
    worst: Vec<Option<f64>>,
}

/// What the programs of a row gave.
pub struct Outcome {
    /// Of the table's own programs.
    pub times: Times,
    /// For each subject, what the other commit took and the share. `None` if that commit cannot build it.
    twins: Vec<Option<Result<(f64, f64), &'static str>>>,
}

impl<'b> Comparison<'b> {
    pub fn begin(
        bench: &'b Bench,
        measure: Measure,
        title: &str,
        columns: &[(&str, usize)],
        subjects: &[Subject],
    ) -> io::Result<Self> {
        let mut headings = Vec::new();
        if let Some(commit) = bench.options.against.map(|commit| commit.short()) {
            headings.extend(subjects.iter().map(|(_, name)| [format!("{name} at {commit}"), "share of it".to_owned()]));
        }
        let added = headings.iter().flatten().map(|heading| (heading.as_str(), 0));
        let report = Report::begin(title, &Vec::from_iter(columns.iter().copied().chain(added)))?;
        let worst = vec![None; headings.len()];
        Ok(Self { bench, report, measure, columns: columns.len(), subjects: subjects.to_vec(), worst })
    }

    /// Checks and measures the programs together with the other commit's.
    pub fn contest(&mut self, row: &str, programs: &[Program], inputs: &[String]) -> Result<Outcome> {
        let twins = twins(self.bench, programs, &self.subjects);
        let built = twins.iter().filter(|twin| twin.is_built());
        let all = Vec::from_iter(programs.iter().chain(built).copied());
        let mut times = self.bench.contest(self.measure, row, &all, inputs)?;
        let mut outcomes = Vec::new();
        for ((twin, &(subject, _)), worst) in twins.iter().zip(&self.subjects).zip(&mut self.worst) {
            let place = all.iter().position(|program| program == twin);
            outcomes.push(place.map(|place| {
                let times = times.as_ref().map_err(|&verdict| verdict)?;
                let share = times[place] / times[subject];
                *worst = Some(worst.map_or(share, |worst| worst.min(share)));
                Ok((times[place], share))
            }));
        }
        times.iter_mut().for_each(|times| times.truncate(programs.len()));
        Ok(Outcome { times, twins: outcomes })
    }

    /// Prints the table's own cells and then the other commit's, whose figures `show` puts in the table's unit.
    pub fn row(
        &self,
        cells: impl IntoIterator<Item = String>,
        outcome: &Outcome,
        show: impl Fn(f64) -> String,
    ) -> io::Result<()> {
        let added = outcome.twins.iter().flat_map(|twin| match twin {
            Some(Ok((time, share))) => [show(*time), format!("{share:.2}")],
            Some(Err(verdict)) => ["", verdict].map(String::from),
            None => [ABSENT; 2].map(String::from),
        });
        self.report.row(cells.into_iter().chain(added))
    }

    /// Prints a figure under the last of the table's own columns.
    pub fn summary(&self, name: &str, figure: f64) -> io::Result<()> {
        self.report.summary(name, self.columns - 1, [format!("{figure:.2}")])
    }

    pub fn end(self) -> io::Result<()> {
        if self.worst.iter().all(Option::is_none) {
            return Ok(());
        }
        let cell = |worst: &Option<f64>| worst.map_or(ABSENT.to_owned(), |share| format!("{share:.2}"));
        let cells = self.worst.iter().flat_map(|worst| [String::new(), cell(worst)]);
        self.report.summary("Worst share", self.columns, cells)
    }
}
