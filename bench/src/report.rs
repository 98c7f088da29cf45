//! Prints Markdown tables a row at a time.

use std::io::{self, Write};
use std::iter::{repeat, repeat_n};

/// The cell of a contender that does not take part.
pub const ABSENT: &str = "-";
/// The cell of a contender whose results differ.
pub const WRONG: &str = "WRONG";
/// The cell of a contender that was checked but not timed.
pub const EQUAL: &str = "equal";

pub struct Report {
    widths: Vec<usize>,
}

impl Report {
    /// Each column is a heading and the least width of its cells.
    pub fn begin(title: &str, columns: &[(&str, usize)]) -> io::Result<Self> {
        let widths = columns.iter().map(|&(heading, width)| width.max(heading.len()));
        let report = Self { widths: widths.collect() };
        writeln!(io::stdout(), "\n{title}\n")?;
        report.row(columns.iter().map(|(heading, _)| heading.to_string()))?;
        let rule = |(column, &width)| "-".repeat(width - 1) + if column == 0 { "-" } else { ":" };
        report.row(report.widths.iter().enumerate().map(rule))?;
        Ok(report)
    }

    /// A row with a bold name, whose cells start at `column`.
    pub fn summary(&self, name: &str, column: usize, cells: impl IntoIterator<Item = String>) -> io::Result<()> {
        self.row([format!("**{name}**")].into_iter().chain(repeat_n(String::new(), column - 1)).chain(cells))
    }

    /// Columns past the last cell are left empty.
    pub fn row(&self, cells: impl IntoIterator<Item = String>) -> io::Result<()> {
        let mut line = String::from("|");
        for (column, (cell, &width)) in cells.into_iter().chain(repeat(String::new())).zip(&self.widths).enumerate() {
            line += &match column {
                0 => format!(" {cell:<width$} |"),
                _ => format!(" {cell:>width$} |"),
            };
        }
        writeln!(io::stdout(), "{line}")
    }
}

pub fn memory(bytes: usize) -> String {
    match bytes {
        ..10_000 => format!("{bytes} B"),
        10_000..10_000_000 => format!("{} kB", bytes / 1_000),
        _ => format!("{} MB", bytes / 1_000_000),
    }
}

/// Seconds, to three figures or so.
pub fn duration(seconds: f64) -> String {
    let (amount, unit) = match seconds {
        ..1e-3 => (seconds * 1e6, "µs"),
        ..1.0 => (seconds * 1e3, "ms"),
        _ => (seconds, "s"),
    };
    let decimals = usize::from(amount < 100.0) + usize::from(amount < 10.0);
    format!("{amount:.decimals$} {unit}")
}
