//! `lexgen import`: turns a flex file or a logos enum into a spec.

mod c;
mod class;
mod flex;
mod logos;
mod pattern;
mod spec;
mod summary;
mod text;
mod translate;

use std::path::PathBuf;
use std::process::ExitCode;

use lexgen_core::internal::{Diagnostic, Place, Source, compile_source};
use proc_macro2::Span;

use crate::io::{self, Refusal};
use text::{Fault, Text};

/// The `max_states` of a spec for which the default is too low.
const RAISED_MAX_STATES: u32 = 1_000_000;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexgen import scan.l                 See the spec, and what is left to port
  lexgen import scan.l -o scan.lexgen && lexgen run scan.lexgen input.txt
  lexgen import src/lexer.rs --enum Token -o src/token.lexgen")]
pub struct Args {
    /// A flex file, or a Rust file (.rs) with an enum that derives `Logos`
    file: PathBuf,
    /// Where to write [default: standard output]
    #[arg(short, long, value_name = "SPEC")]
    output: Option<PathBuf>,
    /// The logos enum to import, where the file has several
    #[arg(long = "enum", value_name = "NAME")]
    name: Option<String>,
    /// The release of logos that ranked the rules [default: that of the nearest Cargo.toml]
    #[arg(long, value_name = "VERSION")]
    logos: Option<logos::Version>,
}

pub fn run(args: &Args) -> Result<ExitCode, Refusal> {
    let is_rust = args.file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("rs"));
    match (is_rust, args.name.is_some() || args.logos.is_some()) {
        (true, _) => {
            let (spec, summary) = logos::import(&args.file, args.name.as_deref(), args.logos)?;
            finish(args, |max_states| spec.text(max_states), &summary)
        }
        (false, false) => from_flex(args),
        (false, true) => Err(Refusal(format!(
            "error: `--enum` and `--logos` are for a Rust file, and {} does not end in `.rs`",
            args.file.display()
        ))),
    }
}

fn from_flex(args: &Args) -> Result<ExitCode, Refusal> {
    let path = args.file.display().to_string();
    let bytes = std::fs::read(&args.file).map_err(|error| Refusal(format!("error: cannot read {path}: {error}")))?;
    let text = Text::new(&bytes);

    let file = flex::read(&text.bytes).map_err(|faults| refusal(&path, &text, faults))?;
    let translation = translate::translate(&file, &text);
    let name = args.file.file_name().unwrap_or_default().to_string_lossy();
    let write = |max_states| spec::write(&name, &file, &text, &translation, max_states);
    let summary = summary::summary(&path, &file, &text, &translation, write(None).1);
    finish(args, |max_states| write(max_states).0, &summary)
}

/// Writes the spec, which `write` gives for a `max_states`, and then the summary.
fn finish(args: &Args, write: impl Fn(Option<u32>) -> String, summary: &str) -> Result<ExitCode, Refusal> {
    let name = args.file.file_name().unwrap_or_default().to_string_lossy();
    let objection = |spec: &str| compile_source(&Source::new(&*name, spec)).err()?.into_iter().next();
    let mut spec = write(None);
    let mut refused = objection(&spec);
    // Another tool's limits are not lexgen's. Past even the raised one, the spec is still the user's best start.
    if refused.is_some() {
        let roomier = write(Some(RAISED_MAX_STATES));
        if objection(&roomier).is_none() {
            (spec, refused) = (roomier, None);
        }
    }

    io::write_output(&args.file, args.output.as_deref(), &spec)?;
    io::report(summary);
    if let Some(first) = refused {
        let help = "run `lexgen check` on it for the place and the fix";
        io::report(&format!("warning: lexgen does not accept this spec yet: {}\n  = help: {help}", first.message));
    }
    Ok(ExitCode::SUCCESS)
}

fn refusal(path: &str, text: &Text, faults: Vec<Fault>) -> Refusal {
    let source = Source::verbatim(path, text.show(0..text.bytes.len()));
    let diagnostic = |fault: Fault| {
        // A flex file has no Rust tokens, so a place is an offset from an empty span at its start.
        let place = Place { within: Some(text.shown_span(&fault.span)), ..Span::call_site().into() };
        Diagnostic::error(place, fault.message).help(fault.help)
    };
    Refusal::of(&source, &faults.into_iter().map(diagnostic).collect::<Vec<_>>())
}
