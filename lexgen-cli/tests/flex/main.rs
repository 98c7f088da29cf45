//! `lexgen import` against flex itself: the same file and input must give the same tokens.
//!
//! These need `flex` and `cc`: `cargo test -p lexgen-cli --test flex -- --ignored`.
//! `LEXGEN_FLEX_FILES` sets the number of random files.

mod actions;
mod random;
mod scanner;

use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use lexgen_core::internal::{Interpreter, Item, Source, compile_source, render};

#[test]
#[ignore = "needs flex"]
fn our_files_match_as_in_flex() {
    let mut rng = Rng::with_seed(1);
    for name in ["caseless", "conditions", "context", "lex", "patterns"] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/flex/files/{name}.l"));
        let source = fs::read_to_string(path).unwrap();
        // Pieces of a flex file are apt to match its own rules.
        let pieces = [source.as_bytes(), b"12.5e-3 0xfF 1$$ ABdws< re.RE. a\"b\\ urn  #\"#\"## ;\n\x07\x7f\0"];
        let input = |rng: &mut Rng| -> Vec<u8> {
            let piece = |_| {
                let from = pieces[rng.usize(..pieces.len())];
                from.iter().skip(rng.usize(..from.len())).take(rng.usize(1..8))
            };
            (0..30).flat_map(piece).copied().collect()
        };
        let inputs: Vec<_> = (0..300).map(|_| input(&mut rng)).collect();
        assert!(compare(&source, &inputs) > 1000, "{name}");
    }
}

#[test]
#[ignore = "needs flex"]
fn random_files_match_as_in_flex() {
    let files = std::env::var("LEXGEN_FLEX_FILES").map_or(100, |count| count.parse().unwrap());
    let (mut compared, mut tokens) = (0, 0);
    for seed in 0..files {
        let mut rng = Rng::with_seed(seed);
        let source = random::flex_file(&mut rng);
        let mut input = |length| (0..length).map(|_| *rng.choice(random::ALPHABET).unwrap()).collect();
        let inputs: Vec<Vec<u8>> = (0..60).map(&mut input).collect();
        let count = compare(&source, &inputs);
        compared += u64::from(count > 0);
        tokens += count;
    }
    println!("{compared} of {files} files compared, {tokens} tokens");
    assert!(compared * 4 > files * 3, "only {compared} files were compared");
}

/// Gives the number of tokens that were compared.
fn compare(source: &str, inputs: &[Vec<u8>]) -> usize {
    let dir = tempfile::tempdir().unwrap();
    fs::write(dir.path().join("scanner.l"), source).unwrap();
    let Some(generated) = scanner::generate(dir.path()) else { return 0 };
    let mut import = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    let imported = import.args(["import", "scanner.l"]).current_dir(&dir).output().unwrap();
    let summary = String::from_utf8(imported.stderr).unwrap();
    let spec = String::from_utf8(imported.stdout).unwrap();

    match generated {
        Err(complaint) => {
            assert!(!imported.status.success(), "flex refuses this:\n{source}\n{complaint}");
            return 0;
        }
        // flex owns up to splitting such a match in the wrong place.
        Ok(warnings) if warnings.contains("dangerous trailing context") => return 0,
        Ok(_) => assert!(imported.status.success(), "{source}\n{summary}"),
    }
    assert!(!spec.contains("TODO"), "{source}\n{summary}");

    let scans = scanner::scan(dir.path(), source, inputs);
    for ((input, scan), mut ours) in inputs.iter().zip(&scans).zip(lex(&spec, inputs)) {
        if !scan.is_complete {
            ours.truncate(scan.tokens.len());
        }
        assert_eq!(ours, scan.tokens, "\n{source}\n{spec}\ninput: {}", input.escape_ascii());
    }
    scans.iter().map(|scan| scan.tokens.len()).sum()
}

/// The tokens of each input, spelled as in a [`scanner::Scan`].
fn lex(spec: &str, inputs: &[Vec<u8>]) -> Vec<Vec<String>> {
    let source = Source::new("spec", spec);
    let compiled = compile_source(&source).unwrap_or_else(|errors| panic!("{}", render(&source, &errors, false)));
    let interpreter = Interpreter::new(&compiled);
    let token = |item: Item| {
        let name = item.kind.map_or("!".into(), |kind| compiled.grammar.kinds[kind.index()].name.to_string());
        match name.to_uppercase() {
            // These files give such names in their `<<EOF>>` rules.
            name if name.ends_with("END") => name,
            name => format!("{name} {} {}", item.span.start, item.span.end),
        }
    };
    inputs.iter().map(|input| interpreter.lex(input).map(token).collect()).collect()
}
