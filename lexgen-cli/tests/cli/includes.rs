//! Specs of several files.

use crate::Folder;

/// `specs/main.lexgen` includes `specs/parts/rules.lexgen`, which includes its neighbour.
fn folder(rules: &str, neighbour: impl AsRef<[u8]>) -> Folder {
    let folder = Folder::new();
    std::fs::create_dir_all(folder.path("specs/parts")).unwrap();
    folder.write("specs/main.lexgen", "pub enum Token;\nName = r\"[a-z]+\";\ninclude \"parts/rules.lexgen\";\n");
    folder.write("specs/parts/rules.lexgen", format!("include \"neighbour.lexgen\";\n{rules}\n"));
    folder.write("specs/parts/neighbour.lexgen", neighbour);
    folder
}

#[test]
fn every_command_sees_the_included_rules() {
    let rules = "Int(usize) = digit+ => |lex| twice(lex.text());";
    let helper = "fn twice(text: &str) -> usize {\n    2 * text.len() // as written\n}";
    let folder = folder(rules, format!("\u{feff}let digit = r\"[0-9]\";\n{helper}").replace('\n', "\r\n"));
    assert!(folder.pipe("a1", "lexgen run specs/main.lexgen --format json").out.contains(r#""kind":"Int""#));
    assert!(folder.ok("lexgen explain specs/main.lexgen --input 1").contains("Int(usize) = digit+"));
    let code = folder.ok("lexgen generate specs/main.lexgen");
    assert!(code.contains(helper) && code.contains("// Int(usize) = digit+"), "{code}");
}

#[test]
fn items_inherit_a_cfg() {
    let folder = folder("#[cfg(any())] mode * { fn broken() { missing() } }", "");
    folder.ok("lexgen generate specs/main.lexgen -o lib.rs");
    folder.ok("rustc --edition 2021 --crate-type lib --emit metadata lib.rs");
}

#[test]
#[cfg(unix)]
fn messages_name_the_right_file() {
    let check = |rules, neighbour: &[u8]| folder(rules, neighbour).run("lexgen check specs/main.lexgen").err;
    let messages = [
        check("If = \"if\";", b""),
        check("Int = digits;", b"let digit = r\"[9-0]\";"),
        check("", b"\n\nOpen = ('(';"),
        check("", b"\nWord = \"caf\xe9\";"),
        check("", b"include \"../main.lexgen\";"),
        check("include \"missing.lexgen\";\nInt = digit;", b""),
        check("include \"..\";", b""),
    ];
    insta::assert_snapshot!(messages.join("\n"));
}

#[test]
fn the_output_never_replaces_an_included_file() {
    let folder = folder("", "// Mine.");
    folder.run("lexgen generate specs/main.lexgen -o specs/parts/neighbour.lexgen").fails(2, "overwrite");
    assert_eq!(folder.read("specs/parts/neighbour.lexgen"), "// Mine.");
}

#[test]
fn files_that_multiply_are_refused() {
    let folder = Folder::new();
    for n in 0..30 {
        folder.write(&format!("{n}"), format!("#[cfg(a)] include \"{0}\"; #[cfg(b)] include \"{0}\";", n + 1));
    }
    folder.write("30", "enum Token;");
    folder.run("lexgen check 0").fails(2, "a spec can include 1000 files");
}
