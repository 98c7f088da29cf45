//! Bad usage, bad regexes and the size limits.

use std::process::Stdio;

use super::{built, explain, json, lexgen, scratch};

#[track_caller]
fn refused(args: &[&str], words: &str) {
    let output = explain(args);
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(2), "{message}");
    assert!(message.contains(words), "{message}");
    assert!(output.stdout.is_empty());
}

#[test]
fn bad_regexes() {
    refused(&["--regex", "é(b"], "unclosed group\n  | é(b\n  |  ^\n");
    refused(&["--regex", r"\p{Nope}"], "Unicode property not found");
    refused(&["--regex", "a*?"], "lazy");
    refused(&["--regex", "(?U)a*"], "lazy");
    refused(&["--regex", "^a", "--construction", "thompson"], "no anchors");
    refused(&["--regex", "a$b"], "very end of a rule");
}

#[test]
fn bad_usage() {
    let spec = scratch("usage.lexgen", "enum T; A = 'a' -> push M; mode M { B = 'b'; }");
    refused(&[], "required");
    refused(&[&spec, "--regex", "a"], "cannot be used with");
    refused(&["--regex", "a", "--construction", "tompson"], "thompson");
    refused(&[&spec, "--construction", "thompson"], "is for --regex");
    refused(&[&spec, "--mode", "N"], "the modes are Main, M");
    refused(&[&spec, "--rule", "C"], "the rules are A, B");
    refused(&[&spec, "--rule", "A", "--mode", "M"], "no chosen rule is in mode `M`");
    refused(&["no-such.lexgen"], "no-such.lexgen");
    refused(&[&scratch("faulty.lexgen", "enum T;\nA = nothing;")], "faulty.lexgen:2:5");
}

#[test]
fn a_dfa_past_the_limit() {
    let regex = "[ab]*a[ab]{40}";
    for construction in ["myg", "asu", "brzozowski", "items", "deremer", "items-improved", "minimal", "all"] {
        refused(&["--regex", regex, "--construction", construction], "too large for the limit of 10000 states");
    }
    assert_eq!(built(regex, "glushkov")["states"].as_array().unwrap().len(), 43);
    refused(&["--regex", "abc", "--max-states", "3"], "limit of 3 states");
    assert_eq!(json(&["--regex", "abc", "--max-states", "4"])["states"].as_array().unwrap().len(), 4);
}

#[test]
fn all_names_the_constructions_that_are_past_the_limit() {
    let report = json(&["--regex", "abcd", "--construction", "all", "--max-states", "6"]);
    assert_eq!(report["constructions"][0]["note"], "over the size limit");
    assert_eq!(report["constructions"][3]["states"], 5);
}

#[test]
fn an_expression_past_the_limits() {
    refused(&["--regex", "((a{1000}){1000}){1000}", "--construction", "thompson"], "repeats written out");
    refused(&["--regex", "(){4000000000}"], "repeats written out");
    refused(&["--regex", &format!("{}a{}", "(".repeat(10_000), ")".repeat(10_000))], "levels deep");
    // Few states, but a follow set of thousands for each.
    refused(&["--regex", "(a?){3000}", "--construction", "glushkov"], "too large");
}

#[test]
fn a_deep_tree_below_the_limits_does_not_overflow_the_stack() {
    for (construction, states) in
        [("thompson-top-down", 9998), ("lookahead", 9998), ("glushkov", 2501), ("brzozowski", 2501)]
    {
        assert_eq!(built("a{1,2500}", construction)["states"].as_array().unwrap().len(), states, "{construction}");
    }
    assert_eq!(built("a{9000}", "minimal")["states"].as_array().unwrap().len(), 9001);
}

#[test]
fn a_trace_past_the_limit() {
    let spec = scratch("quadratic.lexgen", r#"enum T; Q = "q"; Shout = r"q[a-z]*!";"#);
    refused(&[&spec, "--input", &"q".repeat(2000)], "shorten --input");
    refused(&["--regex", "(a*){100}", "--construction", "thompson", "--input", &"a".repeat(2000)], "shorten --input");
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut command = lexgen();
    // Far more output than a pipe holds.
    command.args(["explain", "--regex", "a{2000}"]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &b""[..]));
}
