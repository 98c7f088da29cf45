//! The entry point for build scripts.

use super::{Error, Source, compile_source, render, standalone, with_deep_stack};
use std::path::{Path, PathBuf};

/// Generates the lexer for the spec at `path`. Call it from a build script.
///
/// For `src/json.lexgen` it writes `$OUT_DIR/json.rs`, ready for `include!`. It tells cargo to
/// run the script again when the spec or a file that it includes changes, and shows
/// warnings as cargo warnings.
///
/// ```no_run
/// fn main() -> Result<(), lexgen_core::Error> {
///     lexgen_core::build("src/json.lexgen")
/// }
/// ```
///
/// # Errors
///
/// If the spec cannot be read or has errors, or the output cannot be written.
pub fn build(path: impl AsRef<Path>) -> Result<(), Error> {
    let path = path.as_ref();
    let out_dir = std::env::var_os("OUT_DIR").ok_or_else(|| {
        Error::new("error: OUT_DIR is not set\n  = help: call `lexgen_core::build` from a build script".to_owned())
    })?;
    watch(&path.display().to_string());
    let source = Source::read(path)?;
    let (code, warnings) = with_deep_stack(|| {
        let failed = |errors: Vec<_>| Error::new(render(&source, &errors, false));
        let compiled = compile_source(&source).map_err(failed)?;
        Ok((standalone(&source, &compiled, false).map_err(failed)?, render(&source, &compiled.warnings, false)))
    })?;
    source.included().iter().for_each(|file| watch(&file.name));
    for line in warnings.trim_end().lines() {
        println!("cargo:warning={line}");
    }
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(".rs");
    let output = PathBuf::from(out_dir).join(name);
    claim(&output, path)?;
    std::fs::write(&output, code)
        .map_err(|error| Error::new(format!("error: cannot write {}: {error}", output.display())))
}

fn watch(file: &str) {
    // A line break in the name would start another instruction to cargo.
    println!("cargo:rerun-if-changed={}", file.replace(['\n', '\r'], " "));
}

/// Refuses a second spec whose output would replace the first one's.
fn claim(output: &Path, spec: &Path) -> Result<(), Error> {
    static WRITTEN: std::sync::Mutex<Vec<(PathBuf, PathBuf)>> = std::sync::Mutex::new(Vec::new());
    let spec = spec.canonicalize().unwrap_or_else(|_| spec.to_owned());
    let mut written = WRITTEN.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
    if let Some((_, first)) = written.iter().find(|(known, first)| known == output && *first != spec) {
        let (first, second, output) = (first.display(), spec.display(), output.display());
        return Err(Error::new(format!(
            "error: {first} and {second} would both be written to {output}\n  = help: rename one of them"
        )));
    }
    written.push((output.to_owned(), spec));
    Ok(())
}
