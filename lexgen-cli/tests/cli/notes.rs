//! Mistakes that give wrong tokens with no error.

use crate::Folder;
use std::path::Path;

const NOTED: &str = r#"pub enum Token;
Ident = r"[-a-z0-9]+";
Int = r"[-+]?[0-9]+";
Name = "[A-Z]+";
Width(u32) = r"([0-9]+)PX";
"#;

/// The name of each warning and note.
fn findings(rules: &str) -> Vec<String> {
    let folder = Folder::new();
    folder.write("spec.lexgen", format!("enum Token; {rules}"));
    let outcome = folder.run("lexgen check spec.lexgen");
    assert_eq!(outcome.status, 0, "{}", outcome.err);
    let titles = outcome.err.lines().filter_map(|line| line.strip_prefix("note[").or(line.strip_prefix("warning[")));
    titles.map(|title| title.split(']').next().unwrap().to_owned()).collect()
}

#[track_caller]
fn finds(name: &str, mistakes: &[&str], sound: &[&str]) {
    mistakes.iter().for_each(|rules| assert_eq!(findings(rules), [name], "{rules}"));
    sound.iter().for_each(|rules| assert_eq!(findings(rules), [""; 0], "{rules}"));
}

#[test]
fn notes_change_no_status_unless_the_spec_is_strict() {
    let folder = Folder::new();
    folder.write("spec.lexgen", NOTED);
    let checked = folder.run("lexgen check spec.lexgen --deny-warnings");
    assert!(checked.status == 0 && checked.out.contains("0 warnings"));
    insta::assert_snapshot!(checked.err);
    for command in ["run", "generate"] {
        folder.run(&format!("lexgen {command} spec.lexgen")).fails(0, &checked.err);
    }
    folder.write("spec.lexgen", format!("#[lexer(strict)] {NOTED}"));
    let strict = folder.run("lexgen check spec.lexgen --deny-warnings");
    assert!(strict.status == 1 && strict.out.contains("3 warnings") && !strict.err.contains("note["));
    folder.write(
        "spec.lexgen",
        format!("#[lexer(strict)] #[allow(shadowed_rule, literal_regex, unparsable_field)] {NOTED}"),
    );
    folder.ok("lexgen check spec.lexgen --deny-warnings");
}

#[test]
fn a_keyword_that_only_a_folded_sign_reaches() {
    let mistakes = [
        r#"Name = r"[a-zA-Z]+"; Select = nocase("select");"#,
        r#"Name = r"[a-zA-Z]+"; Key = r"(?i)keys?";"#,
        r#"Name = r"[a-zA-ZåÅ]+"; On = nocase("på");"#,
    ];
    let sound = [
        r#"Select = nocase("select"); Name = r"[a-zA-Z]+";"#,
        r#"Name = r"[a-zA-Z]+"; LongS = 'ſ'; Kelvin = "\u{212A}";"#,
        r#"S = 's'; Old = r"[sſ]";"#,
    ];
    finds("unreachable_rule", &mistakes, &sound);
}

#[test]
fn a_rule_that_loses_its_plainest_text() {
    let mistakes = [
        r#"Word = r"\w+"; Real = r"[0-9]+(\.[0-9]+)?";"#,
        r#"Name = r"[a-z]+"; Select = nocase("select");"#,
        r#"skip r"\s+"; Indent = r"\n[ .]*";"#,
    ];
    let sound = [
        r#"Int = r"[0-9]+"; Real = r"[0-9]+(\.[0-9]+)?";"#,
        r#"Hex = r"[0-9a-f]+"; Name = r"[a-z]+"; Other = r"(?s).";"#,
        r#"Word = r"\w+" if |_| true; Real = r"[0-9]+(\.[0-9]+)?";"#,
        r#"Word = ^ r"\w+"; Real = r"[0-9]+(\.[0-9]+)?";"#,
        r#"Real = r"[0-9]+(\.[0-9]+)?"; error "bad number" = r"[0-9]+[a-z]*";"#,
    ];
    finds("shadowed_rule", &mistakes, &sound);
}

