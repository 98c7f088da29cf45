//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};

use crate::commit::Commit;

/// Races lexgen against its peers on real input, after checking that their results are equal.
#[derive(Parser)]
#[command(name = "lexgen-bench", args_conflicts_with_subcommands = true)]
pub struct Options {
    /// More input for the tables of corpora: .c, .h, .json, .py, .rs or .sql. A directory is its files, joined by language
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,

    /// Only these tables. The default is all but `wasm`
    #[arg(short, long, value_delimiter = ',')]
    table: Vec<Table>,

    /// Only the rows whose names or inputs contain one of these; `none` leaves just each FILE
    #[arg(short, long, value_delimiter = ',')]
    filter: Vec<String>,

    /// Leave out these contenders
    #[arg(short = 'x', long, value_delimiter = ',', value_parser = ["scan", "safe", "stream", "re2c", "flex"])]
    pub without: Vec<String>,

    /// Also race the lexgen of this commit, and show the present speed as a share of its speed
    #[arg(long, value_name = "COMMIT", value_parser = Commit::resolve)]
    pub against: Option<Commit>,

    /// Milliseconds to spend on a row, in at least five passes
    #[arg(short, long, default_value_t = 1500)]
    pub millis: u64,

    /// Exactly this many passes a row, however long they take
    #[arg(short, long, value_parser = clap::value_parser!(u32).range(1..))]
    pub passes: Option<u32>,

    /// Report the best pass instead of the median
    #[arg(long)]
    pub best: bool,

    /// Compare the results and time nothing
    #[arg(long, conflicts_with = "chart")]
    pub check: bool,

    /// Draw the workloads, plain and scan tables
    #[arg(long, value_name = "FILE.svg")]
    pub chart: Option<PathBuf>,

    #[command(subcommand)]
    pub command: Option<Subcommand>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Table {
    Workloads,
    Yardstick,
    Instructions,
    Plain,
    Scan,
    Kernels,
    Parallel,
    Safe,
    Short,
    Stream,
    Captures,
    Previous,
    Cursor,
    Edit,
    Growth,
    Wasm,
}

#[derive(clap::Subcommand)]
pub enum Subcommand {
    /// Time the building of the Rust grammar through each macro, and measure its machine code
    BuildTime(BuildOptions),
    /// Measure a lexer's size in memory, its generated lines, and what small lexers and groups cost to build
    Footprint(FootprintOptions),
    /// Run one program once, for callgrind to count
    #[command(hide = true)]
    Pass { library: PathBuf, inputs: PathBuf },
}

#[derive(Args)]
pub struct FootprintOptions {
    /// Only these parts
    #[arg(short, long, value_delimiter = ',', default_value = "size,lines,small,groups")]
    pub only: Vec<Part>,

    /// Also measure the lexgen of this commit
    #[arg(long, value_name = "COMMIT", value_parser = Commit::resolve)]
    pub against: Option<Commit>,

    /// Rebuilds of the small lexers to take the best of
    #[arg(short, long, default_value_t = 3)]
    pub rounds: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Part {
    Size,
    Lines,
    Small,
    Groups,
}

#[derive(Args)]
pub struct BuildOptions {
    /// Only these macros
    #[arg(short, long, value_delimiter = ',', default_value = "lexgen,logos")]
    pub with: Vec<Macro>,

    /// Only these profiles
    #[arg(short, long, value_delimiter = ',', default_value = "debug,release")]
    pub profile: Vec<Profile>,

    /// Cold builds to take the best of; with 0, the dependencies stay built from the last run
    #[arg(long, default_value_t = 1)]
    pub cold: u32,

    /// Rebuilds to take the best of
    #[arg(short, long, default_value_t = 3)]
    pub rounds: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Macro {
    Lexgen,
    Logos,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Profile {
    Debug,
    Release,
}

impl Profile {
    pub fn name(self) -> &'static str {
        match self {
            Self::Debug => "debug",
            Self::Release => "release",
        }
    }
}

impl Options {
    pub fn tables(&self) -> impl Iterator<Item = Table> {
        let wanted =
            |table: &Table| if self.table.is_empty() { *table != Table::Wasm } else { self.table.contains(table) };
        Table::value_variants().iter().copied().filter(wanted)
    }

    pub fn wants_row(&self, name: &str, input: &str) -> bool {
        let row = format!("{name}\n{input}").to_lowercase();
        self.filter.is_empty() || self.filter.iter().any(|part| row.contains(&part.to_lowercase()))
    }

    pub fn wants_contender(&self, name: &str) -> bool {
        !self.without.iter().any(|unwanted| name.ends_with(unwanted))
    }
}
