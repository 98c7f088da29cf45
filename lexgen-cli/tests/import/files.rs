//! Files as people save them, and the example in the docs.

use std::fs;
use std::path::Path;

use crate::{import, lexgen, text};

#[test]
fn marks_and_line_ends_make_no_difference() {
    let source = "/* é */\nD [0-9]\n%x S\n%%\n{D}+$ return N;\né |\nb BEGIN(S);\n<S>{\nc\n}\n";
    let crlf = source.replace('\n', "\r\n");
    let utf16 = |unit: fn(u16) -> [u8; 2]| format!("\u{feff}{crlf}").encode_utf16().flat_map(unit).collect();
    let expected = import(source).spec;
    let saved: [Vec<u8>; 7] = [
        source.replace('\n', "\r").into(),
        source.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        crlf.clone().into(),
        format!("\u{feff}{source}").into(),
        source.trim_end().into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for file in saved {
        assert_eq!(import(file).spec, expected);
    }
}

#[test]
fn patterns_match_the_bytes_of_the_file() {
    let latin1 = import(b"/* caf\xe9 */\n%%\n\xe9+ return E;\n");
    assert!(latin1.spec.contains("// café"), "{}", latin1.spec);
    assert_eq!(latin1.lex(b"\xe9\xe9"), "E:0-2");
    assert_eq!(import("%%\né+ return E;\n").lex("éé"), "E:0-2 E:2-4");
}

#[test]
fn a_file_may_have_no_rules_or_no_tokens() {
    assert_eq!(import("%%\n").lex("a"), "!:0-1");
    assert_eq!(import("%x EMPTY\n%%\na BEGIN(EMPTY);\n[b]{-}[b] ;\n\"\" ;\n").lex("aa"), "!:1-2");
}

#[test]
fn the_flex_file_is_never_the_output() {
    let lexer = import("%%\na ;\n");
    let output = lexgen(lexer.dir.path(), &["import", "scan.l", "-o", "./scan.l"]);
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(fs::read_to_string(lexer.dir.path().join("scan.l")).unwrap(), "%%\na ;\n");
}

#[test]
fn a_missing_file_is_named() {
    let output = lexgen(Path::new("."), &["import", "nowhere.l"]);
    assert_eq!(output.status.code(), Some(2));
    assert!(text(&output.stderr).contains("nowhere.l"));
}

#[test]
fn the_example_in_the_docs_is_true() {
    let page = fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/flex.md")).unwrap();
    let block = |language: &str| page.split(&format!("```{language}\n")).nth(1).unwrap().split("```").next().unwrap();
    let lexer = import(block("lex"));
    assert_eq!(lexer.spec, block("lexgen"));
    assert_eq!(lexer.summary, block("text"));
    assert_eq!(text(&lexgen(lexer.dir.path(), &["import", "scan.l"]).stdout), lexer.spec);
}
