//! No text of the user's reaches a terminal with its controls or invisible characters.

use crate::Folder;

/// An override, an isolate, a mark, a joiner, a filler, a tag and a C1 control.
const HIDDEN: &str = "\u{202e}\u{2066}\u{61c}\u{200d}\u{3164}\u{e0041}\u{9b}";

fn folder() -> Folder {
    let (folder, h) = (Folder::new(), HIDDEN);
    folder.write(&format!("{h}.lexgen"), format!("enum T; error \"no {h}\" = \"{h}\"; A\u{3164} = r\"a{h}|b*\";"));
    folder.write("bad.lexgen", format!("enum T; /* {h} */ A = b;"));
    folder.write("includes.lexgen", format!("enum T; include \"{h}\";"));
    folder.write(&format!("{h}.txt"), [HIDDEN.as_bytes(), b"b\xff"].concat());
    folder.write(&format!("{h}.l"), format!("%%\n\"{h}\" {{ f(); /* {h} */ }}\n"));
    folder.write("bad.l", format!("%%\n{{a}}{h} ;\n"));
    folder.write(&format!("{h}.rs"), format!("#[derive(Logos)] enum T {{ #[regex(\"{h}(\")] A }}"));
    folder
}

#[test]
fn every_command_escapes_them() {
    let folder = folder();
    let lines = [
        "run @.lexgen @.txt",
        "run @.lexgen missing@",
        "check @.lexgen",
        "check bad.lexgen",
        "check includes.lexgen",
        "check missing@",
        "generate @.lexgen -o missing@ --check",
        "generate @.lexgen -o missing@/lexer.rs",
        "explain @.lexgen --input @",
        "explain @.lexgen --input @ --format json",
        "explain @.lexgen --input @ --format dot",
        "explain @.lexgen --input @ --format html",
        "explain @.lexgen --rule @",
        "explain --regex @ --construction thompson --input @",
        "explain --regex @( --construction thompson",
        "import @.l -o out",
        "import bad.l",
        "import @.rs -o out",
        "import @.rs --enum @",
        "unknown@",
    ];
    for line in lines {
        let outcome = folder.run(&format!("lexgen {}", line.replace('@', HIDDEN)));
        let printed = outcome.out + &outcome.err;
        assert!(!printed.contains(|c| HIDDEN.contains(c)) && printed.contains("202e"), "{line}: {printed:?}");
    }
}

#[test]
fn a_diagnostic_keeps_its_column_and_its_carets() {
    let folder = Folder::new();
    folder.write("spec.lexgen", "enum T; /*\u{202e}*/ A = b;");
    let excerpt = "spec.lexgen:1:19\n  |\n1 | enum T; /*\\u{202e}*/ A = b;\n  |                          ^\n";
    folder.run("lexgen check spec.lexgen").fails(2, excerpt);
    folder.run("lexgen check a\nb\x1b").fails(2, r"cannot read a\nb\u{1b}:");
}

#[test]
fn json_keeps_its_values() {
    let folder = folder();
    let json = |line: &str| -> serde_json::Value {
        serde_json::from_str(&folder.pipe(HIDDEN, &format!("lexgen {line} --format json")).out).unwrap()
    };
    let item = json(&format!("run {HIDDEN}.lexgen"));
    assert!(item["text"] == HIDDEN && item["message"] == format!("no {HIDDEN}"));
    folder.write("\u{202e}\u{e0041}", "enum T; A = 'a';");
    assert_eq!(json("explain \u{202e}\u{e0041}")["subject"], "\u{202e}\u{e0041}");
}
