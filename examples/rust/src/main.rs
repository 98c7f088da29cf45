//! Compares the lexer with `rustc_lexer` on every `.rs` file under the paths given.

mod compare;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use walkdir::WalkDir;

#[derive(Debug, Default)]
struct Totals {
    files: usize,
    bytes: usize,
    tokens: usize,
    refused: usize,
    different: usize,
}

fn main() -> ExitCode {
    let roots: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let mut totals = Totals::default();
    if let Err(error) = roots.iter().try_for_each(|root| compare_tree(root, &mut totals)) {
        eprintln!("error: {error}");
        return ExitCode::from(2);
    }
    let Totals { files, bytes, tokens, refused, different } = totals;
    if files == 0 {
        eprintln!("error: no Rust files to compare\nusage: example-rust PATH...");
        return ExitCode::from(2);
    }
    println!("{files} files, {bytes} bytes, {tokens} equal tokens; {refused} refused by both, {different} different");
    ExitCode::from(u8::from(different > 0))
}

fn compare_tree(root: &Path, totals: &mut Totals) -> std::io::Result<()> {
    let entries = WalkDir::new(root).sort_by_file_name().into_iter();
    // Cargo marks its build directories with this file.
    for entry in entries.filter_entry(|entry| !entry.path().join("CACHEDIR.TAG").exists() || entry.depth() == 0) {
        let entry = entry?;
        let path = entry.path();
        if !entry.file_type().is_file() || path.extension().is_none_or(|extension| extension != "rs") {
            continue;
        }
        match std::fs::read_to_string(path) {
            Ok(file) => compare_file(path, &file, totals),
            Err(error) => println!("{}: left out: {error}", path.display()),
        }
    }
    Ok(())
}

fn compare_file(path: &Path, file: &str, totals: &mut Totals) {
    totals.files += 1;
    totals.bytes += file.len();
    match compare::compare(file) {
        Ok(agreement) => {
            totals.tokens += agreement.tokens;
            if agreement.refused {
                totals.refused += 1;
                println!("{}: both refuse it after {} tokens", path.display(), agreement.tokens);
            }
        }
        Err(difference) => {
            totals.different += 1;
            println!("{}: {difference}", path.display());
        }
    }
}

#[test]
fn this_repository_agrees() {
    let mut totals = Totals::default();
    compare_tree(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."), &mut totals).unwrap();
    assert!(totals.tokens > 50_000 && totals.different == 0, "{totals:?}");
}