#[test]
fn a_regex_in_plain_quotes() {
    let rules = |texts: &[&str]| Vec::from_iter(texts.iter().map(|text| format!("A = {text:?};")));
    let mistakes = rules(&["[0-9]", "[ \t]+", r"\d+", "'[^']*'", "//.*", "true|false", " +", r"\p{L}"]);
    let sound =
        rules(&["++", ".*", "[]", "[*]", "[INFO]", "[in-progress]", r"\d", r"\section*", "||", "C++", "(*", "[^"]);
    let [mistakes, sound] = [&mistakes, &sound].map(|all| Vec::from_iter(all.iter().map(String::as_str)));
    finds("literal_regex", &mistakes, &sound);
}

#[test]
fn a_field_that_can_never_parse() {
    let mistakes = [
        r#"A(u32) = r"0x[0-9a-f]+";"#,
        r#"A(u8) = r"-[0-9]+";"#,
        r#"A(i64) = r"[0-9]+\.[0-9]+";"#,
        r#"A(f32) = r"[0-9.]+f";"#,
        r#"A(bool) = "yes" | "True";"#,
        r#"A(char) = r"'.'";"#,
        r#"A(std::num::NonZeroU8) = r"@[1-9]";"#,
    ];
    let sound = [
        r#"A(i8) = r"-[0-9]+"; B(u64) = r"\+?[0-9_]+"; C(f64) = r"\.[0-9]+E-7"; D(f32) = "NaN";"#,
        r#"A(bool) = "false"; B(char) = r"\p{Han}"; C(u8) = r"[0-9]" / "px"; D(String) = "x";"#,
        r#"A(u32) = r"[0-9]+px" => |_| 0;"#,
        r#"more '1' -> push Rest; mode Rest { A(f32) = "e5" -> pop; }"#,
    ];
    finds("unparsable_field", &mistakes, &sound);
}

#[test]
fn the_examples_and_benchmarks_get_none() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let folder = Folder::new();
    for specs in ["examples/c/src", "examples/json/src", "bench/grammars"] {
        let paths = std::fs::read_dir(root.join(specs)).unwrap().map(|entry| entry.unwrap().path());
        for path in paths.filter(|path| path.extension().is_some_and(|end| end == "lexgen")) {
            let output = folder.command("lexgen check").arg(&path).output().unwrap();
            assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{}", path.display());
        }
    }
}

