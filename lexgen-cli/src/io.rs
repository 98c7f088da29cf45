//! Files and terminals, the same way for every command.

use lexgen_core::internal::{Compiled, Diagnostic, Source, compile_source, render};
use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

/// A bad spec, file or usage: the message for standard error, which goes with exit status 2.
pub struct Refusal(pub String);

impl Refusal {
    pub fn of(source: &Source, errors: &[Diagnostic]) -> Self {
        Refusal(render(source, errors, wants_colour(&io::stderr())))
    }
}

pub fn finish(outcome: Result<ExitCode, Refusal>) -> ExitCode {
    outcome.unwrap_or_else(|Refusal(message)| {
        report(&message);
        ExitCode::from(2)
    })
}

/// Writes to standard error. If that is closed, there is nobody left to tell.
pub fn report(message: &str) {
    if !message.is_empty() {
        let _ = writeln!(io::stderr(), "{}", message.trim_end());
    }
}

/// Writes to standard output. A closed pipe is no failure.
pub fn print(bytes: &[u8]) -> Result<(), Refusal> {
    match io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Refusal(format!("error: cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn wants_colour(stream: &impl IsTerminal) -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    stream.is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
}

/// Reads and compiles a spec, and shows its warnings.
pub fn load(path: &Path) -> Result<(Source, Compiled), Refusal> {
    let source = Source::read(path).map_err(|error| Refusal(error.to_string()))?;
    let compiled = compile_source(&source).map_err(|errors| Refusal::of(&source, &errors))?;
    report(&render(&source, &compiled.warnings, wants_colour(&io::stderr())));
    Ok((source, compiled))
}

/// Writes what was made from `input` to `output`, or with none or `-` to standard output.
pub fn write_output(input: &Path, output: Option<&Path>, text: &str) -> Result<(), Refusal> {
    let Some(output) = output.filter(|path| path.as_os_str() != "-") else { return print(text.as_bytes()) };
    // Through a symbolic link, the file that it names is the one to replace.
    let target = output.canonicalize().unwrap_or_else(|_| output.to_owned());
    if input.canonicalize().is_ok_and(|input| input == target) {
        return Err(Refusal(format!(
            "error: the output would overwrite its own input, {}\n  = help: give `-o` another file",
            input.display()
        )));
    }
    replace(&target, text).map_err(|error| Refusal(format!("error: cannot write {}: {error}", output.display())))
}

/// Either the whole of `text` is in the file afterwards, or what was there before.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    match &existing {
        // A device or a pipe must be written to, not replaced.
        Some(metadata) if !metadata.is_file() => return fs::write(path, text),
        Some(_) if fs::read(path).is_ok_and(|old| old == text.as_bytes()) => return Ok(()),
        Some(metadata) if metadata.permissions().readonly() => return Err(io::Error::other("the file is read-only")),
        _ => {}
    }
    let temporary = path.with_file_name(format!(".lexgen-{}.tmp", std::process::id()));
    let mut file = fs::File::create_new(&temporary)?;
    let written = file
        .write_all(text.as_bytes())
        .and_then(|()| existing.map_or(Ok(()), |metadata| file.set_permissions(metadata.permissions())))
        .and_then(|()| fs::rename(&temporary, path));
    written.inspect_err(|_| drop(fs::remove_file(&temporary)))
}
