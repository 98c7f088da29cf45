//! Runs the examples of `docs/explain.md`.

use std::path::Path;

use super::{scratch, stdout};

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```").filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// A line of `…` stands for any number of lines.
#[test]
fn the_examples_print_what_the_page_shows() {
    let page = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/explain.md")).unwrap();
    let spec = scratch("tiny.lexgen", blocks(&page, "lexgen").next().unwrap());
    let mut examples = 0;
    for block in blocks(&page, "console") {
        let (command, shown) = block.strip_prefix("$ lexgen explain ").unwrap().split_once('\n').unwrap();
        // Every other piece is inside single quotes.
        let pieces = command.split('\'').enumerate();
        let words = pieces
            .flat_map(|(index, piece)| if index % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() });
        let output = stdout(&words.map(|word| if word == "tiny.lexgen" { &spec } else { word }).collect::<Vec<_>>());
        let mut rest = output.as_str();
        for part in shown.split("…\n") {
            rest =
                rest.split_once(part).unwrap_or_else(|| panic!("`{command}` did not print\n{part}\nbut\n{output}")).1;
        }
        examples += 1;
    }
    assert!(examples >= 4);
}
