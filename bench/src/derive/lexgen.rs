//! A grammar through `lexer!`.

use crate::grammar::Grammar;

pub fn lexer(grammar: &Grammar, option: Option<&str>) -> String {
    let Grammar { spec, lifetime, .. } = grammar;
    let option = option.map(|option| format!("#[lexer({option})]\n")).unwrap_or_default();
    let custom = grammar.error.as_ref().map(|error| {
        format!(
            "fn custom(error: Error) -> {error} {{
                if let TokenCause::Custom(error) = error.into_cause() {{ error }} else {{ Default::default() }}
            }}\n"
        )
    });
    format!(
        "lexgen_macro::lexer! {{\n{option}{spec}}}
        type AnyToken<'s> = Token{lifetime};
        type Lexer<'s> = TokenLexer<'s>;\n{}{}",
        custom.unwrap_or_default(),
        include_str!("../../programs/glue/lexgen.rs"),
    )
}
