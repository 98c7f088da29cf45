//! `lexgen import`: turns a flex file or a logos enum into a spec.

mod flex;
mod logos;

use std::path::PathBuf;
use std::process::ExitCode;

use lexgen_core::internal::{Source, compile_source};

use crate::io::{self, Refusal};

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

/// What either importer makes of a file.
struct Imported {
    spec: Draft,
    /// What was carried over, and what is left to port.
    summary: String,
    /// The files that the spec was made from.
    sources: Vec<PathBuf>,
}

/// A spec whose `#[lexer(…)]` line is still open to a `max_states`.
struct Draft {
    before: String,
    options: Vec<String>,
    after: String,
}

impl Draft {
    fn text(&self, max_states: Option<u32>) -> String {
        let Draft { before, options, after } = self;
        let options = [&options[..], max_states.map(|limit| format!("max_states = {limit}")).as_slice()].concat();
        let options = if options.is_empty() { String::new() } else { format!("#[lexer({})]\n", options.join(", ")) };
        format!("{before}{options}{after}")
    }
}

pub fn run(args: &Args) -> Result<ExitCode, Refusal> {
    let is_rust = args.file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("rs"));
    let imported = if is_rust {
        logos::import(&args.file, args.name.as_deref(), args.logos)?
    } else if args.name.is_none() && args.logos.is_none() {
        flex::import(&args.file)?
    } else {
        return Err(Refusal::Message(format!(
            "error: `--enum` and `--logos` are for a Rust file, and {} does not end in `.rs`",
            io::text::shown(&args.file)
        )));
    };

    let name = args.file.file_name().unwrap_or_default().to_string_lossy();
    let objection = |spec: &str| compile_source(&Source::new(&*name, spec)).err()?.into_iter().next();
    let mut spec = imported.spec.text(None);
    let mut refused = objection(&spec);
    // Another tool's limits are not lexgen's. Past even the raised one, the spec is still the user's best start.
    if refused.is_some() {
        let roomier = imported.spec.text(Some(RAISED_MAX_STATES));
        if objection(&roomier).is_none() {
            (spec, refused) = (roomier, None);
        }
    }

    if let Some(output) = &args.output {
        imported.sources.iter().try_for_each(|source| io::spare(source, output))?;
    }
    io::write_output(&args.file, args.output.as_deref(), &spec)?;
    io::report(&imported.summary);
    if let Some(first) = refused {
        let help = "run `lexgen check` on it for the place and the fix";
        io::report(&format!("warning: lexgen does not accept this spec yet: {}\n  = help: {help}", first.message));
    }
    Ok(ExitCode::SUCCESS)
}
