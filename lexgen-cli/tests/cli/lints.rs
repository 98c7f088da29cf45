//! Generated files under `-D warnings`. Where clippy is installed, it is pedantic and holds them to `rust-version`.

use crate::Folder;

const LINTS: &str = "-D warnings -D clippy::pedantic -D clippy::incompatible_msrv";

const PLAIN: &str = "enum Token; A = 'a';";
const FIELDS: &str = r#"enum Token<'s>; skip r"\s+"; If = "if"; Name(&'s str) = r"\w+"; Int(i8) = r"-[0-9]+";"#;
const MODES: &str = r#"enum Token; skip "/*" until("*/"); Call = ^ r"[a-z]+" / r" *\("; Dot = '.' / !'.' $;
    more '"' -> push Str; mode Str { more r"[a-z]"; Str = '"' -> pop; error "open" = eof; }"#;
const ACTIONS: &str = r#"enum Token<'s>; Extra; Int(u8) = r"[0-9]+" => |lex| lex.text().len().try_into()?;
    Here(&'s [u8]) = '<' => |lex| { lex.bump(1); lex.queue(Token::Extra); lex.push_mode(TokenMode::Main)?; &[] };
    skip ' ' => |lex| lex.keep(1); Int(u8) = '?' => |lex| return lex.skip();"#;
const GROUPS: &str = r#"enum Token<'s>; Pair(&'s str, ::core::option::Option<u8>) = r"(?<k>\w+)(=(?<v>\d+))?";
    Split { a: &'s [u8], b: ::core::option::Option<&'s str> } = r"<(?<a>.*)-(?<b>\w.+)?>"; Unit = r"!(?<a>\w+)(?<b>\W)";
    Seen(bool) = r"%((?<a>x)|y|z)+" => |lex| lex.group("a").is_some();"#;

/// Every lexer goes in one module, beside types that shadow the prelude's.
fn library(folder: &Folder, no_std: bool) -> String {
    let mut lexers = vec![
        ("", PLAIN),
        ("safe, bytes, batch", PLAIN),
        ("batch, ignore_case", FIELDS),
        ("bytes, stream, edit, error = ::core::fmt::Error", FIELDS),
        ("safe, stream, edit, batch", MODES),
        ("bytes", MODES),
        ("batch", GROUPS),
        ("bytes, safe", GROUPS),
        ("state = u8, stream, edit", ACTIONS),
        ("bytes, error = ::core::num::TryFromIntError", ACTIONS),
    ];
    let mut code = String::from("//! Lexers.\n#![deny(rust_2018_idioms)]\n");
    if no_std {
        code += "#![no_std]\n";
        lexers.drain(..3);
    }
    for (index, (options, rules)) in lexers.into_iter().enumerate() {
        let (first, visibility) = (if no_std { "no_std, " } else { "" }, ["pub", "", "pub(crate)"][index % 3]);
        let spec = format!("#[derive(Debug, Clone)] #[lexer({first}{options})] {visibility} {rules}");
        folder.write("spec.lexgen", spec.replace("Token", &format!("Lexer{index}")));
        code += &folder.ok("lexgen generate spec.lexgen");
    }
    code + "pub struct Option; pub struct Result; pub struct Vec; pub struct String;"
}

#[test]
fn generated_code_is_clean_in_both_editions() {
    let folder = Folder::new();
    folder.write("clippy.toml", concat!("msrv = \"", env!("CARGO_PKG_RUST_VERSION"), "\""));
    let has_clippy = folder.command("clippy-driver --version").output().is_ok_and(|output| output.status.success());
    let compiler = if has_clippy { "clippy-driver" } else { "rustc" };
    for (no_std, edition) in [(false, 2021), (true, 2024)] {
        folder.write("lib.rs", library(&folder, no_std));
        folder.ok(&format!("{compiler} --edition {edition} --crate-type lib --emit metadata {LINTS} lib.rs"));
    }
    folder.write("spec.lexgen", format!("#[lexer(safe, batch, stream, edit)] {GROUPS}"));
    folder.ok("lexgen generate spec.lexgen --main -o main.rs");
    folder.ok(&format!("{compiler} --edition 2024 --emit metadata {LINTS} -F unsafe_code main.rs"));
}

#[test]
fn rustdoc_shows_the_methods_of_a_lexer() {
    let folder = Folder::new();
    folder.write("spec.lexgen", format!("pub {PLAIN}"));
    folder.ok("lexgen generate spec.lexgen -o lexer.rs");
    folder.ok("rustdoc --edition 2024 lexer.rs");
    let page = folder.read("doc/lexer/struct.TokenLexer.html");
    assert!(page.contains("line_col_at") && page.contains("enum.TokenMode.html"));
    assert!(!folder.read("doc/lexer/all.html").contains("Engine"));
}
