//! Where flex's patterns and start conditions mean something other than a spec's look-alikes.

use crate::import;

#[test]
fn dollar_needs_a_newline_and_counts_it() {
    let lexer = import("%%\n[a-z]+ return WORD;\n[a-z]+$ return LAST;\n[ \\r\\n] ;\n");
    assert_eq!(lexer.lex("a b\nc\r\nd"), "Word:0-1 Last:2-3 Word:4-5 Word:7-8");
}

#[test]
fn a_caret_anchors_every_branch_and_is_literal_elsewhere() {
    let lexer = import("%%\n^a|b return FIRST;\nc^$d return PLAIN;\n.|\\n ;\n");
    assert_eq!(lexer.lex("bb\nac^$d"), "First:0-1 First:3-4 Plain:4-8");
}

#[test]
fn only_inclusive_conditions_get_the_unmarked_rules() {
    let lexer =
        import("%s IN\n%x EX\n%%\ni BEGIN(IN);\nx BEGIN(EX);\na return A;\n<IN,EX>b return B;\n<*>c return C;\n");
    assert_eq!(lexer.lex("abciabcxabc"), "A:0-1 !:1-2 C:2-3 A:4-5 B:5-6 C:6-7 !:8-9 B:9-10 C:10-11");
    lexer.reports(3, "echoes a byte that no rule of INITIAL, IN, EX matches");
}

#[test]
fn the_default_rule_is_mentioned_only_where_it_can_match() {
    for source in ["%%\n.|\\n ;\n", "%%\n[^a]+ ;\nb*a ;\n", "%option nodefault\n%%\na ;\n"] {
        assert!(import(source).summary.contains("nothing is left to port"), "{source}");
    }
    import("%%\n. ;\n^\\n ;\n").reports(1, "echoes");
}

#[test]
fn an_unmarked_eof_rule_covers_the_conditions_that_lack_one() {
    let lexer = import(
        "%x A B\n%%\na BEGIN(A);\nb BEGIN(B);\n<A><<EOF>> return IN_A;\n<<EOF>> return REST;\n<B><<EOF>> return LATE;\n",
    );
    assert_eq!([lexer.lex(""), lexer.lex("a"), lexer.lex("b")], ["Rest:0-0", "InA:1-1", "Rest:1-1"]);
    lexer.reports(7, "left out");
}

#[test]
fn text_kept_by_yymore_joins_the_next_token_or_is_dropped_at_the_end() {
    assert_eq!(import("%%\na yymore();\nb return B;\n").lex("aaba"), "B:0-3");
}

#[test]
fn caseless_follows_flex_in_ranges_and_groups() {
    let lexer = import("%option caseless\n%%\nif return IF;\n(?-i:x) return X;\n[@-B] return RANGE;\n");
    assert_eq!(lexer.lex("iFxXAa"), "If:0-2 X:2-3 !:3-4 Range:4-5 !:5-6");
}

#[test]
fn definitions_stay_names_where_that_means_the_same() {
    let lexer = import("AB {A}b|c\nA a\nBOL ^x\n%%\n{AB}+ ;\n(?i:{A}) ;\n{BOL}y ;\nq/r{AB} ;\nq/{AB} ;\n");
    let expected = [
        r#"let a = "a";"#,
        r#"let ab = a "b" | "c";"#,
        r#"let a_nocase = nocase("a");"#,
        "skip ab+;",
        "skip a_nocase;",
        r#"skip ^ "xy";"#,
        r#"skip "q" / ("r" a "b" | "c");"#,
        r#"skip "q" / ab;"#,
    ];
    assert_eq!(lexer.statements(), expected);
}

#[test]
fn regex_syntax_that_flex_lacks_is_literal() {
    let lexer = import("%%\n\\d\\b return ESCAPES;\n[a&&b~~[]+ return CLASS;\nx+?y return STAR;\n");
    assert_eq!(lexer.lex("d\x08&~[y"), "Escapes:0-2 Class:2-5 Star:5-6");
}

#[test]
fn lex_repeats_all_that_came_before() {
    assert_eq!(import("%option posix-compat\n%%\nab{2} return T;\n").lex("abab"), "T:0-4");
    assert_eq!(import("%%\nab{2} return T;\n").lex("abb"), "T:0-3");
}

#[test]
fn differences_in_matching_are_reported() {
    let lexer = import("%x A\n%%\n[ ]*$ ;\n[^a]{+}[b] ;\n<A><<EOF>> BEGIN(INITIAL);\n<<EOF>> return DONE;\n");
    lexer.reports(3, "no text at all");
    lexer.reports(4, "ignores the `^`");
    lexer.reports(5, "goes on to the `<<EOF>>` rule of INITIAL");
}
