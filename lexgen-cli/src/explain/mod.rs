//! `lexgen explain`: shows an automaton, and how it was built.
//!
//! `regex` and `spec` each make a [`report::Report`], and `output` writes it in the chosen format.

mod automaton;
mod budget;
mod constructions;
mod expression;
mod output;
mod regex;
mod report;
mod spec;
mod stages;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::builder::{PossibleValue, PossibleValuesParser};

use crate::io::{self, Refusal};
use crate::off::Off;
use output::{Format, Page};
use report::Report;

const EXAMPLES: &str = "\
Examples:
  lexgen explain calc.lexgen                             Every stage, from pattern to minimal DFA
  lexgen explain calc.lexgen --input 'let x = 1.'        Why each rule won or lost
  lexgen explain c.lexgen --rule If --rule Name          Two rules of a large lexer
  lexgen explain calc.lexgen --format html > calc.html   A page to step through
  lexgen explain --regex '(a|b)*a' --construction asu    One classic construction
  lexgen explain --regex 'ac|bc' --construction all      All of them, side by side
  lexgen explain --regex 'a+b?' --format dot | dot -Tsvg > a.svg";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = clap::ArgGroup::new("subject").required(true))]
#[command(mut_arg("off", |off| off.conflicts_with("regex")))]
pub struct Args {
    /// The spec to explain, a .lexgen file or a .rs file that calls `lexer!`
    #[arg(group = "subject")]
    spec: Option<PathBuf>,

    /// Which `lexer!` to use, if the Rust file has several
    #[arg(long = "enum", value_name = "NAME", conflicts_with = "regex")]
    enum_name: Option<String>,

    /// Explain one regular expression instead, as it is typed
    #[arg(long, group = "subject", value_name = "R", allow_hyphen_values = true)]
    regex: Option<String>,

    /// How to build the automaton of --regex
    #[arg(long, value_name = "C", default_value = constructions::MINIMAL.name, value_parser = construction_names())]
    construction: String,

    /// Trace the walk over this text
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<OsString>,

    /// Show only this mode, and start --input in it
    #[arg(long, conflicts_with = "regex")]
    mode: Option<String>,

    /// Leave out every other rule. May be repeated
    #[arg(long = "rule", value_name = "RULE", conflicts_with = "regex")]
    rules: Vec<String>,

    #[command(flatten)]
    off: Off,

    /// What to print
    #[arg(long, value_enum, default_value = "text")]
    format: Format,

    /// The size limit for --regex. A spec has its own `max_states` option
    #[arg(long, value_name = "N", default_value_t = 10_000, conflicts_with = "spec")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    max_states: u32,
}

fn construction_names() -> PossibleValuesParser {
    let each = constructions::ALL
        .iter()
        .map(|one| PossibleValue::new(one.name).help(format!("{} ({})", one.title, one.source)));
    PossibleValuesParser::new(each.chain([PossibleValue::new(regex::ALL).help("The size of each, side by side")]))
}

fn refusal(message: impl AsRef<str>, help: impl AsRef<str>) -> Refusal {
    Refusal::with_help(message, help)
}

pub fn run(args: &Args) -> Result<ExitCode, Refusal> {
    if let Some(regex) = &args.regex {
        return regex::explain(regex, args);
    }
    if args.construction != constructions::MINIMAL.name {
        return Err(refusal(
            format!("`--construction {}` is for --regex", args.construction),
            "a spec is always shown as the generator builds it; leave the option out",
        ));
    }
    let (source, compiled) = io::load(&args.spec.clone().unwrap_or_default(), args.enum_name.as_deref())?;
    args.off.check(&compiled.grammar)?;
    spec::explain(&source, compiled, args)
}

impl Args {
    fn input_bytes(&self) -> Option<&[u8]> {
        self.input.as_deref().map(|input| input.as_encoded_bytes())
    }

    fn input_text(&self) -> Result<Option<&str>, Refusal> {
        let text = self.input_bytes().map(str::from_utf8).transpose();
        text.map_err(|error| {
            refusal(format!("--input is not text: {error}"), "only a `bytes` lexer takes other input than UTF-8")
        })
    }

    fn print(&self, report: &Report, page: impl FnOnce() -> Page) -> Result<ExitCode, Refusal> {
        let input = String::from_utf8_lossy(self.input_bytes().unwrap_or_default());
        io::print(self.format.render(report, page, &input).as_bytes())?;
        Ok(ExitCode::from(u8::from(report.input_failed)))
    }
}
