//! Specs in the `lexer!` of a Rust file, and `--off`.

use crate::{Folder, WORDS};

const TWO: &str = r#"//! Neither this lexer! { enum Comment; } nor the one in the string is a call.
const TEXT: &str = "lexer! { enum Text; }";

mod words {
    lexgen_macro::lexer! { pub enum Token; Word = r"[a-z]+"; }
}

fn main() {
    use lexgen_macro::lexer as scanner;
    scanner!(enum Token; Letter = r"[a-z]";);
    ::lexgen_macro::lexer![enum Broken; Int = digit+;];
}
"#;

const GUARDED: &str = r#"#[lexer(state = bool)] enum Token;
skip ' ';
Await = "await" if |on| *on;
Await = "AWAIT";
#[cfg(feature = "goto")] Goto = "goto";
Name = r"[a-zA-Z]+";
"#;

fn kinds(output: &str) -> Vec<&str> {
    output.lines().skip(1).filter_map(|row| row.split_whitespace().nth(2)).collect()
}

#[test]
fn each_command_takes_a_rust_file() {
    let folder = Folder::new();
    folder.write("words.rs", format!("fn main() {{}} lexgen_macro::lexer! {{{WORDS}}}"));
    folder.write("input", "let x 12");
    for command in ["check {}", "run {} input", "explain {} --input let", "generate {}", "check {} --enum Token"] {
        let output = |file| folder.ok(&format!("lexgen {}", command.replace("{}", file))).replace(file, "FILE");
        assert_eq!(output("words.rs"), output("words.lexgen"), "{command}");
    }
}

#[test]
fn an_enum_is_chosen_by_its_name_path_or_line() {
    let folder = Folder::new();
    folder.write("two.rs", TWO);
    for (name, expected) in [("words::Token", &["Word"][..]), ("main::Token", &["Letter"; 2]), ("5", &["Word"])] {
        assert_eq!(kinds(&folder.pipe("ab", &format!("lexgen run two.rs --enum {name}")).out), expected);
    }
    folder.write("none.rs", "enum Plain { A }\nfn main() {}\n");
    folder.write("empty.rs", "fn main() {}\nlexer! {}\n");
    folder.write("template.rs", "macro_rules! make { ($word:literal) => { lexer! { enum T; A = $word; } } }");
    folder.ok("lexgen generate words.lexgen -o generated.rs");
    let refused = [
        "two.rs",
        "two.rs --enum Token",
        "two.rs --enum Text",
        "two.rs --enum Broken",
        "words.lexgen --enum Other",
        "none.rs",
        "empty.rs",
        "template.rs",
        "generated.rs",
    ];
    let messages = refused.map(|arguments| {
        let outcome = folder.run(&format!("lexgen check {arguments}"));
        assert_eq!(outcome.status, 2, "{arguments}");
        format!("$ lexgen check {arguments}\n{}", outcome.err)
    });
    insta::assert_snapshot!(messages.join("\n"));
}

#[test]
fn a_spec_file_may_still_end_in_rs() {
    let folder = Folder::new();
    folder.write("spec.rs", WORDS);
    folder.ok("lexgen check spec.rs");
}

#[test]
fn includes_start_at_the_package() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("src")).unwrap();
    folder.write("Cargo.toml", "");
    folder.write("src/lib.rs", r#"lexer! { include "words.lexgen"; }"#);
    folder.ok("lexgen check src/lib.rs --enum Token");
    let inside = folder.command("lexgen check lib.rs").current_dir(folder.path("src")).output().unwrap();
    assert!(inside.status.success());
    for input in ["src/lib.rs", "src/../src/lib.rs", "words.lexgen"] {
        let before = folder.read(input);
        folder.run(&format!("lexgen generate src/lib.rs -o {input}")).fails(2, "would overwrite its own input");
        assert_eq!(folder.read(input), before);
    }
}

#[test]
fn off_takes_guards_and_cfgs_to_be_false() {
    let folder = Folder::new();
    folder.write("spec.lexgen", GUARDED);
    let run = |options: &str| folder.pipe("await AWAIT goto", &format!("lexgen run spec.lexgen{options}"));
    assert_eq!(kinds(&run("").out), ["Await", "Await", "Goto"]);
    assert_eq!(kinds(&run(" --off Await").out), ["Name", "Await", "Goto"]);
    let both = run(" --off Await --off Goto");
    assert_eq!((kinds(&both.out), &*both.err), (vec!["Name", "Await", "Name"], ""));
    run(" --off Name").fails(0, "`--off Name` changes nothing");
    run(" --off Wait").fails(2, "no variant `Wait`\n  = help: these have a guard or `cfg`: Await, Goto");
    let trace = folder.ok("lexgen explain spec.lexgen --input await --off Await");
    assert!(trace.contains("Await.1 fits \"await\", but --off") && trace.contains("⇒ Name \"await\""), "{trace}");
    folder.run("lexgen explain --regex a --off Await").fails(2, "cannot be used with");
}
