//! Labels, DOT and the page.

use serde_json::json;

use super::{column, json, scratch, stdout};

#[test]
fn classes_have_short_labels() {
    let labels = |name, spec| column(&json(&[&scratch(name, spec)])["states"][0]["transitions"], "on");
    assert_eq!(
        labels("unicode.lexgen", r#"enum T; If = "if"; Name = r"[_\p{XID_Start}]"; Space = r"\s"; Star = '*';"#),
        json!([r"\s", r"\*", r"[\p{XID_Start}_--i]", "i"])
    );
    assert_eq!(
        labels("words.lexgen", r#"enum T; Digit = r"\d"; Word = r"\w"; Other = r"\W";"#),
        json!([r"[^\w]", r"\d", r"[\w--\d]"])
    );
    assert_eq!(
        labels("bytes.lexgen", r#"#[lexer(bytes)] enum T; High = r"[\xF0-\xFF]"; Line = r"[^\n\xF0-\xFF]";"#),
        json!([r"[^\n\xF0-\xFF]", r"[\xF0-\xFF]"])
    );
    assert_eq!(labels("any.lexgen", r#"enum T; Any = r"(?s).";"#), json!(["Σ"]));
}

#[test]
fn dot_quotes_its_labels() {
    let expected = r#"digraph automaton {
    graph [rankdir=LR, labelloc=t, label="\"\\\\&amp;\nThompson's NFA: 6 states, 5 transitions"];
    node [shape=box, style=rounded];
    start0 [shape=none, width=0, label=""];
    start0 -> 0;
    0 [label="1", shape=circle];
    0 -> 1 [label="\""];
    1 [label="2", shape=circle];
    1 -> 2 [label="ε"];
    2 [label="3", shape=circle];
    2 -> 3 [label="\\\\"];
    3 [label="4", shape=circle];
    3 -> 4 [label="ε"];
    4 [label="5", shape=circle];
    4 -> 5 [label="&amp;"];
    5 [label="6", shape=circle, peripheries=2];
}
"#;
    assert_eq!(stdout(&["--regex", r#""\\&"#, "--construction", "thompson", "--format", "dot"]), expected);
}

#[test]
fn a_specs_text_stays_text() {
    let markup = "</script><img src=x onerror=alert(1)><!--{{scripts}}\u{1b}[2J";
    let spec = scratch("markup.lexgen", &format!(r#"enum T; A = "{markup}"; error "{markup}" = "!";"#));
    let input = format!("!{markup}");
    let page = stdout(&[&spec, "--input", &input, "--format", "html"]);
    assert_eq!(page.matches("</script>").count(), 2);
    assert_eq!(page.matches("function runLexer").count(), 1);
    assert!(!page.contains("<img") && !page.contains("<!--") && page.contains("&lt;img"));
    assert!(!stdout(&[&spec, "--input", &input]).contains('\u{1b}'));
}

#[test]
fn the_page_is_self_contained_and_the_same_each_time() {
    let args = ["--regex", "(ab|b)*ba|[^a]c+", "--format", "html"];
    let page = stdout(&args);
    assert_eq!(page, stdout(&args));
    for reference in ["://", "src=", "href=", "@import"] {
        assert!(!page.contains(reference), "{reference}");
    }
    let first_picture = page.split("<figure").nth(1).unwrap();
    assert_eq!(first_picture.matches(r#"class="state""#).count(), json(&args[..2])["states"].as_array().unwrap().len());
}

#[test]
fn a_large_lexer_is_drawn_a_rule_at_a_time() {
    let keywords: String = ('a'..='z').map(|c| format!("K{c} = \"{c}word\";")).collect();
    let page =
        stdout(&[&scratch("large.lexgen", &format!(r#"enum T; {keywords} Name = r"[a-z]+";"#)), "--format", "html"]);
    assert!(page.contains("<option>Mode Main (132 states)</option>") && page.contains("Too large to draw"));
    assert!(page.contains("<option>Rule Name by itself (2 states)</option>"));
    assert_eq!(page.matches("<figure hidden><svg").count(), 27);
}

#[test]
fn dot_has_no_string_too_long_for_graphviz() {
    let regex = format!("[{}]", "é&x".repeat(6000));
    let spec = scratch("long.lexgen", &format!("enum T; A = 'a'; mode M{} {{ B = 'b'; }}", "x".repeat(20_000)));
    for (args, length) in [(&["--regex", &regex][..], 6000), (&[&spec], 20_000)] {
        let dot = stdout(&[args, &["--format", "dot"]].concat());
        assert!(dot.split('"').all(|string| string.len() < 16_000));
        assert!(dot.matches('x').count() >= length);
    }
}
