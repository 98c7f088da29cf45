//! Actions that read or cut the matched text: `yyless`, `return yytext[0]` and values.

use std::fs;
use std::process::Command;

use crate::{import, lexgen, text};

/// The spec's rules for some flex rules, and whether all are carried over.
fn translated(rules: &str) -> (String, bool) {
    let lexer = import(format!("%option prefix=\"sql\"\n%%\n{rules}\n"));
    let statements = lexer.statements().into_iter().take_while(|line| !line.starts_with("fn "));
    let statements: Vec<_> = statements.filter(|line| *line != "/").collect();
    (statements.join(" "), !lexer.spec.contains("TODO"))
}

#[test]
fn yyless_is_trailing_context_where_it_can_be() {
    for (rules, expected) in [
        (r#""--"[a-z] yyless(2);"#, r#"skip "--" / r"[a-z]";"#),
        (r#"[0-9]+".." yyless(yyleng - strlen(".."));"#, r#"skip r"[0-9]+" / "..";"#),
        ("abc yyless(sqlleng - 1);", r#"skip "ab" / "c";"#),
        ("a+ yyless(1);", r#"skip "a"+ => |lex| lex.keep(1);"#),
        ("a*b yyless(yyleng - 1);", r#"skip "a"* "b" => |lex| lex.keep(lex.text().len() - 1);"#),
        ("ab/c yyless(1);", r#"skip "ab" / "c" => |lex| lex.keep(1);"#),
    ] {
        assert_eq!(translated(rules), (expected.into(), true), "{rules}");
    }
}

#[test]
fn yyless_that_may_change_what_a_caret_sees_is_reported() {
    import("%%\n^a return A;\nb\\n yyless(1);\n").reports(3, "flex decides `^`");
    assert!(translated("^a return A;\nbc yyless(1);").1);
}

#[test]
fn a_returned_character_is_named_as_its_literal_is() {
    for (rules, expected, is_whole) in [
        (r#""+" return yytext[0];"#, r#"Plus = "+";"#, true),
        ("[-*] return *YYText();", r#"Star = "*"; Minus = "-";"#, true),
        ("\"*\" return TIMES;\n[-*] return sqltext[0];", r#"Times = "*"; Minus = "-";"#, true),
        ("\\++ return yytext[0];", r#"Plus = "+"+;"#, true),
        (
            "\"**\" return '^';\n. return yytext[0];",
            r#"Caret = "**"; Caret = "^"; Char(u8) = r"." => |lex| lex.text()[0];"#,
            true,
        ),
        ("[-*]+ return yytext[0];", r#"Char = r"[\-*]+";"#, false),
        ("a yymore();\n\"+\" return yytext[0];", r#"more "a"; Char = "+"; skip eof;"#, false),
    ] {
        assert_eq!(translated(rules), (expected.into(), is_whole), "{rules}");
    }
}

#[test]
fn the_usual_conversions_become_fields() {
    let (whole, inner) = ("(&'s [u8]) = p;", "(&'s [u8]) = p => |lex| &lex.text()[1..lex.text().len() - 1];");
    for (statements, expected) in [
        ("yylval.s = strdup(yytext);", whole),
        ("sqllval->s = new std::string(yytext, yyleng);", whole),
        ("strcpy(yylval.name, yytext);", whole),
        ("yylval->emplace<std::string>(yytext);", whole),
        ("yylval.s = strndup(yytext + 1, yyleng - 2);", inner),
        ("yytext[yyleng - 1] = '\\0'; yylval.s = strdup(&yytext[1]);", inner),
        ("yylval = atoi(yytext);", "(i32) = p => |lex| atoi(lex.text());"),
        ("sscanf(yytext, \"%d\", &yylval.n);", "(i32) = p => |lex| atoi(lex.text());"),
        ("yylval.n = strtoul(yytext + 2, (char **) NULL, 16);", "(u64) = p => |lex| strtoul(&lex.text()[2..], 16);"),
        ("yylval.x = atof(yytext);", "(f64) = p => |lex| strtod(lex.text());"),
        ("yylval.c = yytext[1];", "(u8) = p => |lex| lex.text()[1];"),
        ("yylval.on = true;", "(bool) = p => |_| true;"),
    ] {
        let expected = format!("T{}", expected.replace("= p", r#"= r"[0-9]{2,}""#));
        assert_eq!(translated(&format!("[0-9]{{2,}} {{ {statements} return T; }}")), (expected, true), "{statements}");
    }
    let constructed = "x { auto s = std::make_unique<std::string>(yytext); return P::make_T(std::move(s), loc); }";
    assert_eq!(translated(constructed), (r#"T(&'s [u8]) = "x";"#.into(), true));
}

#[test]
fn a_value_that_might_differ_is_left_to_port() {
    for statements in [
        "yylval.s = intern(yytext);",
        "yylval.s = strndup(yytext + 1, yyleng - 2);",
        "yylval.n = atoi(yytext) + 1;",
        "yylval.n = (char) atoi(yytext);",
        "yylval.n = strtol(yytext, &end, 10);",
        "yylval.x = atof(yytext);",
        "yylval.n += atoi(yytext);",
        "yylval.a = atoi(yytext); yylval.b = 1;",
        "yylval->emplace<BigNumber>(yytext);",
        "lower(yytext); yytext[0] = 'a'; yylval.s = strdup(yytext);",
        "if (a) yylval = 1;",
        "char c = atoi(yytext); yylval = c;",
    ] {
        let expected = r#"T = r"[0-9x]+";"#;
        assert_eq!(
            translated(&format!("[0-9x]+ {{ {statements} return T; }}")),
            (expected.into(), false),
            "{statements}"
        );
    }
    let mixed = import("%%\na { yylval.n = 1; return T; }\nb { yylval.s = strdup(yytext); return T; }\n");
    mixed.reports(3, "values of different types");
}

#[test]
fn translated_actions_compile_and_run() {
    let lexer = import(
        r#"%x A B C
%%
[0-9]+          { yylval = atoi(yytext); return INT; }
0x[0-9a-f]+L?   { yylval = strtol(yytext, NULL, 0); return INT; }
'.'             { yylval = yytext[1]; return INT; }
u[0-9]+         { yylval = strtoul(yytext + 1, NULL, 8); return OCTAL; }
s[0-9]+         { yylval = std::stoi(yytext + 1); return SMALL; }
[0-9]+\.[0-9ef]* { yylval = atof(yytext); return REAL; }
\"[^"]*\"       { yylval = strndup(yytext + 1, yyleng - 2); return TEXT; }
nil             return TEXT;
-+              { yylval = strdup(yytext); yyless(1); return DASHES; }
" "
"<"             { yy_push_state(A); yyless(0); }
<A>"<"          { yy_pop_state(); yy_push_state(B); yy_push_state(C); }
<C>">"          { yy_pop_state(); return IN_C; }
<B>">"          { yy_pop_state(); return IN_B; }
.               return yytext[0];
"#,
    );
    assert!(lexer.summary.contains("15 of 15 rules"), "{}", lexer.summary);
    let dir = lexer.dir.path();
    assert!(lexgen(dir, &["generate", "scan.lexgen", "-o", "lexer.rs"]).status.success());
    let main = r#"include!("lexer.rs");
        fn main() {
            let input = std::env::args().nth(1).unwrap();
            Token::lexer(input.as_bytes()).for_each(|token| print!("{:?} ", token.unwrap()));
        }"#;
    fs::write(dir.join("main.rs"), main).unwrap();
    let rustc = Command::new("rustc").args(["--edition", "2021", "main.rs"]).current_dir(dir).output().unwrap();
    assert!(rustc.status.success(), "{}", text(&rustc.stderr));
    let output = Command::new(dir.join("main")).arg(r#"12 0x1fL 'a' u178 s7 1.5e2f "a" nil -- <>>?"#).output().unwrap();
    let expected = "Int(12) Int(31) Int(97) Octal(15) Small(7) Real(150.0) Text(Some([97])) Text(None) \
                    Dashes([45, 45]) Dashes([45]) InC InB Char(63) ";
    assert_eq!(text(&output.stdout), expected);
}
