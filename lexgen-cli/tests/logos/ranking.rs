//! The order of the rules, and what their patterns match. `random` checks the same against logos.

use crate::{import, import_among, token};

fn lex(version: &str, variants: &str, input: &str) -> String {
    import(&token("", variants), &["--logos", version]).lex(input)
}

#[test]
fn a_keyword_wins_though_it_stands_below_the_names() {
    let variants = r#"#[regex("[a-z]+")] Name, #[token(";")] End, #[token("let")] Let,"#;
    let imported = import(&token("", variants), &[]);
    assert_eq!(imported.lex("let;lets"), "Let:0-3 End:3-4 Name:4-8");
    imported.has("End = \";\";\nLet = \"let\";\nName = r\"[a-z]+\";");
}

#[test]
fn an_explicit_priority_can_put_a_regex_above_a_token() {
    assert_eq!(lex("0.15", r#"#[token("ab")] Token, #[regex("[a-z]+", priority = 5)] Regex,"#, "ab"), "Regex:0-2");
}

#[test]
fn a_class_counts_for_less_before_0_14() {
    let variants = r#"#[regex("[a-z][a-z][a-z]")] Classes, #[regex("ab[a-z]?")] Letters,"#;
    assert_eq!(lex("0.13", variants, "abc"), "Letters:0-3");
    assert_eq!(lex("0.14", variants, "abc"), "Classes:0-3");

    let source = token("", variants);
    import(&source, &[]).reports(5, "--logos 0.13");
    let in_package = |manifest, lock| {
        import_among(&[("src/lexer.rs", &source), ("Cargo.toml", manifest), ("Cargo.lock", lock)], &[])
    };
    let lock = "[[package]]\nname = 'logos'\nversion = '0.13.0'";
    assert_eq!(in_package("[dependencies]\nlogos = '0.13'", "").lex("abc"), "Letters:0-3");
    assert_eq!(in_package("[dependencies]\nlogos = '*'", lock).lex("abc"), "Letters:0-3");
    let shared = "[dependencies]\nlogos.workspace = true\n[workspace.dependencies]\nlogos = { version = '0.15.1' }";
    assert_eq!(in_package(shared, "").lex("abc"), "Classes:0-3");
}

#[test]
fn a_tie_is_reported() {
    let variants = "#[regex(\"[ab]+\")] Early,\n#[regex(\"[bc]+\")] Late,";
    import(&token("", variants), &["--logos", "0.16"]).reports(6, "that of line 5 match \"b\"");
}

#[test]
fn ascii_case_leaves_the_kelvin_sign_out() {
    let variants = |flag| format!(r#"#[token("k", ignore({flag}))] K,"#);
    assert_eq!(lex("0.14", &variants("case"), "K\u{212a}"), "K:0-1 K:1-4");
    assert_eq!(lex("0.14", &variants("ascii_case"), "K\u{212a}"), "K:0-1 !:1-4");
}

#[test]
fn a_regex_means_what_it_did_to_logos() {
    assert_eq!(lex("0.16", r#"#[regex("<.*?>")] Tag,"#, "<a><b>"), "Tag:0-6");
    assert_eq!(lex("0.16", r#"#[regex("a$")] Last, #[regex("(?P<name>a)\n")] Line,"#, "a\na"), "Line:0-2 Last:2-3");
    assert_eq!(lex("0.16", r#"#[regex("[^,]+")] Cell,"#, "\u{feff}a"), "Cell:0-4");
    assert_eq!(lex("0.16", r#"#[token("a")] A,"#, "\u{feff}a"), "!:0-3 A:3-4");
}

#[test]
fn an_unclosed_string_is_one_error() {
    for version in ["0.14", "0.16"] {
        assert_eq!(lex(version, r#"#[regex("'[a-z]*'")] Text, #[token(";")] End,"#, "'abc;"), "!:0-4 End:4-5");
    }
}

#[test]
fn subpatterns_keep_their_names() {
    let options = r#"#[logos(subpattern digit = "[0-9]", subpattern eof = "(?&digit)+|_")]"#;
    let imported = import(&token(options, r#"#[regex(r"(?&eof)\.(?&digit)*")] Real,"#), &[]);
    imported.has("let eof_pattern = digit+ | \"_\";");
    assert_eq!(imported.lex("12.3_."), "Real:0-4 Real:4-6");
}

#[test]
fn a_skip_ignores_no_case() {
    let imported = import(&token(r#"#[logos(skip("a", ignore(case)))]"#, r#"#[token("b")] B,"#), &[]);
    assert_eq!(imported.lex("aAb"), "!:1-2 B:2-3");
    imported.reports(3, "no notice of `ignore`");
}

#[test]
fn a_byte_string_makes_a_lexer_of_bytes_before_0_16() {
    let source = token("", r#"#[token(b"a")] A,"#);
    assert_eq!(import(&source, &[]).lex("é"), "!:0-1 !:1-2");
    assert_eq!(import(&source, &["--logos", "0.16"]).lex("é"), "!:0-2");
}

#[test]
fn a_lazy_repeat_may_be_optional() {
    assert_eq!(import(&token("", r#"#[regex("ba+??")] A,"#), &[]).lex("baab"), "A:0-3 A:3-4");
}
