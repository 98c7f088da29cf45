//! What the spec takes from the file, and how it reads.

use std::process::Command;

use crate::{Imported, import, import_among, lexgen, text, token};

#[test]
fn the_enum_keeps_all_that_is_not_logos() {
    let source = r#"
/// Kinds.
#[derive(Clone, logos::Logos, Copy)]
// Only spaces.
#[logos(skip " ")]
#[logos(subpattern unused = "x")] // for now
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
    imported.has("let unused = \"x\"; // for now\n\n// Only spaces.\nskip \" \";");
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
        r#"#[token("a", crate::util::width)] A(Width), #[token("b", line)] B, #[token("c", text::Token::read)] C(u8),"#;
    let lexer = token("", variants) + "use super::util::{Width, line};\nmod text;";
    let util = "
        use crate::Token;
        pub struct Pad(pub usize);
        #[derive(Debug)] pub struct Width(pub usize);
        fn doubled(pad: Pad) -> usize { pad.0 * super::FACTOR }
        pub fn width(lex: &mut logos::Lexer<Token>) -> Width { Width(doubled(Pad(lex.slice().len()))) }
        pub fn line<'s, T: logos::Logos<'s, Source = str>>(lex: &mut logos::Lexer<'s, T>) { lex.bump(1) }";
    let own = "pub enum Token { One } impl Token { pub fn read(_: &mut logos::Lexer<super::Token>) -> u8 { 1 } }";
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

#[test]
fn the_lexers_type_is_known_by_any_name() {
    let variants = r#"#[token("a", by_glob)] A, #[token("b", by_alias)] B(usize), #[token("c", skip)] C,"#;
    let functions = "
        use super::*;
        use crate::types::Cursor;
        fn by_glob(lex: &mut Lexer<Token>) -> Filter<()> { lex.bump(lex.remainder().len()); Filter::Skip }
        fn by_alias<'s>(lex: &mut Cursor<'s>) -> usize { lex.slice().len() }";
    let imported = import(&format!("#[derive(Logos)] enum Token {{ {variants} }} {functions}"), &[]);
    imported.has("fn by_alias<'s>(lex: &mut TokenAction<'s, '_>)");
    compiles_in(&imported, "");
}

#[test]
fn the_state_is_changed_where_logos_allowed_it() {
    let callbacks = [
        "lex.extras.text += lex.slice()",
        "{ lex.extras.text += &lex.slice()[1..]; lex.extras.count += lex.slice().len(); }",
        "lex.extras.starts.push(lex.span().start + lex.extras.count)",
        "{ lex.extras.starts[lex.extras.count] = lex.span().end; }",
        "{ let state = &mut lex.extras; state.count = 0; }",
        "{ lex.extras.count += 1; // seen\n logos::Skip }",
        "{ std::mem::take(&mut lex.extras.text).is_empty() }",
        "match lex.extras.starts.pop() { Some(_) => lex.extras.text += lex.slice(), None => lex.extras.add(lex.slice()) }",
    ];
    let rule = |(index, callback)| format!("#[token(\"{index}\", |lex| {callback})] V{index},\n");
    let variants: String = callbacks.iter().enumerate().map(rule).collect();
    let state =
        "struct State { text: String, count: usize, starts: Vec<usize> } impl State { fn add(&mut self, _: &str) {} }";
    compiles_in(&import(&(token("#[logos(extras = State)]", &variants) + state), &[]), "");
}

#[test]
fn a_variant_may_be_named_as_a_statement_is() {
    let variants = ["skip", "more", "error", "mode", "include", "eof", "r#let", "Main", "Ok", "None"];
    let variants: String = variants.iter().map(|name| format!("#[token(\"{name}\")] {name},\n")).collect();
    let imported = import(&token("", &variants), &[]);
    assert_eq!(imported.lex("skipmoreerrormode"), "skip:0-4 more:4-8 error:8-13 mode:13-17");
    compiles_in(&imported, "");
}

#[test]
fn a_callback_of_the_parent_module_leaves_its_types_there() {
    let lexer = r#"use super::*; #[derive(Logos)] enum Token { #[token("a", width)] A(Width) }"#;
    let root = "struct Width(usize); fn width(lex: &mut Lexer<Token>) -> Width { Width(lex.slice().len()) }";
    let imported = import_among(&[("lexer.rs", lexer), ("lib.rs", root)], &[]);
    imported.has("A = \"a\" => width;");
    imported.lacks("struct Width");
    compiles_in(&imported, "struct Width(usize);");
}

#[test]
fn what_the_import_writes_does_not_collide_with_the_files_code() {
    let options = "#[logos(extras = usize, error(Fault, |lex| make_error(lex.span().start)))]";
    let variants = r#"
        #[token("a", |token| pick(token.slice()))] A,
        #[token("b", |error| Err(make_error(error.span().end)))] B(u8),
        #[token("c", |error| choose(error.slice()))] C(u8),
        #[token("d", |lex| 8/lex.extras)] D(usize),"#;
    let rest = "
        #[derive(Debug, Default, Clone, PartialEq)] struct Fault(usize);
        fn make_error(at: usize) -> Fault { Fault(at) }
        fn choose(_: &str) -> logos::FilterResult<u8, Fault> { logos::FilterResult::Skip }
        fn pick(_: &str) -> Token { Token::A }";
    compiles_in(&import(&(token(options, variants) + rest), &[]), "");
}

#[test]
fn a_script_with_a_bare_glob_is_imported() {
    let source = format!("#!/usr/bin/env run\nuse *;\n{}", token("", r#"#[token("a", |_| LIMIT)] A(u8),"#));
    import(&source, &[]).has("use crate::*;");
}

#[test]
fn no_callback_comes_from_outside_the_package() {
    let lexer = token("", r#"#[token("a", crate::next)] A,"#);
    let stray = "pub fn next(lex: &mut logos::Lexer<Token>) { lex.bump(1) }";
    let imported = import_among(&[("app/tests/lexer.rs", &lexer), ("app/Cargo.toml", ""), ("main.rs", stray)], &[]);
    imported.reports(5, "`crate::next` is in another file");
}
