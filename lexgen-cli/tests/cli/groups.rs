//! Named groups in the output of `run` and `--main`, and their faults.

use crate::Folder;
use serde_json::{Value, json};

const SIZES: &str = r##"
pub enum Token<'s>;

skip r"\s+";
more r"(?<sign>\+)";
Size(u8, Option<&'s str>) = r"(?<n>[0-9]+)(?<unit>[a-z]+)?";
Call = r"(?<näme>[a-z]+)" / '(';
Open = '(';
Split(usize) = r"<(?<front>[^>]*)-(?<back>[^>]+)>" => |lex| lex.text().len();
error "no tags" = r"#(?<tag>[a-z]+)";
"##;

#[test]
fn run_and_the_generated_program_print_groups() {
    let folder = Folder::new();
    folder.write("sizes.lexgen", SIZES);
    let input = "+12 f(3em <é-b-c> #x";
    let printed = folder.pipe(input, "lexgen run sizes.lexgen --format json");
    assert!(printed.out.lines().next().unwrap().ends_with(r#""text":"+12","groups":{"n":[1,3],"unit":null}}"#));
    let groups = printed.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap().get("groups").cloned());
    let expected = [
        Some(json!({"n": [1, 3], "unit": null})),
        Some(json!({"näme": [4, 5]})),
        None,
        Some(json!({"n": [6, 7], "unit": [7, 9]})),
        Some(json!({"front": [11, 15], "back": [16, 17]})),
        None,
    ];
    assert_eq!(Vec::from_iter(groups), expected);
    assert!(folder.pipe("7", "lexgen run sizes.lexgen").out.ends_with("\"7\"  n=\"7\"  unit=none\n"));

    folder.ok("lexgen generate sizes.lexgen --main -o sizes.rs");
    folder.ok("rustc --edition 2021 -D warnings sizes.rs");
    // Far enough in, the stream has dropped the start of the input.
    let long = " ".repeat(20_000).replace("    ", "1 ( ") + input;
    let printed = folder.pipe(&long, "lexgen run sizes.lexgen --format json");
    assert!(printed.out.contains(r#"{"front":[20011,20015],"back":[20016,20017]}"#));
    assert!(folder.pipe(&long, "./sizes") == printed);
}

#[test]
fn faults_in_groups_and_their_fields() {
    let folder = Folder::new();
    let spec = r#"enum Token<'s>;
let number = r"(?<n>[0-9]+)";
Few(u8, u8) = r"([0-9]):([0-9])";
Many(u8) = r"(?<a>a)(?<b>b)";
Bare { over: u8, under: u8 } = "c";
Slip { over: u8, unit: Option<&'s str> } = r"(?<over>1)(?<unti>d)?";
Lack { over: u8, under: u8 } = r"(?<over>2)";
Sure(u8, &'s str) = number r"(?<unit>e)?";
Twice = number ':' number;
Ahead = 'f' / number;
Less = number - '0';
Until = until(number);
Never = r"g(?<h>h){0}";
"#;
    folder.write("spec.lexgen", spec);
    let outcome = folder.run("lexgen check spec.lexgen");
    assert_eq!(outcome.status, 2);
    insta::assert_snapshot!(outcome.err);
}

#[test]
fn groups_are_found_before_an_anchored_lazy_regex_under_an_operator() {
    let folder = Folder::new();
    let input = "aaaacc";
    for operands in [r#"r"a.*?\b" & r".+""#, r#"r"a[\n-z]*?$" - "ab""#] {
        folder.write("spec.lexgen", format!("pub enum Token;\nA = r\"(?<x>a+)(?<y>a)\" ({operands});"));
        let printed = folder.pipe(input, "lexgen run spec.lexgen --format json");
        let token: Value = serde_json::from_str(&printed.out).unwrap();
        assert_eq!((&token["text"], &token["groups"]), (&json!(input), &json!({"x": [0, 2], "y": [2, 3]})));
    }
}
