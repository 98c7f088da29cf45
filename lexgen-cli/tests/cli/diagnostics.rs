//! What `lexgen check` says.

use crate::Folder;

/// Both outputs, for a spec written with one level of indentation too many.
fn check(spec: &str, status: i32) -> String {
    let folder = Folder::new();
    folder.write("spec.lexgen", spec.replace("\n        ", "\n").trim_start());
    let outcome = folder.run("lexgen check spec.lexgen --deny-warnings");
    assert_eq!(outcome.status, status, "{}", outcome.err);
    outcome.err + &outcome.out
}

#[test]
fn faults_in_patterns() {
    let spec = r#"
        pub enum Token;
        let digit = r"[0-9]";
        let nested = '(' nested ')';
        Int = digits+;
        Member = r"(?<=\.)\w+";
        Class = r"é[z-a]";
        Group = ~r"(?<name>a)";
        Anchor = r"a^b";
        Repeat = 'a'{3,1};
        Guard = 'a' / !r"b+";
        Twice = 'a' / 'b' / 'c';
        Bare = [a-z]+;
        Nested = nested;
    "#;
    insta::assert_snapshot!(check(spec, 2));
}

#[test]
fn faults_in_statements() {
    let spec = r#"
        #[lexer(byte)]
        pub enum Token;
        Name(&str) = r"[a-z]+";
        Int(i64) = r"[0-9]+";
        Int(u64) = r"0x[0-9]+";
        Plus = '+'
        Minus = '-';
        Quote = '"' -> push Strr;
        Late = 'l' => |lex| () -> pop;
        Action = 'a' => 1;
        error = '?';
        mode Str { Text = 't'; }
    "#;
    insta::assert_snapshot!(check(spec, 2));
}

#[test]
fn faults_in_an_enum_with_a_body() {
    let spec = r#"
        pub enum Token {
            Name(&str),
            Int(u8),
            Plus,
            Plus,
            #[cfg(unix)] Minus,
            Ratio { over: u8, over: u8 },
        }
        Nmae = r"[a-z]+";
        Star = '*';
        Int(u16) = r"[0-9]+";
        Pair(u8 u8) = ':';
    "#;
    insta::assert_snapshot!(check(spec, 2));
}

#[test]
fn faults_in_conditions_and_options() {
    let spec = r#"
        #[lexer(bom = drop)]
        #[lexer(kind_derive = Default)]
        #[lexer(state = &mut Table)]
        pub enum Token;
        A = 'a' if state.ready;
        B = 'b' -> pop if |state| state.ready;
        C = 'c' if |state| state.depth >;
        D = 'd' => |lex: &mut TokenAction| ();
        #[cfg(unix, windows)] E = 'e';
        #[cfg(unix)] F;
        #[cfg(unix)] let g = 'g';
    "#;
    insta::assert_snapshot!(check(spec, 2));
}

#[test]
fn a_rule_that_may_be_absent_hides_only_its_like() {
    check(
        "#[lexer(state = bool)] enum Token; #[cfg(a)] A = 'a'; B = 'a' if |s| *s; C = 'a'; D = eof if |s| *s; E = eof;",
        0,
    );
    assert!(
        check("#[lexer(state = bool)] enum Token; A = 'a' if |s| *s; B = 'a' if |s| *s;", 1)
            .contains("`B` can never win")
    );
    assert!(check("enum Token; A = 'a'; #[cfg(a)] B = 'a';", 1).contains("`B` can never win"));
}

#[test]
fn refusals_of_a_whole_spec() {
    let specs = [
        r#"enum Token; Int = "\d+";"#,
        r#"Plus = '+';"#,
        r#"#[lexer(stream)] enum Token; Size(usize) = 'r' => |lex| lex.source().len();"#,
        r#"#[lexer(max_states = 100)] enum Token; A = 'a'; Wide = r"[ab]*a[ab]{9}";"#,
    ];
    insta::assert_snapshot!(specs.map(|spec| check(spec, 2)).join("\n"));
}

