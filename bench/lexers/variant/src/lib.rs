//! For the build scripts beside it: generates grammars with their option line changed.

use std::error::Error;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

pub const ALL: &[&str] = &["c", "json", "rust", "sql", "fallback"];

const OPTION_LINE: &str = "#[lexer(batch)]";

pub type Result = std::result::Result<(), Box<dyn Error>>;

/// Writes `$OUT_DIR/lexers.rs`, which has a private module for each grammar.
pub fn generate(option_line: &str, grammars: &[&str]) -> Result {
    let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    let mut modules = File::create(out.join("lexers.rs"))?;
    for grammar in grammars {
        let name = format!("{grammar}.lexgen");
        let (original, variant) = (Path::new("../../grammars").join(&name), out.join(&name));
        println!("cargo::rerun-if-changed={}", original.display());
        let spec = fs::read_to_string(&original)?;
        if !spec.contains(OPTION_LINE) {
            return Err(format!("{name} has no line {OPTION_LINE}").into());
        }
        let mut file = File::create(&variant)?;
        file.write_all(spec.replace(OPTION_LINE, option_line).as_bytes())?;
        // Cargo watches the variant too, and would rerun this for ever if it looked new.
        file.set_modified(fs::metadata(&original)?.modified()?)?;
        lexgen_core::build(&variant)?;
        writeln!(
            modules,
            r#"#[allow(clippy::all)] mod {grammar} {{ include!(concat!(env!("OUT_DIR"), "/{grammar}.rs")); }}"#
        )?;
    }
    Ok(())
}