#[test]
fn groups_that_cannot_give_what_is_asked_of_them() {
    finds(
        "unparsable_field",
        &[r#"A(u8) = r"(?<n>[0-9]+px)";"#, r#"A { a: u8, b: Option<bool> } = r"(?<a>1)(?<b>yes)?";"#],
        &[r#"A(u8) = r"(?<n>[0-9]+)px";"#, r#"A(u8) = r"(?<n>x)y" | r"(?<n>1)y";"#],
    );
    finds(
        "unknown_group",
        &[r#"A(bool) = r"a(?<unit>b)?" => |lex| lex.group("unti").is_some();"#],
        &[r#"A(bool) = r"a(?<unit>b)?" => |lex| lex.group("unit").is_some();"#],
    );
}

#[test]
fn a_lazy_repeat_with_nothing_after_it() {
    finds(
        "lazy_end",
        &[r#"A = r"<.*?" ">";"#, r#"A = r"a(?s:.+?)" / ";";"#],
        &[r#"A = r"<.*?>";"#, r#"A = r"a.*?$";"#, r#"A = r"(?U)a+?";"#, r#"A = r"ab?";"#, r#"A = r"a(b+)?";"#],
    );
}

#[test]
fn a_failure_that_scan_may_miss() {
    const RULE: &str = "A = 'a' => |_| bail!();";
    let count = |options: &str, rest: &str| {
        let folder = Folder::new();
        folder.write("spec.lexgen", format!("#[lexer({options})] enum Token; {rest}"));
        let outcome = folder.run("lexgen check spec.lexgen");
        assert_eq!(outcome.status, 0, "{}", outcome.err);
        outcome.err.matches("note[hidden_failure]").count()
    };
    let states = [
        ("State", "", 1),
        ("State", "#[derive(Clone)] struct State; impl Default for Other {}", 1),
        ("&'a mut Vec<u8>", "", 1),
        ("(u8, Box<State>)", "", 1),
        ("[u8; 33]", "", 1),
        ("mine::String", "", 1),
        ("Duration", "struct Duration;", 1),
        ("Of<State>", "#[derive(Default)] struct Of<T>(T);", 1),
        ("Loop", "type Loop = (Loop, Loop);", 1),
        ("(u32, [bool; 4], &'static str, Box<str>, std::rc::Rc<RefCell<Vec<State>>>)", "", 0),
        ("State", "#[derive(Clone, core::default::Default)] pub struct State { depth: u8 }", 0),
        ("State<'a>", "struct State<'a>(&'a u8); impl<'a> Default for State<'a> {}", 0),
        ("Stack", "type Stack = Vec<State>;", 0),
    ];
    for (state, items, notes) in states {
        assert_eq!(count(&format!("batch, state = {state}"), &format!("{items} {RULE}")), notes, "{state}: {items}");
    }
    let others = [
        ("skip ' ' => |_| check!();", 2),
        ("B(u8) = 'b' => |_| parse!()?; C = 'c' => |_| println!();", 1),
        ("#[allow(hidden_failure)] B = 'b' => |_| bail!();", 1),
        ("B = 'b' => |_| check()?;", 0),
        ("B = 'b' => |lex| lex.skip();", 0),
        ("B = 'b' if |state| state.on;", 0),
    ];
    for (rules, notes) in others {
        assert_eq!(count("batch, state = State", &format!("{RULE} {rules}")), notes, "{rules}");
    }
    assert_eq!(count("batch", RULE) + count("state = State", RULE), 0);
}

#[test]
fn a_complement_used_as_a_negated_class() {
    let mistakes = [
        r#"Str = '"' (~'"')* '"';"#,
        r#"Str = '"' ~'"'* '"';"#,
        r#"Str = '"' ('\\' r"." | ~('"' | '\\'))* '"';"#,
        r#"Comment = '#' ~r"[\r\n]"*;"#,
        r#"let quote = '"'; let plain = ~quote; Char = quote plain quote;"#,
    ];
    let sound = [
        r#"Str = '"' (r"." - '"')* '"';"#,
        r#"Str = '"' (r"." & ~'"')* '"';"#,
        r#"Comment = "/*" ~(r"(?s).*" "*/" r"(?s).*") "*/";"#,
        r#"#[allow(negated_character)] Odd = 'a' ~'b';"#,
    ];
    finds("negated_character", &mistakes, &sound);
}

#[test]
fn a_posix_class_outside_brackets() {
    let mistakes = [r#"Int = r"[:digit:]+";"#, r#"Other = r"a|(b[^:space:])";"#, r#"Other = r"[:^alpha:]";"#];
    let sound = [r#"Int = r"[[:digit:]]+";"#, r#"Colon = r"[:;:]";"#, r#"Text = r"\[:digit:]";"#];
    finds("bare_posix_class", &mistakes, &sound);
}

#[test]
fn the_habits_of_other_tools_get_their_own_help() {
    let folder = Folder::new();
    let specs = [
        "Str = '\"' (~('\"' | '\\\\'))* '\"';\nInt = r\"-?[:digit:]+\";",
        "let digit = r\"[0-9]\";\nInt = r\"{digit}+\";\nHex = r\"0x{digit}\";\nBrace = r\"{other}\";",
    ];
    insta::assert_snapshot!(String::from_iter(specs.map(|rules| {
        folder.write("spec.lexgen", format!("enum Token;\n{rules}"));
        folder.run("lexgen check spec.lexgen").err
    })));
}
