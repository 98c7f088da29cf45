//! The papers' worked examples. Where a paper counts a sink state, the figure here is one less.

use serde_json::json;

use super::{built, column, json};

/// Watson's running example, `(a ∪ ε)b*`.
const WATSON: &str = "(a|)b*";
const BERRY_SETHI: &str = "(ab|b)*ba";

#[test]
fn state_counts() {
    for (regex, construction, states) in [
        (BERRY_SETHI, "glushkov", 6),
        (BERRY_SETHI, "brzozowski", 4),
        ("(a|b)*a", "asu", 2),
        ("(a|b)*a", "thompson", 10),
        ("0*|1*", "asu", 3),
        // Watson 5.71, 5.77 and 5.84.
        ("b*", "items", 2),
        ("b*", "deremer", 1),
        ("ac|bc", "brzozowski", 3),
        ("ac|bc", "items-improved", 4),
        ("ac|bc", "minimal", 3),
        // Watson 4.4, 4.16, 4.34, 4.44, 4.40, 4.51, 5.70, 5.83 and 5.20.
        (WATSON, "thompson", 10),
        (WATSON, "thompson-top-down", 10),
        (WATSON, "lookahead", 10),
        (WATSON, "glushkov", 3),
        (WATSON, "glushkov-dual", 3),
        (WATSON, "myg", 3),
        (WATSON, "asu", 2),
        (WATSON, "items", 3),
        (WATSON, "items-improved", 2),
        (WATSON, "minimal", 2),
        // The two derivatives that 5.37 wishes it could identify are one under remark 5.32.
        (WATSON, "brzozowski", 2),
        // Berry and Sethi's expression that has no end of derivatives unless union is a set.
        ("a*(aa)*", "brzozowski", 3),
    ] {
        assert_eq!(built(regex, construction)["states"].as_array().unwrap().len(), states, "{construction} on {regex}");
    }
}

#[test]
fn berry_and_sethi_follow_sets_and_continuations() {
    let report = built(BERRY_SETHI, "glushkov");
    assert_eq!(report["marked"], "(a₁b₂|b₃)*b₄a₅#₆");
    assert_eq!(column(&report["positions"], "follow"), json!([[2], [1, 3, 4], [1, 3, 4], [5], [6]]));
    let whole = "(a₁b₂|b₃)*b₄a₅";
    assert_eq!(
        column(&report["continuations"], "continuation"),
        json!([whole, format!("b₂{whole}"), whole, whole, "a₅", "ε"])
    );
}

#[test]
fn the_followpos_lecture() {
    let report = built("(a|b)*a", "asu");
    assert_eq!(column(&report["positions"], "follow"), json!([[1, 2, 3], [1, 2, 3], [4]]));
    assert_eq!(column(&report["states"], "label"), json!(["{1, 2, 3}", "{1, 2, 3, 4}"]));
    assert_eq!(column(&report["states"], "accepting"), json!([false, true]));

    // The generator's own stages come to the same sets.
    let report = built("(a|b)*a", "minimal");
    assert_eq!(column(&report["positions"], "follow"), json!([[1, 2, 3], [1, 2, 3], [4], []]));
    assert_eq!(column(&report["subsets"]["states"], "label"), json!(["{1, 2, 3}", "{1, 2, 3, 4}"]));
}

#[test]
fn bouhatem_postfix_numbering_and_run() {
    assert_eq!(built("(a*|a)*a", "thompson")["postfix"], "a * a | * a ·");
    // Table I: 1 -a-> 2 -ε-> 5 -ε-> {3, 6}, then 3 -a-> 4 -ε-> {3, 6}.
    let report = json(&["--regex", "aa*", "--construction", "thompson", "--input", "aa"]);
    let steps = &report["trace"][0]["steps"];
    assert_eq!(column(steps, "states"), json!([["1"], ["2"], ["4"]]));
    assert_eq!(column(steps, "closure"), json!([["1"], ["2", "3", "5", "6"], ["3", "4", "6"]]));
    assert_eq!(report["trace"][0]["accepted"], true);
}

#[test]
fn watson_guarded_program() {
    let program = "\
if hd(w) ∈ {a} →
    if hd(w) ∈ {a} → w := tl(w) fi
[] hd(w) ∈ {b,$} →
    if hd(w) ∈ {b,$} → skip fi
fi;
do hd(w) ∈ {b} →
    if hd(w) ∈ {b} → w := tl(w) fi
od;
if w = $ → skip fi";
    assert_eq!(built(WATSON, "lookahead")["program"], program);

    let report = built("ac|ab", "lookahead");
    assert!(report["program"].is_null());
    assert_eq!(report["conflicts"], "a₁c₂|a₃b₄ can go either way on a");
}

#[test]
fn states_are_labelled_as_in_the_papers() {
    let labels = |regex, construction| column(&built(regex, construction)["states"], "label");
    assert_eq!(labels("ac|bc", "brzozowski"), json!(["ac|bc", "c", "ε"]));
    assert_eq!(labels("ac|bc", "items-improved"), json!(["•ac|•bc", "a•c|bc", "ac|b•c", "(ac|bc)•"]));
    assert_eq!(labels("ac|bc", "myg"), json!(["{0}", "{1}", "{3}", "{2}", "{4}"]));
    assert_eq!(labels("ac|bc", "minimal"), json!(["L", "a⁻¹L", "(ac)⁻¹L"]));
    assert_eq!(labels("b*", "items"), json!(["•((•b)*)•", "((•b•)*)•"]));
    assert_eq!(labels("b*", "deremer"), json!(["((•b)*)•"]));
}

#[test]
fn the_dual_has_several_starts_and_one_final_state() {
    let states = &built(WATSON, "glushkov-dual")["states"];
    assert_eq!(column(states, "start"), json!([true, true, true]));
    assert_eq!(column(states, "accepting"), json!([false, false, true]));
}

#[test]
fn all_agrees_with_each() {
    let all = built(BERRY_SETHI, "all");
    let rows = all["constructions"].as_array().unwrap();
    assert_eq!(rows.len(), 12);
    for row in rows {
        let one = built(BERRY_SETHI, row["construction"].as_str().unwrap());
        assert_eq!(row["states"], one["states"].as_array().unwrap().len(), "{row}");
        assert_eq!(row["transitions"], one["transition_count"], "{row}");
    }
}

#[test]
fn expressions_are_not_simplified() {
    assert_eq!(built("a|b|a", "minimal")["marked"], "(a₁|b₂|a₃)#₄");
    assert_eq!(built("(a*)*", "minimal")["postfix"], "a * *");
    assert_eq!(built("a{1,3}b{2,}", "minimal")["marked"], "a₁(a₂a₃?)?b₄b₅+#₆");
    assert_eq!(built(r"(?i)a(?-i)\d[x-z]", "minimal")["marked"], r"[Aa]₁\d₂[x-z]₃#₄");
}

#[test]
fn no_sink_is_counted() {
    assert_eq!(built("a[a&&b]|c", "asu")["states"].as_array().unwrap().len(), 2);
    assert_eq!(built("[a&&b]", "minimal")["states"], json!([]));
}
