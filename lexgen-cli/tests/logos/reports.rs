//! What the user is told: refusals, and what is left to port.

use std::fs;

use crate::peer::lex_generated;
use crate::{import, import_among, lexgen, text, token};

#[track_caller]
fn refusal(source: &str, args: &[&str]) -> String {
    let dir = tempfile::tempdir().unwrap();
    fs::write(dir.path().join("lexer.rs"), source).unwrap();
    fs::write(dir.path().join("lexer.lexgen"), "my work").unwrap();
    let output = lexgen(dir.path(), &[&["import", "lexer.rs", "-o", "lexer.lexgen"], args].concat());
    assert_eq!(output.status.code(), Some(2), "{}", text(&output.stderr));
    assert_eq!(fs::read_to_string(dir.path().join("lexer.lexgen")).unwrap(), "my work");
    text(&output.stderr)
}

#[test]
fn a_file_that_cannot_be_imported_is_refused_with_the_reason() {
    for (source, words) in [
        (String::new(), "has no enum that derives `Logos`"),
        ("/// #[derive(Logos)]\n#[derive(Debug)] enum Token {}".to_owned(), "has no enum that derives `Logos`"),
        ("macro_rules! m { () => { #[derive(Logos)] enum Token {} } }".to_owned(), "only inside a macro"),
        ("enum Token {".to_owned(), "must be valid Rust"),
        (format!("const X: u8 = {}1{};", "(".repeat(5000), ")".repeat(5000)), "nested too deeply"),
        (format!("const X: bool = {}true;", "!".repeat(5000)), "nested too deeply"),
        (format!("fn f() {{ {}1 }}", "return ".repeat(5000)), "nested too deeply"),
        (format!("type X = {};", "A<B, ".repeat(5000)), "nested too deeply"),
        (format!("const X: u8 = {}1;", "|a, b| ".repeat(5000)), "nested too deeply"),
        (format!("const X: u8 = {}1;", "1 | ".repeat(50_000)), "nested too deeply"),
        (token("", r#"#[regex("[a")] A,"#), "lexer.rs:5: this regex is not valid"),
        (token("", r#"#[regex("(?&a)")] A,"#), "lexer.rs:5: there is no subpattern `a`"),
        (token("", "#[token(1)] A,"), "lexer.rs:5: a pattern is a string"),
        (token("", r#"#[token("a", priority = high)] A,"#), "lexer.rs:5: a priority is a whole number"),
        (token("", r#"#[token("a", || 1)] A,"#), "lexer.rs:5: a callback has one parameter"),
    ] {
        let complaint = refusal(&source, &[]);
        assert!(complaint.contains(words), "{complaint}");
    }
}

#[test]
fn a_long_file_is_not_a_deep_one() {
    let (list, arms, words) =
        ("1 << 2, ".repeat(1100), "'a'..='b' | ".repeat(700) + &"1 => {} ".repeat(1100), "a ".repeat(4100));
    let rest = format!("const X: [u8; 1100] = [{list}]; fn f() {{ match 0 {{ {arms} }} m!({words}) }}");
    assert_eq!(import(&(token("", r#"#[token("a")] A,"#) + &rest), &[]).lex("a"), "A:0-1");
}

#[test]
fn the_file_of_a_callback_is_not_overwritten() {
    let lexer = token("", r#"#[token("a", crate::util::next)] A,"#);
    let util = "pub fn next(lex: &mut logos::Lexer<crate::Token>) { lex.bump(1) }";
    let dir = import_among(&[("lexer.rs", &lexer), ("lib.rs", ""), ("util.rs", util)], &[]).dir;
    let output = lexgen(dir.path(), &["import", "lexer.rs", "-o", "util.rs"]);
    assert!(text(&output.stderr).contains("would overwrite its own input"), "{}", text(&output.stderr));
    assert_eq!(fs::read_to_string(dir.path().join("util.rs")).unwrap(), util);
}

#[test]
fn one_of_several_enums_is_chosen_by_name() {
    let (a, b) = (token("", r#"#[token("a")] A,"#), token("", r#"#[token("b")] B,"#));
    let source = format!("mod a {{ {a} }} fn b() {{ {b} }}");
    assert!(
        refusal(&source, &[]).contains("several enums that derive `Logos`: `a::Token` (line 2), `b::Token` (line 8)")
    );
    assert!(refusal(&source, &["--enum", "Tok"]).contains("has no enum `Tok`"));
    assert_eq!(import(&source, &["--enum", "b::Token"]).lex("b"), "B:0-1");
}

#[test]
fn what_has_no_equivalent_is_marked_and_listed() {
    let variants = r#"#[token("a", |lex| { lex.next(); })] A,
#[token("b", other::callback)] B,
#[token("c", |lex| Token::lexer(lex.remainder()).count())] C(usize),
#[token("d")] D,"#;
    let imported = import(&token("#[logos(colour = red)]", variants), &[]);
    for (line, words) in [
        (3, "`colour = red` is no option"),
        (5, "an action cannot call `lex.next`"),
        (6, "`other::callback` is in another file"),
        (7, "this makes a `TokenLexer`"),
    ] {
        imported.reports(line, words);
        imported.has(&format!("// TODO line {line}: {words}"));
    }
    assert!(imported.summary.contains("1 of 4 rules carried over in full"), "{}", imported.summary);
}

#[test]
fn no_damage_to_a_file_makes_the_import_panic() {
    let (mut rng, dir) = (fastrand::Rng::with_seed(1), tempfile::tempdir().unwrap());
    let files =
        [include_str!("files/results.rs"), include_str!("files/bytes.rs"), include_str!("files/error_callback.rs")];
    let rounds = std::env::var("LEXGEN_LOGOS_ENUMS").map_or(30, |count| count.parse().unwrap());
    for round in 0..rounds {
        // Whole words and marks, but no brackets, so that the file is often still Rust.
        let mut pieces: Vec<&str> =
            files[round % files.len()].split_inclusive([' ', '.', ',', '=', '<', '|']).collect();
        let plain =
            Vec::from_iter((0..pieces.len()).filter(|&at| !pieces[at].contains(['(', ')', '[', ']', '{', '}', '"'])));
        let other = if rng.bool() { "" } else { pieces[*rng.choice(&plain).unwrap()] };
        pieces[*rng.choice(&plain).unwrap()] = other;
        fs::write(dir.path().join("lexer.rs"), pieces.concat()).unwrap();
        let output = lexgen(dir.path(), &["import", "lexer.rs"]);
        assert!(matches!(output.status.code(), Some(0 | 2)), "{}\n{}", pieces.concat(), text(&output.stderr));
    }
}

#[test]
fn the_manual_shows_what_the_import_writes() {
    let page = include_str!("../../../docs/from-logos.md").replace("\r\n", "\n");
    let block = |language: &str| page.split(&format!("```{language}\n")).nth(1).unwrap().split("```").next().unwrap();
    let imported = import(block("rust,ignore"), &[]);
    assert_eq!((&*imported.spec, &*imported.summary), (block("lexgen"), block("text")));
    let items = lex_generated(imported.dir.path(), &[b"LET/* */7".to_vec()]);
    assert_eq!(items, [["0..3 Let", "3..8 Comment", "8..9 Int(7)"]]);
}
