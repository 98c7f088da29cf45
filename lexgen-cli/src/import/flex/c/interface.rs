//! The parts of flex's C interface that steer matching, and what stands for each in lexgen.

use super::tokens::Token;

pub fn advice(word: &str) -> Option<&'static str> {
    Some(match word {
        "REJECT" => "has no equivalent; narrow the pattern with `-` or `/ !`",
        "unput" | "yyunput" => {
            "has no equivalent; give text back with `lex.keep(n)`, or add a token with `lex.queue(t)`"
        }
        "yyless" => "is `lex.keep(n)` in an action",
        "input" | "yyinput" => "is `lex.peek()` and `lex.bump(1)` in an action",
        "ECHO" => "is not carried over; write `lex.text()` out in an action",
        "yymore" => "is left to port here; it is a `more` rule",
        "BEGIN" => "is left to port here; it is `lex.set_mode(m)` in an action",
        "yy_push_state" => "is left to port here; it is `lex.push_mode(m)?` in an action",
        "yy_pop_state" => "is left to port here; it is `lex.pop_mode()?` in an action",
        "yy_top_state" => "has no equivalent; keep the mode in the lexer's state",
        "YY_START" | "YYSTATE" => "is `lex.mode()` in an action",
        "yyterminate" => "is left to port here; give a token at which the caller stops",
        "yy_set_bol" | "YY_AT_BOL" => "has no equivalent; `^` depends on the text alone",
        "yypush_buffer_state"
        | "yypop_buffer_state"
        | "yy_switch_to_buffer"
        | "yyrestart"
        | "YY_NEW_FILE"
        | "YY_FLUSH_BUFFER"
        | "yy_flush_buffer" => "changes the input; make a lexer for each input",
        "YY_INPUT" => "supplies the input; pass the lexer a slice, or a reader with `#[lexer(stream)]`",
        "YY_USER_ACTION" | "YY_BREAK" => "runs with every action; for positions use `lex.span()` and `lex.line_col()`",
        "YY_USER_INIT" => "runs before the first token; set up the lexer's state instead",
        _ => return None,
    })
}

/// Whether a plain use of `word` in an action is carried over.
pub fn is_translated(word: &str) -> bool {
    ["BEGIN", "yy_push_state", "yy_pop_state", "yyless", "yymore", "yyterminate"].contains(&word)
}

/// Whether `name` is `yylval`, under whatever prefix the parser has.
pub fn is_semantic_value(name: &str) -> bool {
    name.ends_with("lval") || name == "yylval_param"
}

/// The words of flex's interface among `tokens`, each with its token.
pub fn words<'t>(tokens: &[Token<'t>]) -> impl Iterator<Item = (&'t str, Token<'t>)> {
    tokens.iter().enumerate().filter_map(|(i, token)| {
        let word = token.word().filter(|word| advice(word).is_some())?;
        let before = i.checked_sub(1).map(|i| tokens[i]);
        let is_after = |words: &[&str]| before.is_some_and(|before| words.iter().any(|word| before.is(word)));
        // `input` is also a common name for a variable or a field.
        let is_call = tokens.get(i + 1).is_some_and(|next| next.is("(")) && !is_after(&[".", "->"]);
        let is_use = (is_call || word != "input") && !is_after(&["undef", "ifdef", "ifndef"]);
        is_use.then_some((word, *token))
    })
}
