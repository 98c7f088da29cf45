//! `lexgen generate`.

use crate::{Folder, WORDS};

const GENERATE: &str = "lexgen generate words.lexgen -o lexer.rs";

#[test]
fn check_tells_fresh_from_stale_and_writes_nothing() {
    let (folder, check) = (Folder::new(), format!("{GENERATE} --check"));
    folder.run(&check).fails(1, "lexer.rs is missing");
    assert!(!folder.path("lexer.rs").exists());
    folder.ok(GENERATE);
    folder.ok(&check);
    let windows = folder.read("lexer.rs").replace('\n', "\r\n");
    folder.write("lexer.rs", &windows);
    folder.ok(&check);
    folder.write("words.lexgen", format!("{WORDS}Plus = '+';"));
    folder.run(&check).fails(1, "lexer.rs is stale");
    assert!(folder.read("lexer.rs") == windows);
}

#[test]
fn a_failure_leaves_every_file_as_it_was() {
    let folder = Folder::new();
    folder.write("lexer.rs", "old");
    folder.run("lexgen generate words.lexgen -o ./words.lexgen").fails(2, "overwrite its own input");
    assert_eq!(folder.read("words.lexgen"), WORDS);
    folder.run("lexgen generate words.lexgen -o missing/lexer.rs").fails(2, "cannot write missing/lexer.rs");
    for fault in ["Bad = unknown;", "Bad = 'x' => |lex| 1 +;", "Bad = \"open;"] {
        folder.write("words.lexgen", format!("{WORDS}{fault}"));
        folder.run(GENERATE).fails(2, "words.lexgen:8:");
        assert_eq!(folder.read("lexer.rs"), "old");
    }
    assert_eq!(std::fs::read_dir(&folder.0).unwrap().count(), 3);
}

#[test]
fn the_output_is_the_same_on_every_run_and_from_any_path() {
    let folder = Folder::new();
    let keywords: String = (0..60).map(|n| format!("K{n} = \"k{}\";\n", n * 37)).collect();
    let spec = format!("#[lexer(batch)] enum Token; {keywords} Name = r\"\\w+\"; skip \"/*\" until(\"*/\");");
    std::fs::create_dir(folder.path("other")).unwrap();
    folder.write("words.lexgen", &spec);
    folder.write("other/words.lexgen", &spec);
    folder.ok(GENERATE);
    assert!(folder.ok("lexgen generate other/words.lexgen") == folder.read("lexer.rs"));
}

/// The item whose first line holds `head`.
fn item(code: &str, head: &str) -> String {
    let mut lines = code.lines().skip_while(|line| !line.contains(head));
    let first = lines.next().unwrap();
    let indent = &first[..first.len() - first.trim_start().len()];
    let body = lines.take_while(|line| line.strip_prefix(indent) != Some("}"));
    [first]
        .into_iter()
        .chain(body)
        .map(|line| line.strip_prefix(indent).unwrap_or(line).to_owned() + "\n")
        .collect::<String>()
        + "}\n"
}

#[test]
fn a_small_scanner() {
    let folder = Folder::new();
    folder.write(
        "small.lexgen",
        r#"/// A token.
        #[derive(Debug)]
        pub enum Token<'s>;
        skip ' ';
        If = "if";
        /// Any other word.
        Name(&'s str) = r"[a-z]+";
        Dot = '.';
        Ellipsis = "...";"#,
    );
    let code = folder.ok("lexgen generate small.lexgen");
    insta::assert_snapshot!(["/// A token.", "enum TokenKind", "fn scan"].map(|head| item(&code, head)).join("\n"));
}

#[test]
fn a_no_std_crate_is_told_which_option_it_lacks() {
    let folder = Folder::new();
    folder.write("words.lexgen", "pub enum Token; Open = '(' -> push Inner; mode Inner { Close = ')' -> pop; }");
    folder.ok("lexgen generate words.lexgen -o words.rs");
    let check = "rustc --edition 2021 --crate-type lib --emit metadata lib.rs";
    folder.write("lib.rs", "#![no_std]\npub mod words;");
    folder.run(check).fails(1, "put `#[lexer(no_std)]` on the token enum");
}

#[test]
fn a_float_that_ends_in_a_dot_stays_apart_from_the_next_dot() {
    let folder = Folder::new();
    folder.write("float.lexgen", "enum Token; End(f64) = '+' => |_| (1. .. 2.).end;");
    assert!(folder.ok("lexgen generate float.lexgen").contains("(1.0..2.).end"));
}

#[test]
fn a_list_of_korean_words_gives_a_small_file() {
    let folder = Folder::new();
    let word = |n: u32| String::from_iter((3 * n..3 * n + 3).flat_map(|at| char::from_u32(0xAC00 + at * 5 % 11_172)));
    let keywords = String::from_iter((0..800).map(|n| format!("K{n} = {:?};\n", word(n))));
    folder.write("words.lexgen", format!("pub enum Token; {keywords} Word = r\"\\w+\";"));
    folder.ok(GENERATE);
    assert!(folder.read("lexer.rs").len() < 1_500_000);
}

#[test]
fn a_lexer_has_only_the_layers_that_its_spec_uses() {
    let folder = Folder::new();
    let words = r#"If = "if"; Else = "else"; While = "while"; For = "for"; Return = "return"; Word = r"[a-z]+";"#;
    for (layer, with, without) in [
        ("memo", r#"A = "a"; B = r"a+b";"#, r#"A = "a"; B = r"bc+d";"#),
        ("numbers", r#"A(u8) = r"[0-9]";"#, r#"A(char) = r"[0-9]";"#),
        ("queue", r#"A = "a" => |lex| lex.queue(Token::A);"#, r#"A = "a" => |lex| lex.bump(1);"#),
        ("groups", r#"A(u8) = r"a(?<n>1)";"#, r#"A(u8) = r"(1)";"#),
        ("context", r#"A = "a" / "b";"#, r#"A = "ab";"#),
        // A rule that takes any one character leaves nothing for a hash to save.
        ("keywords", words, r#"A = "+"; B = "-"; C = "*"; D = "/"; E = "("; F = ")"; Other = r"(?s).";"#),
    ] {
        for (rules, has_it) in [(with, true), (without, false)] {
            folder.write("words.lexgen", format!("pub enum Token; {rules}"));
            assert_eq!(folder.ok("lexgen generate words.lexgen").contains(&format!("mod {layer} ")), has_it, "{rules}");
        }
    }
}

#[test]
fn a_debug_builds_stack_does_not_grow_with_the_rules_that_have_groups() {
    let folder = Folder::new();
    let (fields, groups) = (["u32"; 12].join(","), String::from_iter((0..12).map(|n| format!(",(?<g{n}>[0-9]+)"))));
    let rules = String::from_iter((0..80).map(|n| format!("K{n}({fields}) = r\"k{n}{groups}\";\n")));
    let lex = format!("|| assert!(Token::lexer(\"k7{}\").all(|item| item.is_ok()))", ",1".repeat(12));
    let main = format!(
        "fn main() {{ std::thread::Builder::new().stack_size(200_000).spawn({lex}).unwrap().join().unwrap() }}"
    );
    folder.write("words.lexgen", format!("pub enum Token; {rules} {main}"));
    folder.ok(GENERATE);
    folder.ok("rustc --edition 2021 lexer.rs");
    folder.ok("./lexer");
}
