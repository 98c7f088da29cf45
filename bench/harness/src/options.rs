//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};

/// Races lexgen against its peers on real input, after checking that their tokens are equal.
#[derive(Parser)]
#[command(name = "lexgen-bench", args_conflicts_with_subcommands = true)]
pub struct Options {
    /// More input: .c, .h, .json, .rs or .sql. A directory is its files, joined by language
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,

    /// Only these tables
    #[arg(short, long, value_delimiter = ',')]
    pub table: Vec<Table>,

    /// Only built-in corpora whose names contain one of these; `none` leaves just each FILE
    #[arg(short, long, value_delimiter = ',')]
    corpus: Vec<String>,

    /// Only these contenders and their baselines: lexgen, scan, scan:KERNEL, safe, stream, logos,
    /// logos-safe, re2c, flex, lexgen-crate, rustc_lexer, simdjson
    #[arg(short, long, value_delimiter = ',', value_name = "CONTENDER")]
    pub with: Vec<String>,

    /// Add a column for each forced kernel of `Token::scan`
    #[arg(short, long)]
    kernels: bool,

    /// Milliseconds to spend on a row, in at least five rounds
    #[arg(short, long, default_value_t = 2000)]
    pub millis: u64,

    /// Exactly this many rounds a row, however long they take
    #[arg(short, long, value_parser = clap::value_parser!(u32).range(1..))]
    pub rounds: Option<u32>,

    /// Report the median round instead of the best
    #[arg(long)]
    pub median: bool,

    /// Compare the tokens and time nothing
    #[arg(long, conflicts_with = "chart")]
    pub check: bool,

    /// Draw the iterator and scan tables
    #[arg(long, value_name = "FILE.svg")]
    pub chart: Option<PathBuf>,

    #[command(subcommand)]
    pub command: Option<Subcommand>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Table {
    Iterator,
    Scan,
    Safe,
    Short,
    Stream,
    Edit,
    Linear,
}

#[derive(clap::Subcommand)]
pub enum Subcommand {
    /// Time the building of the Rust grammar through each macro, and measure its machine code
    BuildTime(BuildOptions),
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

impl Options {
    pub fn tables(&self) -> impl Iterator<Item = Table> {
        let all = Table::value_variants().iter().copied();
        all.filter(|&table| self.wants_table(table))
    }

    pub fn wants_table(&self, table: Table) -> bool {
        self.table.is_empty() || self.table.contains(&table)
    }

    pub fn wants_corpus(&self, name: &str) -> bool {
        self.corpus.is_empty() || self.corpus.iter().any(|part| name.contains(part))
    }

    pub fn wants_contender(&self, name: &str) -> bool {
        let by_default = if name.starts_with("scan:") { self.kernels } else { self.with.is_empty() };
        by_default || self.with.iter().any(|wanted| wanted == name)
    }
}
