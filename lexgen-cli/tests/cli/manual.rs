//! The specs and shell sessions in the manual. Its Rust examples are doctests of `lexgen-usage`.

use crate::Folder;
use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn pages() -> Vec<PathBuf> {
    let docs = std::fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().is_some_and(|end| end == "md")).chain([root().join("README.md")]).collect()
}

fn blocks(page: &Path, language: &str) -> Vec<String> {
    let text = std::fs::read_to_string(page).unwrap().replace("\r\n", "\n");
    let fenced = text.split("\n```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
    fenced.filter(|(info, _)| *info == language).map(|(_, body)| format!("{body}\n")).collect()
}

#[test]
fn every_spec_compiles() {
    let (folder, specs) = (Folder::new(), Vec::from_iter(pages().iter().flat_map(|page| blocks(page, "lexgen"))));
    assert!(!specs.is_empty());
    for spec in specs {
        folder.write("spec.lexgen", &spec);
        let outcome = folder.run("lexgen check spec.lexgen");
        assert_eq!(outcome.status, 0, "{spec}\n{}", outcome.err);
    }
}

#[test]
fn every_page_with_rust_in_it_is_a_doctest() {
    let hosts = ["tests/usage/src/lib.rs", "examples/parsers/src/lib.rs", "examples/python/src/lib.rs"];
    let list = hosts.map(|host| std::fs::read_to_string(root().join(host)).unwrap()).concat();
    for page in pages().iter().filter(|page| !blocks(page, "rust").is_empty()) {
        let name = page.file_name().unwrap().to_str().unwrap();
        assert!(list.contains(&format!("{name}\"")), "add {name} to tests/usage/src/lib.rs");
    }
}

#[test]
fn the_pages_show_what_the_commands_print() {
    replay("docs/cli.md", "sum.lexgen");
    replay("docs/captures.md", "sizes.lexgen");
}

/// Runs the shell sessions of a page, whose first spec is the file `spec`.
fn replay(page: &str, spec: &str) {
    let (folder, page) = (Folder::new(), root().join(page));
    folder.write(spec, &blocks(&page, "lexgen")[0]);
    let sessions = blocks(&page, "console").concat();
    assert!(sessions.starts_with("$ "));
    for step in sessions.split("$ ").skip(1) {
        let (line, expected) = step.split_once('\n').unwrap();
        let (input, line) = line.strip_prefix("echo '").and_then(|rest| rest.split_once("' | ")).unwrap_or(("", line));
        let outcomes = line.split(" && ").map(|command| folder.pipe(format!("{input}\n"), command));
        assert_eq!(outcomes.map(|outcome| outcome.err + &outcome.out).collect::<String>(), expected, "{line}");
    }
}
