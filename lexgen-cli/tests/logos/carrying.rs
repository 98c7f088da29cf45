//! What the spec takes from the file, and how it reads.

use std::process::Command;

use crate::{Imported, import, import_among, lexgen, text, token};

#[test]
fn the_enum_keeps_all_that_is_not_logos() {
    let source = r#"
/// Kinds.
#[derive(Clone, logos::Logos, Copy)]
#[logos(skip " ")]
#[repr(u16)]
pub(crate) enum Kind {
    Root = 7,
    /// A name.
    #[regex("[a-z]+")] // no digits
    #[allow(deprecated)]
    Name,
    #[token("let")] #[token("var")] Let = 20,
}"#;
    let imported = import(source, &[]);
    imported.has("/// Kinds.\n#[derive(Clone, Copy)]\n#[repr(u16)]\n#[lexer(");
    imported.has("enum Kind {\n    Root = 7,\n    /// A name.\n    #[allow(deprecated)]\n    Name,\n    Let = 20,\n}");
    imported.has("Name = r\"[a-z]+\"; // no digits");
}

#[test]
fn code_that_calls_the_lexer_stays_behind() {
    let rest = "
use std::collections::HashMap;
use std::path::Path;
const BASE: u32 = 16;
fn hex(lex: &mut Lexer<Token>) -> Option<u32> { digits(lex.slice()) }
fn digits(text: &str) -> Option<u32> { u32::from_str_radix(text, BASE).ok() }
fn parse(lex: &mut Lexer<Token>, _: &Path) -> HashMap<u8, u8> { todo!() }
impl From<Token> for tree::Token { fn from(_: Token) -> Self { todo!() } }
";
    let imported = import(&(token("", r#"#[regex("[0-9a-f]+", hex)] Hex(u32),"#) + rest), &[]);
    for part in ["fn hex(lex: &mut TokenAction)", "digits(lex.text())", "fn digits", "const BASE"] {
        imported.has(part);
    }
    for part in ["fn parse", "use ", "tree::"] {
        imported.lacks(part);
    }
    assert!(imported.summary.contains("lines of lexer.rs: 2-6, 10-12\n"), "{}", imported.summary);
}

/// Compiles a crate that has the generated code as its module `lexer`.
#[track_caller]
fn compiles_in(imported: &Imported, root: &str) {
    let dir = imported.dir.path();
    assert!(lexgen(dir, &["generate", "lexer.lexgen", "-o", "generated.rs"]).status.success());
    std::fs::write(dir.join("root.rs"), format!("mod lexer {{ include!(\"generated.rs\"); }} {root}")).unwrap();
    let flags = ["--edition=2021", "--crate-type=lib", "--emit=metadata", "root.rs"];
    let rustc = Command::new("rustc").args(flags).current_dir(dir).output().unwrap();
    assert!(rustc.status.success(), "{}\n{}", imported.spec, text(&rustc.stderr));
}

#[test]
fn callbacks_come_from_other_files_of_the_crate() {
    let variants =
        r#"#[token("a", crate::util::width)] A(Width), #[token("b", line)] B, #[token("c", text::read)] C(u8),"#;
    let lexer = token("", variants) + "use super::util::{Width, line};\nmod text;";
    let util = "
        use crate::lexer::Token;
        pub struct Pad(pub usize);
        #[derive(Debug)] pub struct Width(pub usize);
        fn doubled(pad: Pad) -> usize { pad.0 * super::FACTOR }
        pub fn width(lex: &mut logos::Lexer<Token>) -> Width { Width(doubled(Pad(lex.slice().len()))) }
        pub fn line<'s, T: logos::Logos<'s, Source = str>>(lex: &mut logos::Lexer<'s, T>) { lex.bump(1) }";
    let own = "enum Token { One } pub fn read(_: &mut logos::Lexer<super::Token>) -> u8 { Token::One as u8 }";
    let files = [("src/lexer.rs", &*lexer), ("src/lib.rs", ""), ("src/util.rs", util), ("src/lexer/text.rs", own)];
    let imported = import_among(&files, &[]);
    assert!(
        imported.summary.contains("lines of src/util.rs: 5-7\nit has its own `use` for Width\nnothing is left"),
        "{}",
        imported.summary
    );
    imported.has("enum TextToken");
    compiles_in(
        &imported,
        "const FACTOR: usize = 2; mod util { pub struct Pad(pub usize); #[derive(Debug)] pub struct Width(pub usize); }",
    );
}

#[test]
fn names_that_lexgen_generates_give_way() {
    let rest = "
#[derive(Debug, Default, Clone, PartialEq)]
struct TokenError;
enum TokenKind {}
impl Token { fn kind(&self) {} }
";
    let imported = import(&(token("#[logos(error = TokenError)]", r#"#[token("a", |_| false)] A,"#) + rest), &[]);
    imported.reports(8, "now `OwnTokenError`");
    imported.reports(10, "`TokenKind`, so this one needs another name");
    imported.reports(11, "`Token::kind`, so this one needs another name");
    compiles_in(&imported, "");
}

#[test]
fn the_arms_of_a_conditional_variant_lose_their_cfg() {
    let rest = r#"
impl std::fmt::Display for Token {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(match self { Token::A => "a", #[cfg(any())] Self::B => "b" })
    }
}"#;
    let imported = import(&(token("", r#"#[token("a")] A, #[cfg(any())] #[token("b")] B,"#) + rest), &[]);
    imported.reports(5, "the variants under `cfg(any())` are now always there");
    imported.has("#[cfg(any())]\nB = \"b\";");
    compiles_in(&imported, "");
}

#[test]
fn the_crates_promises_become_options() {
    let source = token("", r#"#[token("a")] A,"#);
    let root = "#![no_std]\n#![forbid(unsafe_code)]";
    import_among(&[("src/lexer.rs", &source), ("src/lib.rs", root), ("Cargo.toml", "")], &[]).has("no_std, safe)]");
}
