//! Messages for a token that does not belong where it stands.

use crate::diagnostic::Diagnostic;
use proc_macro2::TokenTree;
use syn::Token;
use syn::parse::ParseStream;

pub fn misplaced_dollar(span: proc_macro2::Span) -> Diagnostic {
    Diagnostic::error(span, "`$` can only end a rule")
        .help("move it to the end of the rule, or write `'$'` for the character")
}

/// Explains the next token.
pub fn unexpected(input: ParseStream) -> Diagnostic {
    let error = |message: &str, help: &str| Diagnostic::error(input.span(), message).help(help);
    if input.peek(Token![if]) {
        return error(
            "a guard stands right after a rule's pattern",
            "write `Name = pattern if |state| … -> pop => |lex| …;`",
        );
    }
    let Ok(TokenTree::Punct(punct)) = input.fork().parse() else {
        return error("expected `;` before this", "end the statement before it with `;`");
    };
    match punct.as_char() {
        '^' => error("`^` can only start a rule", "move it to the start of the rule, or write `'^'` for the character"),
        '$' => misplaced_dollar(input.span()),
        '/' => {
            error("trailing context can stand once, at the top of a rule", "write the rule as `Name = head / context;`")
        }
        '!' => error(
            "`!` can only follow `/`",
            "write `~p` for any text that `p` does not match, or `p / !q` to look ahead",
        ),
        ',' => error("expected `;`, found `,`", "end each rule with `;`"),
        '#' => error("expected `;` before this attribute", "end the statement before it with `;`"),
        other => error(
            &format!("unexpected `{other}`"),
            &format!("put literal text in quotes, as in `{other:?}`, and a regex in `r\"…\"`"),
        ),
    }
}
