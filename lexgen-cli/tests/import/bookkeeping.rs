//! C that many rules run alike is reported once, unless it has a say in the tokens.

use crate::{Imported, import};

/// Five rules that run `statement`, in which `@` stands for a word that differs from rule to rule.
fn with(code: &str, statement: &str) -> Imported {
    let endings =
        [("ONE", "return ONE;"), ("TWO", "return TWO;"), ("SIX", "BEGIN(A); return SIX;"), ("TEN", "return TEN;")];
    let rules = endings.map(|(word, ending)| format!("{word} {{ {} {ending} }}\n", statement.replace('@', word)));
    let last = "x if (nesting > 0 && column > 1) BEGIN(0);";
    import(format!("%option nodefault\n%{{\n{code}\n%}}\n%s A\n%%\n{}{last}\n", rules.concat()))
}

#[test]
fn bookkeeping_is_reported_once() {
    for (code, statement, name) in [
        ("#define SEEN seen++", "SEEN;", "SEEN"),
        ("#define SEEN seen++;", "SEEN", "SEEN"),
        ("#define STEP() do { column += yyleng; if (a) b(); } while (0)", "STEP();", "STEP"),
        ("#define MARK yylval.at = here(yylineno)", "MARK;", "MARK"),
        ("#define WALK for (p = yytext; *p; p++) if (*p == '\\n') line++;", "WALK", "WALK"),
        ("#define TALLY(t) tally[t]++", "TALLY(@);", "TALLY"),
        ("#define SHOW(s) fprintf(stderr, \"%s %s\", s, yytext)", "SHOW(\"@\");", "SHOW"),
        ("#ifdef LOUD\n#define NOTE notes++\n#else\n#define NOTE\n#endif", "NOTE;", "NOTE"),
        ("void count(void) { if (!yyleng) return; column += yyleng; ECHO; }", "count();", "count"),
        ("", "FROM_A_HEADER;", "FROM_A_HEADER"),
        ("", "LEXTRACE(\"@\");", "LEXTRACE"),
        ("", "line_number++;", "line_number"),
        ("", "driver.loc.columns(yyleng);", "loc"),
    ] {
        let lexer = with(code, statement);
        assert!(
            lexer.summary.contains("4 of 5 rules carried over in full, 4 of them but"),
            "{code}\n{}",
            lexer.summary
        );
        assert!(lexer.summary.contains(&format!("bookkeeping `{name}` is left out of 4 rules")), "{}", lexer.summary);
        assert_eq!((lexer.summary.matches(name).count(), lexer.spec.matches("TODO").count()), (1, 2), "{code}");
        assert_eq!(lexer.lex("ONESIX"), "One:0-3 Six:3-6");
    }
}

#[test]
fn what_may_matter_to_a_token_is_no_bookkeeping() {
    for (code, statement) in [
        ("#define CHECK if (old) return NAME", "CHECK;"),
        ("#define CHECK if (old) break", "CHECK;"),
        ("#define CHECK if (old) goto out", "CHECK;"),
        ("#define UPDATE_LOC if (old) yyless(1)", "UPDATE_LOC;"),
        ("#define DRAIN drain()\nvoid drain(void) { while (input()); }", "DRAIN;"),
        ("#if A\n#define HOOK\n#else\n#define HOOK REJECT\n#endif", "HOOK;"),
        ("#define TRIM yytext[--yyleng] = 0", "TRIM;"),
        ("#define SAVE yylval.name = intern(yytext)", "SAVE;"),
        ("#define SAVE strcat(buffer, yytext)", "SAVE;"),
        ("#define SAVE word += yytext", "SAVE;"),
        ("#define SAVE(s) append(buffer, s)", "SAVE(\"@\");"),
        ("#define OLD yyerror(\"no longer allowed\")", "OLD;"),
        ("#define OPEN nesting++", "OPEN;"),
        ("#define SET(v) flag = v", "SET(FLAG_@);"),
        ("", "at_line_start = 0;"),
        ("", "add_line(yytext);"),
        ("", "yylineno = atoi(yytext);"),
        ("", "remember(yytext);"),
    ] {
        let lexer = with(code, statement);
        assert!(lexer.summary.contains("0 of 5 rules"), "{code} {statement}\n{}", lexer.summary);
    }
}

#[test]
fn a_macro_or_function_that_returns_the_token_may_do_the_bookkeeping() {
    for (code, action, done) in [
        ("#define GIVE(t) { last = t; return t; }", "GIVE(@)", 3),
        ("static int give(int t) { last = t; return t; }", "return give(@);", 3),
        ("static int give(int t) { if (old) return NAME; return t; }", "return give(@);", 0),
        ("static int give(int t) { if (old) t = NAME; return t; }", "return give(@);", 0),
        ("", "return give(@);", 0),
    ] {
        let rules = ["ONE", "TWO", "SIX"].map(|word| format!("{word} {}\n", action.replace('@', word)));
        let lexer = import(format!("%{{\n{code}\n%}}\n%%\n{}", rules.concat()));
        assert!(lexer.summary.contains(&format!("{done} of 3 rules")), "{code}\n{}", lexer.summary);
        assert_eq!(lexer.lex("TWO"), "Two:0-3");
    }
}
