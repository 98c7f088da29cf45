//! What becomes of actions, and of names.

use crate::import;

/// The rule that `x ACTION` gives, and whether it is marked as left to port.
fn translated(action: &str) -> (String, bool) {
    let prelude = "%{\n#define GIVE(t) \\\n  return t\n#define PASS(t) GIVE(t)\n%}\n%x A B\n%%\n<A,B>y return Y;";
    let lexer = import(format!("{prelude}\nx {action}\n"));
    let is_marked = lexer.spec.contains("TODO line 9");
    assert_eq!(is_marked, lexer.summary.contains("scan.l:9:"), "{}", lexer.summary);
    (lexer.statements()[3].to_owned(), is_marked)
}

#[test]
fn plain_actions_are_carried_over() {
    for (action, rule) in [
        ("", r#"skip "x";"#),
        ("{ /* } */ ; }", r#"skip "x";"#),
        ("break;", r#"skip "x";"#),
        ("continue;", r#"skip "x";"#),
        ("PASS(WHILE);", r#"While = "x";"#),
        ("do { do { BEGIN(A); } while (0); return T; } while (0);", r#"T = "x" -> goto A;"#),
        ("return LEFT_PAREN;", r#"LeftParen = "x";"#),
        ("{\n  return (yy::token::tIDENT); // it's a name\n}", r#"TIdent = "x";"#),
        ("%{ return '+'; %}", r#"Plus = "x";"#),
        (r"return '\n';", r#"Newline = "x";"#),
        ("return -1;", r#"CodeMinus1 = "x";"#),
        ("BEGIN A;", r#"skip "x" -> goto A;"#),
        ("{ BEGIN(0); yymore(); }", r#"more "x" -> goto Main;"#),
        ("{ yy_push_state(A, yyscanner); return T; }", r#"T = "x" -> push A;"#),
        ("yy_pop_state(yyscanner);", r#"skip "x" -> pop;"#),
        ("yy_pop_state(); yy_push_state(B);", r#"skip "x" -> goto B;"#),
        ("yy_push_state(A); yy_pop_state();", r#"skip "x";"#),
        ("yy_push_state(A); BEGIN(B); yy_pop_state(); BEGIN(B);", r#"skip "x" -> goto B;"#),
        (
            "yy_pop_state(); yy_push_state(A); yy_push_state(B);",
            r#"skip "x" => |lex| { lex.set_mode(TokenMode::A); lex.push_mode(TokenMode::B)?; };"#,
        ),
        ("return (unsigned char) yytext[0];", r#"LowerX = "x";"#),
        ("return Token::make_EndOfLine();", r#"EndOfLine = "x";"#),
        ("return yy::parser::make_IF(*yylloc);", r#"If = "x";"#),
        ("yylval.token = IF; return IF;", r#"If = "x";"#),
    ] {
        assert_eq!(translated(action), (rule.into(), false), "{action}");
    }
}

#[test]
fn other_actions_keep_their_rule_and_what_is_certain() {
    for (action, rule) in [
        ("lines++;", r#"skip "x";"#),
        (r#"puts("return T; }");"#, r#"skip "x";"#),
        ("{ n = atoi(yytext); BEGIN(A); return NUMBER; }", r#"Number = "x" -> goto A;"#),
        ("if (deep) BEGIN(A); else BEGIN(B);", r#"skip "x";"#),
        ("{\n#if OLD\n BEGIN(A);\n#endif\n}", r#"skip "x";"#),
        ("BEGIN(saved);", r#"skip "x";"#),
        ("if (wanted) return SPACE;", r#"Space = "x";"#),
        ("if (a) return ONE; else return TWO;", r#"X = "x";"#),
        ("{ int t = lookup(); return t; }", r#"X = "x";"#),
        ("return yy::parser::make_NUMBER(f(), loc);", r#"Number = "x";"#),
        ("return make_NUMBER(yytext, loc);", r#"Number = "x";"#),
        ("if (a) { BEGIN(A); return T; }", r#"T = "x" -> goto A;"#),
        ("if (a) return BAD_INPUT; BEGIN(A); return T;", r#"T = "x" -> goto A;"#),
        ("if (a) { BEGIN(A); return T; } else { BEGIN(B); return T; }", r#"T = "x";"#),
        ("yyless(0); if (a) BEGIN(A); else BEGIN(B);", r#"skip "x";"#),
        ("yyless(2); return T;", r#"T = "x";"#),
        ("yyless(n); return T;", r#"T = "x";"#),
        ("{ yylval->WORD = dup(yytext); return WORD; }", r#"Word = "x";"#),
        ("return yyleng;", r#"X = "x";"#),
        ("do { if (a) break; BEGIN(A); } while (0);", r#"skip "x";"#),
        ("do { BEGIN(A); } while (again());", r#"skip "x";"#),
        ("yymore(); return T;", r#"T = "x";"#),
        ("yyterminate();", r#"End = "x";"#),
    ] {
        assert_eq!(translated(action), (rule.into(), true), "{action}");
    }
}

#[test]
fn macros_of_the_file_are_followed_where_their_meaning_is_certain() {
    for (code, action, rule, is_whole) in [
        ("#define LEAVE() BEGIN(A)", "LEAVE(); return T;", r#"T = "x" -> goto A;"#, true),
        ("#define GO(m, t) do { \\\n BEGIN m; return t; } while (0)", "GO(A, (T));", r#"T = "x" -> goto A;"#, true),
        ("#define DONE return (T)", "DONE;", r#"T = "x";"#, true),
        ("#define yyterminate() return STOP", "yyterminate();", r#"Stop = "x";"#, true),
        ("#define T 258", "return T;", r#"T = "x";"#, true),
        ("#define TEXT(v, t) keep(v); return t", "TEXT(f(a, b), T);", r#"T = "x";"#, false),
        ("#define LAST(t) last = t; return last", "LAST(T);", r#"T = "x";"#, false),
        ("#define KEY(t) return KEY_ ## t", "KEY(IF);", r#"KeyIf = "x";"#, true),
        ("#define KEY(t) KEY_ ## t", "return KEY(IF);", r#"KeyIf = "x";"#, true),
        ("#define TOKEN(t) (yylval.token = t)", "return TOKEN(IF);", r#"If = "x";"#, true),
        ("#define NAME lookup(yytext)", "return NAME;", r#"Name = "x";"#, false),
        ("#define LATEST A", "BEGIN LATEST;", r#"skip "x" -> goto A;"#, true),
        ("#define LEAVE BEGIN(A)", "if (a) LEAVE;", r#"skip "x";"#, false),
        ("#if OLD\n#define LEAVE BEGIN(A)\n#else\n#define LEAVE\n#endif", "LEAVE;", r#"skip "x";"#, false),
        ("#define LOOP LOOP; LOOP; BEGIN(A)", "LOOP;", r#"skip "x" -> goto A;"#, false),
        ("static int pending;", "return pending;", r#"X = "x";"#, false),
        ("Kind pending; void set(Kind k) { pending = k; }", "return pending;", r#"X = "x";"#, false),
        ("#define NEW(t) if (modern) return t; return NAME", "NEW(KW_ERROR);", r#"KwError = "x";"#, false),
        ("#define CHECK if (full) return LEX_ERROR", "CHECK; keep();", r#"skip "x";"#, false),
        ("const int word = 1; void f(int word);", "return word;", r#"Word = "x";"#, true),
    ] {
        let lexer = import(format!("%{{\n{code}\n%}}\n%s A\n%%\nx {action}\n"));
        assert_eq!((lexer.statements()[1], !lexer.spec.contains("TODO")), (rule, is_whole), "{code}");
    }
}

#[test]
fn macros_that_double_each_other_are_not_followed_for_ever() {
    let macros: String = (0..60).map(|i| format!("#define M{} M{i} M{i}\n", i + 1)).collect();
    let lexer = import(format!("%{{\n#define M0 REJECT;\n{macros}%}}\n%%\nx M60\n"));
    lexer.reports(65, "`REJECT`, in `M60`");
}

#[test]
fn a_computed_token_is_named_after_its_definition_word_or_line() {
    let lexer = import("NAME [a-z]+\n%%\n{NAME} return f();\n\"%no-lines\" return f();\n[0-9] return f();\n");
    assert_eq!(lexer.lex("a%no-lines1"), "Name:0-1 NoLines:1-10 Line5:10-11");
}

#[test]
fn the_layout_keeps_blank_lines_and_drops_outer_braces() {
    let lexer = import("A a\nB b\n\nC c\n%%\n{A} {\n\tf();\n}\n{B} {\n\tif (x)\n\t\tg();\n}\n{C} { f(); } { g(); }\n");
    let expected = r#"let a = "a";
let b = "b";

let c = "c";

skip a; // TODO line 6: f();

// TODO line 9:
//   if (x)
//       g();
skip b;

skip c; // TODO line 13: { f(); } { g(); }
"#;
    assert!(lexer.spec.ends_with(expected), "{}", lexer.spec);
    lexer.reports(13, "action `{ f(); } { g(); }`");
}

#[test]
fn a_bar_shares_the_next_action() {
    let lexer = import("%x A\n%%\na |\n<A>b | /* too */\nc { BEGIN(A); return T; }\nd ;\n");
    assert_eq!(lexer.lex("ab"), "T:0-1 T:1-2");
}

#[test]
fn what_a_spec_cannot_say_is_named_with_its_line() {
    let lexer = import(
        "%{\n#define AGAIN REJECT\n%}\n%%\na {\n  if (x)\n    REJECT;\n}\nb unput('c');\nc yyless(n);\nd input();\n\
         e ECHO;\nf AGAIN;\ng { s.input = \"REJECT\"; /* unput */ }\n%%\nvoid f() { yyrestart(in); }\n",
    );
    let uses = [
        (2, "REJECT"),
        (7, "REJECT"),
        (9, "unput"),
        (10, "yyless"),
        (11, "input"),
        (12, "ECHO"),
        (13, "REJECT"),
        (16, "yyrestart"),
    ];
    for (line, word) in uses {
        lexer.reports(line, &format!(": `{word}`"));
    }
    assert!(!lexer.summary.contains("scan.l:14: `"), "{}", lexer.summary);
    lexer.reports(16, "C code, to line 16, is not copied");
}

#[test]
fn names_stay_distinct_and_clear_of_keywords() {
    let lexer = import(
        "type a\nskip b\nA-B c\na_b d\n_ e\n%x MAIN self\n%%\n{type}{skip} return '+';\n{A-B} return PLUS;\n\
         {a_b} return Plus;\n{_} return SELF;\nf return _1;\n<MAIN,self>g BEGIN(MAIN);\n",
    );
    let expected = [
        r#"let type_pattern = "a";"#,
        r#"let skip_pattern = "b";"#,
        r#"let a_b = "c";"#,
        r#"let a_b2 = "d";"#,
        r#"let pattern = "e";"#,
        "PlusChar = type_pattern skip_pattern;",
        "Plus = a_b;",
        "Plus2 = a_b2;",
        "SelfToken = pattern;",
        r#"Token1 = "f";"#,
        "mode Main2, SelfMode {",
        r#"skip "g" -> goto Main2;"#,
        "}",
    ];
    assert_eq!(lexer.statements(), expected);
    lexer.reports(10, "`Plus` is token `Plus2`");
}

#[test]
fn c_stays_in_comments() {
    let lexer = import(
        "/*! one\n/ two */\n/** three\r */\n%%\na {\n//! four\nf(\"\\\n*/\"); /* \rB = 'b'; \x1b */\n}\n  /*/ five */\nb ; /// six\n",
    );
    assert_eq!(lexer.statements(), [r#"skip "a";"#, r#"skip "b";"#]);
    for word in ["one", "two", "three", "four", "five", "six"] {
        assert!(lexer.spec.contains(word), "{word}:\n{}", lexer.spec);
    }
    assert!(!(lexer.spec + &lexer.summary).contains(['\r', '\x1b']));
}

#[test]
fn a_keyword_that_depends_on_a_condition_stays_the_keyword() {
    for (code, action) in [
        ("#define MODERN(t) if (modern) return t; return NAME;", "MODERN(CLASS)"),
        ("#define MODERN(t) do { if (!modern) return NAME; return t; } while (0)", "MODERN(CLASS);"),
        ("#define MODERN(t) if (modern) return t; else { BEGIN(A); return OLD; }", "MODERN(CLASS);"),
        ("#define MODERN(t) return modern ? t : NAME", "MODERN(CLASS);"),
        ("#define MODERN(t) (modern ? t : NAME)", "return MODERN(CLASS);"),
        ("#define MODERN(t) if (modern) return P::make_##t(loc); return name();", "MODERN(CLASS);"),
        ("#define MODERN(t) if (modern) return t; return NAME;\n#define KEY MODERN(CLASS)", "KEY"),
        ("", "if (modern) return CLASS; return NAME;"),
        ("", "if (!modern) return OLD_CLASS_NAME; else return CLASS;"),
    ] {
        let lexer = import(format!("%{{\n{code}\n%}}\n%s A\n%%\nclass {action}\n[a-z]+ return NAME;\n"));
        assert_eq!(lexer.statements()[1], r#"Class = "class";"#, "{code}");
        assert!(lexer.summary.contains("1 of 2 rules") && lexer.summary.contains(action), "{}", lexer.summary);
    }
}
