//! Specs and inputs as people save them.

use crate::{Folder, WORDS};

const JSON: &str = "lexgen run words.lexgen --format json";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn a_spec_gives_one_lexer_however_it_is_saved() {
    let folder = Folder::new();
    let spec = format!("{WORDS}/// Über\nLines = \"<𝒳\n>\";\nfn helper() {{\n}}\n");
    folder.write("words.lexgen", &spec);
    let expected = folder.ok("lexgen generate words.lexgen");
    let (marked, windows) = (format!("\u{feff}{spec}"), format!("\u{feff}{}", spec.replace('\n', "\r\n")));
    for saved in [
        utf16(&windows, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&spec, u16::to_le_bytes),
        windows.into_bytes(),
        marked.into_bytes(),
    ] {
        folder.write("words.lexgen", saved);
        assert!(folder.ok("lexgen generate words.lexgen") == expected);
    }
}

#[test]
fn a_spec_in_another_encoding_is_refused_with_its_line() {
    let folder = Folder::new();
    folder.write("latin1.lexgen", b"enum Token;\nWord = \"caf\xe9\";");
    folder.run("lexgen check latin1.lexgen").fails(2, "latin1.lexgen:2: invalid UTF-8 (byte 0xE9)");
    folder.write("cut.lexgen", b"\xff\xfe\n\0a");
    folder.run("lexgen check cut.lexgen").fails(2, "cut.lexgen:2: invalid UTF-16");
}

#[test]
fn utf16_input_is_lexed_as_its_text() {
    let (folder, text) = (Folder::new(), "é𝒳 let\r\n".repeat(3000));
    let expected = folder.pipe(&text, JSON);
    assert_eq!((expected.status, expected.out.lines().count()), (0, 6000));
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        assert!(folder.pipe(utf16(&format!("\u{feff}{text}"), unit), JSON) == expected);
    }
}

#[test]
fn a_mark_and_crlf_count_as_bytes_but_not_as_columns() {
    let lines = [
        r#"{"kind":"Word","start":3,"end":4,"line":1,"col":1,"text":"a"}"#,
        r#"{"kind":"Word","start":6,"end":7,"line":2,"col":1,"text":"b"}"#,
    ];
    assert_eq!(Vec::from_iter(Folder::new().pipe("\u{feff}a\r\nb", JSON).out.lines()), lines);
}

#[test]
fn latin1_input_needs_a_bytes_lexer() {
    let folder = Folder::new();
    folder.pipe(b"a\ncaf\xe9 b", JSON).fails(2, "<stdin>:2:4: invalid UTF-8 (byte 0xE9)");
    folder.write("words.lexgen", r#"#[lexer(bytes)] enum Token; Any = r"[\x00-\xff]+";"#);
    let outcome = folder.pipe(b"\xff\xfe\xe9", "lexgen run words.lexgen");
    assert!(outcome.status == 0 && outcome.out.ends_with("\"\\xff\\xfe\\xe9\"\n"), "{outcome:?}");
}

#[test]
fn latin1_in_a_comment_is_read_as_such() {
    let folder = Folder::new();
    let spec = "// § café\nenum Token; /* é /* ü */ é */\n/// Über\nA = \"//\"; // ©\nB = 'b' => |_| { /* ß */ };";
    let latin1 = |text: &str| text.chars().map(|c| u8::try_from(c).unwrap()).collect::<Vec<_>>();
    folder.write("words.lexgen", spec);
    let expected = folder.ok("lexgen generate words.lexgen");
    for line_end in ["\n", "\r\n", "\r"] {
        folder.write("words.lexgen", latin1(&spec.replace('\n', line_end)));
        assert!(folder.ok("lexgen generate words.lexgen") == expected);
    }
    for rule in ["C = \"// é\";", "C = ('é');", "Cé = 'c';", "C = §;"] {
        folder.write("words.lexgen", latin1(&format!("{spec}\n{rule}")));
        folder.run("lexgen check words.lexgen").fails(2, "words.lexgen:6: invalid UTF-8");
    }
}
