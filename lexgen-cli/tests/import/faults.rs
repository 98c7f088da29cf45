//! Bad flex files.

use std::fs;

use fastrand::Rng;

use crate::{import, lexgen, refusal, text};

#[test]
fn each_fault_is_placed_and_explained() {
    for (source, place, message) in [
        ("D [0-9]\n", "1:8", "no rules section"),
        ("%{\nint x;\n%%\n", "1:1", "`%{` is never closed"),
        ("%top{\n%%\n", "1:1", "`%top` is never closed"),
        ("/* a\n%%\n", "1:1", "comment is never closed"),
        ("#include <a.h>\n%%\n", "1:1", "expected a definition"),
        ("%token A\n%%\n", "1:1", "unknown directive"),
        ("%option caseles\n%%\n", "1:9", "unknown option"),
        ("%x A, B\n%%\n", "1:5", "expected a start condition"),
        ("D\n%%\n", "1:1", "`D` has no pattern"),
        ("D a\nD b\n%%\n", "2:1", "defined twice"),
        ("A {B}\nB x{A}\n%%\n{A} ;\n", "1:3", "in terms of itself"),
        ("D a /* one */\n%%\n{D} ;\n", "1:3", "group is never closed"),
        ("D ^a\n%%\nb{D} ;\n", "1:3", "not at the start"),
        ("%%\na{D} ;\n", "2:2", "`D` is not defined"),
        ("%%\n<S>a ;\n", "2:2", "undeclared start condition `S`"),
        ("%%\n<= ;\n", "2:2", "malformed list"),
        ("%%\n<*> {\n", "2:4", "right after `>`"),
        ("%%\n<*>{\na ;\n", "2:4", "scope is never closed"),
        ("%%\n}\n", "2:1", "closes no scope"),
        ("%%\n/* a */\n", "2:1", "must be indented"),
        ("%%\n\"a ;\n", "2:1", "string is never closed"),
        ("%%\né[a ;\n", "2:2", "class is never closed"),
        ("%%\n[z-a] ;\n", "2:2", "runs backwards"),
        ("%%\n[a-c-e] ;\n", "2:5", "not between two characters"),
        ("%%\n[[:word:]] ;\n", "2:2", "unknown named class"),
        ("%%\na{0} ;\n", "2:2", "bad repeat count"),
        ("%%\na{99999999999} ;\n", "2:2", "bad repeat count"),
        ("%option posix-compat\n%%\na{2}+ ;\n", "3:5", "count cannot be repeated"),
        ("%option lex-compat\nD a{2}\n%%\n{D}? ;\n", "4:4", "count cannot be repeated"),
        ("%%\n*a ;\n", "2:1", "nothing to repeat"),
        ("%%\n(a|) ;\n", "2:4", "expected a pattern"),
        ("%%\n(?i)a ;\n", "2:4", "expected `i`"),
        ("%%\na) ;\n", "2:2", "closes no group"),
        ("%%\n(a/b) ;\n", "2:3", "inside a group"),
        ("%%\na/b$ ;\n", "2:4", "only one trailing context"),
        ("%%\na { f();\n", "2:3", "action is never closed"),
        ("%%\na |\n", "2:3", "has no next rule"),
    ] {
        let complaint = refusal(source);
        let parts = ["error: ", message, &format!("--> scan.l:{place}\n"), "^", "help: "];
        assert!(parts.iter().all(|part| complaint.contains(part)), "{source}\n{complaint}");
    }
}

#[test]
fn several_faults_are_reported_at_once_and_each_only_once() {
    let complaint = refusal(b"D [\xe9\n%%\n{D} {\n  f(1);\n}\n{D}x ;\n\xe9( ;\n");
    assert_eq!(complaint.matches("error: ").count(), 2, "{complaint}");
    assert!(complaint.contains("scan.l:1:3") && complaint.contains("scan.l:7:3"), "{complaint}");
}

#[test]
fn huge_patterns_are_refused() {
    let chain = |line: fn(usize) -> String| (0..5000).map(line).collect::<String>();
    for (source, message) in [
        (format!("%%\n{}a ;\n", "(".repeat(50_000)), "nests more than"),
        (format!("%%\na{} ;\n", "?".repeat(50_000)), "nests more than"),
        (chain(|i| format!("D{i} {{D{}}}\n", i + 1)) + "%%\n{D0} ;\n", "nests more than"),
        (chain(|i| format!("D{} {{D{i}}}{{D{i}}}$\n", i + 1)) + "D0 $\n%%\n{D60} ;\n", "expand to more than"),
    ] {
        assert!(refusal(source).contains(message), "{message}");
    }
}

#[test]
fn a_spec_past_the_limits_is_written_with_a_warning() {
    let dir = tempfile::tempdir().unwrap();
    fs::write(dir.path().join("scan.l"), "%%\n((a{1000}){1000}){1000} return HUGE;\n").unwrap();
    let output = lexgen(dir.path(), &["import", "scan.l"]);
    assert!(output.status.success() && text(&output.stdout).contains("Huge ="));
    assert!(text(&output.stderr).contains("lexgen does not accept this spec yet"), "{}", text(&output.stderr));
}

#[test]
fn a_large_automaton_gets_a_raised_limit() {
    let lexer = import("%%\n[ab]*a[ab]{16} return LARGE;\n");
    assert!(lexer.spec.contains("#[lexer(bytes, max_states = 1000000)]"), "{}", lexer.spec);
    assert!(!lexer.summary.contains("warning"), "{}", lexer.summary);
}

#[test]
fn a_damaged_file_gives_a_fault_or_a_valid_spec() {
    let files: [&[u8]; 3] = [
        include_bytes!("../flex/files/patterns.l"),
        include_bytes!("../flex/files/conditions.l"),
        include_bytes!("../flex/files/context.l"),
    ];
    let dir = tempfile::tempdir().unwrap();
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let mut file = rng.choice(files).unwrap().to_vec();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..file.len());
            let junk = rng.choice(b"%{}<>()[]\"'\\/*|^$-\n\r\0 \xff").copied();
            file.splice(at..(at + rng.usize(..3)).min(file.len()), junk);
        }
        fs::write(dir.path().join("scan.l"), &file).unwrap();
        let output = lexgen(dir.path(), &["import", "scan.l"]);
        let messages = text(&output.stderr);
        let is_fine = matches!(output.status.code(), Some(0 | 2)) && !messages.contains("does not accept");
        assert!(is_fine, "{}\n{messages}", file.escape_ascii());
    }
}
