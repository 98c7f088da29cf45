//! The `lexgen` command.

mod check;
mod explain;
mod generate;
mod import;
mod io;
mod off;
mod run;

use clap::{CommandFactory, Parser, Subcommand};
use std::process::ExitCode;

/// A lex/flex-style lexer generator for Rust
#[derive(Parser)]
#[command(
    name = "lexgen",
    version,
    after_help = "\
Examples:
  lexgen run calc.lexgen input.txt         See the tokens at once
  lexgen check calc.lexgen                 Find rules that can never win
  lexgen generate calc.lexgen -o lexer.rs  Write a lexer that needs no crate

Exit status: 0 fine; 1 errors in the input, a denied warning or a stale file; 2 a bad spec, file or usage"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Write the lexer as a standalone Rust file
    Generate(generate::Args),
    /// Lex an input at once, with no compiler (actions and FromStr do not run)
    Run(run::Args),
    /// Report a spec's errors, warnings and automaton sizes
    Check(check::Args),
    /// Show the automaton of a spec or a regex, how it was built, and why a rule wins
    Explain(explain::Args),
    /// Turn a flex file or a logos enum into a spec
    Import(import::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  lexgen completions bash > ~/.local/share/bash-completion/completions/lexgen")]
    Completions { shell: clap_complete::Shell },
}

fn main() -> ExitCode {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        // Such a message quotes the arguments.
        Err(error) if error.use_stderr() && std::env::args_os().any(|argument| needs_escapes(&argument)) => {
            return io::finish(Err(io::Refusal::Message(error.to_string())));
        }
        Err(error) => error.exit(),
    };
    lexgen_core::internal::with_deep_stack(|| match &cli.command {
        Command::Generate(args) => io::finish(generate::run(args)),
        Command::Run(args) => io::finish(run::run(args)),
        Command::Check(args) => io::finish(check::run(args)),
        Command::Explain(args) => io::finish(explain::run(args)),
        Command::Import(args) => io::finish(import::run(args)),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "lexgen", &mut script);
            io::finish(io::print(&script).map(|()| ExitCode::SUCCESS))
        }
    })
}

fn needs_escapes(argument: &std::ffi::OsStr) -> bool {
    let argument = argument.to_string_lossy();
    io::text::one_line(&argument) != argument
}
