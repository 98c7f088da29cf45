//! What a lexer costs besides its running time: memory, generated lines, build time and binary size.

mod generated;
mod linked;

use anyhow::Result;

use crate::options::{FootprintOptions, Part};
use crate::program::{LEXGEN, Side};
use crate::report::{ABSENT, Report};

/// The grammar of the yardstick.
const JSON: &str = super::yardstick::GRAMMAR;

/// A table with a column for each side, of which logos is the first and the present lexgen the second.
struct Footprint {
    sides: Vec<Side>,
    report: Report,
}

/// Something for each side that has it.
type Each<T> = Vec<Option<T>>;

impl Footprint {
    /// Where the other commit fails, that is only noted, and its cell is absent.
    fn each<T>(&self, measure: impl Fn(Side) -> Result<Option<T>>) -> Result<Each<T>> {
        let measure = |&side: &Side| match (measure(side), side) {
            (Err(error), Side::Against(..)) => {
                eprintln!("note: {} is left out: {error:#}", side.name());
                Ok(None)
            }
            (result, _) => result,
        };
        self.sides.iter().map(measure).collect()
    }

    fn row(&self, name: &str, figures: &[Option<f64>], show: impl Fn(f64) -> String) -> Result<()> {
        let cell = |(column, &figure): (usize, &Option<f64>)| match (figure, figures[0]) {
            (None, _) => ABSENT.to_owned(),
            (Some(figure), Some(logos)) if column > 0 => format!("{} ({:.2})", show(figure), figure / logos),
            (Some(figure), _) => show(figure),
        };
        Ok(self.report.row([name.to_owned()].into_iter().chain(figures.iter().enumerate().map(cell)))?)
    }
}

/// The one field of each figure that a row shows.
fn select<T>(figures: &[Option<T>], field: impl Fn(&T) -> f64) -> Each<f64> {
    figures.iter().map(|figure| figure.as_ref().map(&field)).collect()
}

pub fn run(options: &FootprintOptions) -> Result<()> {
    let mut sides = vec![Side::Logos, LEXGEN];
    if let Some(commit) = options.against {
        commit.export()?;
        sides.push(Side::Against(commit, None));
    }
    let columns = [("", 44)].into_iter().chain(sides.iter().map(|side| (side.name(), 16)));
    let report = Report::begin("Footprint (times logos)", &Vec::from_iter(columns))?;
    let table = Footprint { sides, report };
    // The groups come last, as their check can end the run.
    for part in [Part::Size, Part::Lines, Part::Small, Part::Groups] {
        match part {
            _ if !options.only.contains(&part) => {}
            Part::Size => linked::size_of_lexer(&table)?,
            Part::Lines => generated::lines(&table)?,
            Part::Small => linked::small_lexers(&table, options.rounds)?,
            Part::Groups => generated::groups(&table)?,
        }
    }
    Ok(())
}
