//! Files and terminals, the same way for every command.

mod replace;
mod spec;
pub mod text;

pub use spec::load;

use lexgen_core::internal::{Diagnostic, Source, render};
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;
use text::{many_lines, shown};

/// A bad spec, file or usage: the message for standard error, which goes with exit status 2.
pub enum Refusal {
    Message(String),
    /// Escaped already, and perhaps in colour.
    Diagnostics(String),
}

impl Refusal {
    pub fn with_help(message: impl AsRef<str>, help: impl AsRef<str>) -> Self {
        Refusal::Message(format!("error: {}\n  = help: {}", message.as_ref(), help.as_ref()))
    }

    pub fn of(source: &Source, errors: &[Diagnostic]) -> Self {
        Refusal::Diagnostics(render(source, errors, wants_colour(&io::stderr())))
    }
}

pub fn finish(outcome: Result<ExitCode, Refusal>) -> ExitCode {
    outcome.unwrap_or_else(|refusal| {
        match refusal {
            Refusal::Message(message) => report(&message),
            Refusal::Diagnostics(rendered) => report_verbatim(&rendered),
        }
        ExitCode::from(2)
    })
}

/// Writes to standard error, with anything that could disrupt a terminal escaped.
pub fn report(message: &str) {
    report_verbatim(&many_lines(message));
}

/// If standard error is closed, there is nobody left to tell.
fn report_verbatim(message: &str) {
    if !message.is_empty() {
        let _ = writeln!(io::stderr(), "{}", message.trim_end());
    }
}

/// Writes to standard output. A closed pipe is no failure.
pub fn print(bytes: &[u8]) -> Result<(), Refusal> {
    unless_reader_left(io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()))
        .map_err(|error| Refusal::Message(format!("error: cannot write the output: {error}")))
}

pub fn wants_colour(stream: &impl IsTerminal) -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    stream.is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
}

/// Refuses an output that is the file `input`.
pub fn spare(input: &Path, output: &Path) -> Result<(), Refusal> {
    if replace::is_same_file(input, output) {
        return Err(Refusal::Message(format!(
            "error: the output would overwrite its own input, {}\n  = help: give `-o` another file",
            shown(input)
        )));
    }
    Ok(())
}

/// Writes what was made from `input` to `output`, or with none or `-` to standard output.
pub fn write_output(input: &Path, output: Option<&Path>, text: &str) -> Result<(), Refusal> {
    let Some(output) = output.filter(|path| path.as_os_str() != "-") else {
        // A pipe gets the file itself. A terminal only shows it.
        return if io::stdout().is_terminal() { print(many_lines(text).as_bytes()) } else { print(text.as_bytes()) };
    };
    spare(input, output)?;
    unless_reader_left(replace::replace(output, text.as_bytes()))
        .map_err(|error| Refusal::Message(format!("error: cannot write {}: {error}", shown(output))))
}

/// A reader that has closed its pipe has all that it wanted.
fn unless_reader_left(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}