const WARNED: &str = r#"
        pub enum Token;
        let unused = 'u';
        Name = r"[a-z]+";
        If = "if";
        Never = '0' & '1';
        Int = r"[0-9]*";
        Label = '@' / r" *:";
        mode Island { Any = r"(?s)."; }
"#;

#[test]
fn every_warning() {
    insta::assert_snapshot!(check(WARNED, 1));
}

#[test]
fn warnings_fail_only_when_denied_and_can_be_allowed() {
    let folder = Folder::new();
    folder.write("spec.lexgen", WARNED);
    folder.run("lexgen check spec.lexgen").fails(0, "warning[unreachable_rule]");
    let allowed = [
        ("let", "unused_pattern"),
        ("If", "unreachable_rule"),
        ("Never", "matches_nothing"),
        ("Int", "matches_empty"),
        ("mode", "unreachable_mode"),
    ];
    let each =
        allowed.iter().fold(WARNED.to_owned(), |spec, (at, name)| spec.replace(at, &format!("#[allow({name})] {at}")));
    check(&each, 0);
    check(&format!("#[allow({})] {WARNED}", allowed.map(|(_, name)| name).join(", ")), 0);
}

#[test]
fn the_spellings_of_other_tools_get_a_warning() {
    let spec = |pattern: &str| format!("enum Token; let any = r\"(?s).\"; A = {pattern}; B = any;");
    assert!(check(&spec("'<' any*? '>'"), 1).contains("optional, not lazy"));
    assert!(check(&spec("('a'-'z')+"), 1).contains("no range"));
    check(&spec("'<' (any*)? (any - 'z')"), 0);
}

#[test]
fn a_regex_from_another_dialect_gets_advice_that_works() {
    for (regex, advice, mended) in [
        (r"a\Z", r"`\z`", r"a\z"),
        (r"\h+", r"`[ \t]`", r"[ \t]+"),
        (r"\R", r"`(?:\r\n|[\r\n])`", r"(?:\r\n|[\r\n])"),
        (r"\X", r"`\P{M}\p{M}*`", r"\P{M}\p{M}*"),
        (r"\0", r"`\x00`", r"\x00"),
        (r"\e", r"`\x1B`", r"\x1B"),
        (r"[\b]", r"`\x08`", r"[\x08]"),
        (r"\uD83D\uDE00", r"`\u{1F600}`", r"\u{1F600}"),
        ("[^]", "`(?s:.)`", "(?s:.)"),
        ("ba{,3}", "`{0,3}`", "ba{0,3}"),
        ("(?>a+)", "`(?:…)`", "(?:a+)"),
        ("(?'n'a)", "`(?<name>…)`", "(?<n>a)"),
        ("(?#why)a", "after `(?x)`", "(?x) a # why"),
    ] {
        let spec = |regex| format!("enum Token; A = r\"{regex}\";");
        assert!(check(&spec(regex), 2).contains(advice), "{regex}");
        check(&spec(mended), 0);
    }
}

#[test]
fn slips_in_guards_includes_and_options() {
    assert!(check("enum Token; A = 'a' if |state| state.on;", 2).contains("`#[lexer(state = YourType)]`"));
    assert!(check("enum Token; include common;", 2).contains("in quotes"));
    assert!(check("#[lexer(long_errors = true)] enum Token;", 2).contains("takes no value"));
}

#[test]
fn an_unfinished_statement_hides_no_name_after_it() {
    let folder = Folder::new();
    let spec = r#"#[lexer(fast, state = u8)] enum Token;
Open = '(' -> push Inner
let digit = r"[0-9]"
mode Inner { Close = ')' if |depth| *depth > 0 -> pop; }
Start(usize) = '@' => |lex| lex.
Int = digit+ if after Close | Start;
fn helper()
Na
Name = 'a' -> push Other;
mode Other Modes { Last = 'z'; }
"#;
    folder.write("spec.lexgen", spec);
    insta::assert_snapshot!(folder.run("lexgen check spec.lexgen").err);
}
