//! `lexgen generate`.

use crate::io::text::shown;
use crate::io::{self, Refusal};
use lexgen_core::internal::standalone;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexgen generate c.lexgen -o src/lexer.rs          A module that needs no crate
  lexgen generate c.lexgen -o src/lexer.rs --check  In CI: is it up to date?
  lexgen generate c.lexgen --main -o lexer.rs && rustc --edition 2021 -O lexer.rs")]
pub struct Args {
    /// The spec, a .lexgen file or a .rs file that calls `lexer!`
    spec: PathBuf,
    /// Which `lexer!` to use, if the Rust file has several
    #[arg(long = "enum", value_name = "NAME")]
    enum_name: Option<String>,
    /// Where to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Add a `main` that prints the tokens of its input as JSON
    #[arg(long)]
    main: bool,
    /// Write nothing, and exit with 1 if FILE is missing or stale
    #[arg(long, requires = "output")]
    check: bool,
}

pub fn run(args: &Args) -> Result<ExitCode, Refusal> {
    let (source, compiled) = io::load(&args.spec, args.enum_name.as_deref())?;
    let code = standalone(&source, &compiled, args.main).map_err(|errors| Refusal::of(&source, &errors))?;
    if let Some(output) = &args.output {
        source.included().iter().try_for_each(|file| io::spare(Path::new(&file.name), output))?;
    }
    match &args.output {
        Some(output) if args.check => compare(output, &code),
        output => io::write_output(&args.spec, output.as_deref(), &code).map(|()| ExitCode::SUCCESS),
    }
}

fn compare(path: &Path, code: &str) -> Result<ExitCode, Refusal> {
    let state = match std::fs::read(path) {
        // Git may have checked the file out with CRLF.
        Ok(old) if String::from_utf8_lossy(&old).replace("\r\n", "\n") == code => return Ok(ExitCode::SUCCESS),
        Ok(_) => "stale",
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => "missing",
        Err(error) => return Err(Refusal::Message(format!("error: cannot read {}: {error}", shown(path)))),
    };
    io::report(&format!("error: {} is {state}\n  = help: run the same command without `--check`", shown(path)));
    Ok(ExitCode::FAILURE)
}
