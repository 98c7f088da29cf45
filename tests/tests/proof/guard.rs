//! No lexer reads outside its input: one byte too far would end the process with a fault.

use lexgen_tests::Lexer;
use lexgen_tests::compiled::Profile;
use lexgen_tests::protocol::{Event, Item, Request, Setting, Way};

use crate::{Lexers, pass};

/// Past two of the widest vectors.
const LONGEST: usize = 130;

/// A rule for each sort of wide load: ranges, sets, all but a few bytes, and keywords short and long.
const RULES: &str = r##"
    skip r"[ \t\r\n]+";
    skip r"//[^\n]*";
    skip "/*" until("*/");
    Keyword = "a" | "aa" | "aaaaaaa";
    Eight = "aaaaaaaa";
    Nine = "aaaaaaaaa";
    Long = "aaaaaaaaaaaaaaaaa";
    If = "if";
    Else = "else";
    Select = nocase("select");
    Name = r"[_a-zA-Z]\w*";
    Number = r"[0-9]+(\.[0-9]+)?";
    Text = r#""([^"\\]|\\.)*""#;
    Shift = "<<<<=";
"##;

/// An input is a front, a filler over and over, and a back.
const SHAPES: &[[&str; 3]] = &[
    ["", " ", ""],
    ["", "a", ""],
    ["", " ", "if"],
    ["", " ", "SELECT"],
    ["", " ", "aaaaaaaaa"],
    ["", "if ", ""],
    ["x", "é", ""],
    ["x", "a", "𐐀"],
    ["", "7", ""],
    ["", "7", "."],
    ["", "<", ""],
    ["//", "a", ""],
    ["//", "变", ""],
    ["/*", "a", ""],
    ["/*", "a", "*"],
    ["/*", "*", "*/"],
    ["\"", "a", ""],
    ["\"", "é", "\""],
    ["\"", "a", "\\"],
];

fn check_shapes(name: &str, options: &[&str]) {
    // Optimised, as users run it: the optimiser is free to widen or move a load.
    let lexers = Lexers::new(name, Profile::Release, options, RULES);
    for length in (0..=LONGEST).chain([4096, (1 << 17) - 1, 1 << 17]) {
        for shape @ [front, filler, back] in SHAPES {
            let Some(room) = length.checked_sub(front.len() + back.len()) else { continue };
            let input = [&" ".repeat(room % filler.len()), *front, &filler.repeat(room / filler.len()), back].concat();
            let expected = bare(lexers.interpreted.items(Way::Iterator, input.as_bytes()));
            let requests = [Setting::BeforeGuardPage, Setting::AfterGuardPage].map(|setting| {
                [Way::Iterator, Way::Batch].map(|way| Request { setting, ..Request::new(way, input.as_bytes()) })
            });
            let requests = Vec::from_iter(requests.iter().flatten());
            for answer in lexers.compiled.iter().flat_map(|lexer| lexer.run_all(&requests)) {
                let events = pass(answer.map_err(|fault| format!("{length} bytes of {shape:?}: {fault}")));
                assert!(bare(events.iter().filter_map(Event::item)) == expected, "{length} bytes of {shape:?}");
            }
        }
    }
}

fn bare(items: impl IntoIterator<Item = Item>) -> Vec<Item> {
    items.into_iter().map(|item| Item::bare(item.kind, item.start..item.end)).collect()
}

#[test]
fn text_of_every_length() {
    check_shapes("guard-text", &["batch", "batch, safe"]);
}

#[test]
fn bytes_of_every_length() {
    check_shapes("guard-bytes", &["batch, bytes", "batch, bytes, safe"]);
}
