//! A spec's stages, the choice of a mode or rules, and the reasons that a trace gives.

use serde_json::{Value, json};

use super::{column, explain, json, scratch};

const SPEC: &str = r##"enum Token;
skip " ";
skip "/*" until("*/");
If = "if";
Call = r"[a-z]+" / "(";
Name = r"[a-z]+";
Int = r"[0-9]+";
Float = r"[0-9]+\.[0-9]{1,3}";
Last = "." $;
Quote = '"' -> push Str;
mode Str {
    Text = r#"[^"]+"#;
    Quote = '"' -> pop;
}
"##;

fn reasons(walk: &Value) -> Vec<&str> {
    walk["why"].as_array().unwrap().iter().map(|line| line.as_str().unwrap()).collect()
}

#[test]
fn each_mark_is_the_generators_position() {
    let spec = scratch(
        "marks.lexgen",
        &format!(r#"{SPEC} Mixed = ("a" | "bc"){{2,}} (r"[a-z]+" - "x") "d"{{0,2}} ~"e" "f"{{0}} "g"?;"#),
    );
    let report = json(&[&spec]);
    let marked = column(&report["marked"], "marked");
    assert_eq!(marked[1], r"/₃\*₄⟨until(\*/)⟩₅₋₈#₉");
    assert_eq!(marked[6], r"[0-9]₂₀+\.₂₁[0-9]₂₂([0-9]₂₃[0-9]₂₄?)?#₂₅");
    let all: String = marked.as_array().unwrap().iter().map(|text| text.as_str().unwrap()).collect();
    let subscript = |number: u64| {
        number.to_string().chars().map(|digit| char::from_u32(0x2050 + digit as u32).unwrap()).collect::<String>()
    };
    // The last position of all comes after every kind of subpattern that is not marked one by one.
    let positions = report["positions"].as_array().unwrap();
    let [.., last, marker] = &positions[..] else { panic!("too few positions") };
    let [last, marker] = [last, marker]
        .map(|row| row["symbol"].as_str().unwrap().to_owned() + &subscript(row["position"].as_u64().unwrap()));
    assert!(last.starts_with('g') && all.ends_with(&format!("{last}?{marker}")), "{all}");
}

#[test]
fn minimisation_is_shown() {
    let report = json(&[&scratch("merges.lexgen", r#"enum T; A = "ac" | "bc";"#)]);
    assert_eq!(report["glushkov"]["states"].as_array().unwrap().len(), 5);
    assert_eq!(column(&report["subsets"]["states"], "label"), json!(["{1, 3}", "{2}", "{4}", "{5}"]));
    assert_eq!(report["merges"], json!([{ "subsets": ["B", "C"], "minimal_state": "2" }]));
    assert_eq!(column(&report["states"], "accepts"), json!([null, null, "A"]));
}

#[test]
fn a_trace_says_why_rules_lose() {
    let report = json(&[&scratch("why.lexgen", SPEC), "--input", "if iffy(1.x"]);
    let walks = &report["trace"];
    assert_eq!(column(&walks[0]["steps"], "still_alive")[2], json!(["Call", "Name"]));
    assert_eq!(
        reasons(&walks[0]),
        [
            r#"If (line 4) wins with "if": of the rules with the longest match, it is the earliest."#,
            "Name (line 6) matches the same text, but comes later.",
            r#"⇒ If "if""#,
        ]
    );
    assert_eq!(
        reasons(&walks[2]),
        [
            r#"Call (line 5) wins with "iffy(": its match is the longest."#,
            r#"If (line 4) matches only "if"."#,
            r#"Name (line 6) matches only "iffy"."#,
            r#""(" is trailing context, and is given back."#,
            r#"⇒ Call "iffy""#,
        ]
    );
    assert_eq!(
        reasons(&walks[4])[..2],
        [r#"Float got as far as "1.", but "x" cannot follow."#, r#"The lexer falls back to the last match, "1"."#]
    );
    assert_eq!(reasons(&walks[5])[0], r#"Last fits ".", but its `$` needs the line to end there."#);
}

#[test]
fn a_trace_shows_named_groups() {
    let spec = scratch("groups.lexgen", r#"enum T; Other = 'é'; Size = r"(?<n>[0-9]+)(?<unit>[a-z]+)?" / ';';"#);
    let walk = &json(&[&spec, "--input", "é12;"])["trace"][1];
    assert_eq!(walk["groups"], json!({ "n": [2, 4], "unit": null }));
    assert_eq!(reasons(walk)[2..], [r#"Group n is "12", at 2..4."#, "Group unit takes no part.", r#"⇒ Size "12""#]);
    let alone = json(&[&spec, "--rule", "Size", "--input", "1em;"]);
    assert_eq!(alone["trace"][0]["groups"], json!({ "n": [0, 1], "unit": [1, 3] }));
}

#[test]
fn the_status_says_whether_the_input_had_errors() {
    let spec = scratch("status.lexgen", SPEC);
    let status = |args: &[&str]| explain(args).status.code();
    assert_eq!([status(&[&spec, "--input", "if"]), status(&[&spec, "--input", "?"])], [Some(0), Some(1)]);
    assert_eq!(
        [status(&["--regex", "a*", "--input", ""]), status(&["--regex", "a*", "--input", "ab"])],
        [Some(0), Some(1)]
    );
}

#[test]
fn a_mode_or_some_rules() {
    let spec = scratch("choice.lexgen", SPEC);
    let mode = json(&[&spec, "--mode", "Str", "--input", "if"]);
    assert_eq!(column(&mode["rules"], "rule"), json!(["Text", "Quote.2"]));
    assert_eq!(column(&mode["states"], "accepts"), json!([null, "Text", "Quote.2"]));
    assert_eq!(mode["trace"][0]["rule"], "Text");

    let two = json(&[&spec, "--rule", "If", "--rule", "Name"]);
    assert_eq!(column(&two["states"], "accepts"), json!([null, "Name", "Name", "If"]));
    assert_eq!(column(&json(&[&spec, "--rule", "skip"])["rules"], "rule"), json!(["skip.1", "skip.2"]));
    assert_eq!(json(&[&spec, "--rule", "Text", "--input", "a"])["trace"][0]["mode"], "Str");
}

#[test]
fn a_regex_with_anchors_is_a_lexers_rule() {
    let report = json(&["--regex", r##"^"#a$"##, "--input", "\"#a\n"]);
    assert_eq!(report["trace"][0]["item"], json!({ "kind": "Match", "start": 0, "end": 3 }));
}
