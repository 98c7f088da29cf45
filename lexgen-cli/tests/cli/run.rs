//! `lexgen run`, and the `--main` program that mirrors it.

use crate::Folder;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

const JSON: &str = "lexgen run words.lexgen --format json";

#[test]
fn the_table_escapes_text_and_shortens_it() {
    let outcome = Folder::new().pipe(format!("let é\n\x1b\"7 {}", "a".repeat(300)), "lexgen run words.lexgen -");
    assert_eq!((outcome.status, &*outcome.err), (1, ""));
    insta::assert_snapshot!(outcome.out);
}

#[test]
fn json_lines_hold_any_text() {
    let folder = Folder::new();
    folder.write("words.lexgen", r#"enum Token; Any = r"(?s).+";"#);
    let text: String = ('\0'..='\u{a0}').chain(['\u{2028}', '𝒳']).collect();
    let line: serde_json::Value = serde_json::from_str(&folder.pipe(&text, JSON).out).unwrap();
    assert_eq!(line, serde_json::json!({"kind":"Any", "start":0, "end":text.len(), "line":1, "col":1, "text":text}));
}

#[test]
fn bad_files_and_usage_give_status_2() {
    let folder = Folder::new();
    folder.write("empty.lexgen", "");
    folder.run("lexgen run missing.lexgen").fails(2, "cannot read missing.lexgen");
    folder.run("lexgen run words.lexgen missing.txt").fails(2, "cannot read missing.txt");
    folder.run("lexgen run words.lexgen .").fails(2, "cannot read");
    folder.run("lexgen run empty.lexgen").fails(2, "declares no token enum");
    folder.run("lexgen run words.lexgen --format xml").fails(2, "xml");
    folder.run("lexgen").fails(2, "Usage");
    folder.pipe("a abcde", "lexgen run words.lexgen --max-token 4").fails(2, "--max-token");
    assert_eq!(folder.ok(JSON), "");
}

fn ends_quietly_on_a_closed_pipe(folder: &Folder, line: &str) {
    folder.write("long.txt", "word ".repeat(200_000));
    let mut child = folder.command(&format!("{line} long.txt")).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

fn prints_before_the_input_ends(folder: &Folder, line: &str) {
    let mut child = folder.command(line).stdin(Stdio::piped()).spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(b"let x").unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(lines.next().unwrap().unwrap().starts_with(r#"{"kind":"Let""#));
    drop(child.stdin.take());
    assert_eq!(lines.count(), 1);
    assert!(child.wait().unwrap().success());
}

#[test]
fn run_and_the_generated_program_behave_alike() {
    let folder = Folder::new();
    folder.ok("lexgen generate words.lexgen --main -o words.rs");
    folder.ok("rustc --edition 2021 -D warnings words.rs");
    for input in [&b""[..], b"let \xc3\xa9\r\n12", b"a ? b", b"\xef\xbb\xbfa", b"\xff\xfea\0", b"a\n\xe9 b"] {
        assert_eq!(folder.pipe(input, "./words"), folder.pipe(input, JSON));
    }
    let counted = folder.pipe("a 1 256", "./words --count");
    assert_eq!((counted.status, &*counted.out), (1, "3\n"));
    folder.run("./words --fast").fails(2, "usage");
    for line in ["./words", JSON] {
        ends_quietly_on_a_closed_pipe(&folder, line);
        prints_before_the_input_ends(&folder, line);
    }
}

#[test]
fn a_byte_order_mark_in_a_token_gets_a_note_that_names_the_option() {
    let (folder, input) = (Folder::new(), "\u{feff}id,\u{feff}name");
    let run = |options: &str| {
        folder.write("csv.lexgen", format!(r#"#[lexer({options})] enum Token; Cell = r"[^,]+"; skip ',';"#));
        folder.pipe(input, "lexgen run csv.lexgen --format json")
    };
    assert_eq!([run("bom = skip").err, run("bom = keep").err], ["", ""]);
    run("bytes").fails(0, "#[lexer(bom = skip)]");
    let noted = run("");
    noted.fails(0, "#[lexer(bom = skip)]");
    assert_eq!(noted.err.matches("note:").count(), 1);
    folder.ok("lexgen generate csv.lexgen --main -o csv.rs");
    folder.ok("rustc --edition 2021 -D warnings csv.rs");
    assert_eq!(folder.pipe(input, "./csv"), noted);
}

#[test]
fn a_rule_is_there_unless_its_condition_can_be_seen_to_fail() {
    let folder = Folder::new();
    let run = |first: &str| {
        folder.write("spec.lexgen", format!("enum Token; {first}; Second = 'a';"));
        let outcome = folder.pipe("a", "lexgen run spec.lexgen");
        (outcome.out.contains("First"), outcome.err)
    };
    for off in ["any()", "false", "not(all())", r#"all(feature = "x", not(true),)"#] {
        assert_eq!(run(&format!("#[cfg({off})] First = 'a'")), (false, String::new()), "{off}");
    }
    assert_eq!(run("First = 'a' if |_| false"), (false, String::new()));
    for unknown in ["#[cfg(any(unix, false))] First = 'a'", "First = 'a' if |_| on()"] {
        let (is_there, note) = run(unknown);
        assert!(is_there && note.contains("guards and `cfg`s to hold"), "{unknown}: {note}");
    }
}
