//! The `lexer!` macro of lexgen, a lex/flex-style lexer generator.

mod spans;

use lexgen_core::internal::expand;
use proc_macro::TokenStream;

/// Generates a lexer from the spec between the braces. The code depends on no crate.
///
/// ```
/// lexgen_macro::lexer! {
///     #[derive(Debug, PartialEq)]
///     pub enum Token<'s>;
///
///     skip r"\s+";
///     Let = "let";
///     Name(&'s str) = r"[a-z]+";
///     Int(i64) = r"[0-9]+";
///     Equals = '=';
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("let x = 42").collect();
/// assert_eq!(tokens, Ok(vec![Token::Let, Token::Name("x"), Token::Equals, Token::Int(42)]));
/// ```
///
/// The repository's `docs/language.md` describes the spec, and `docs/api.md` the generated code.
#[proc_macro]
pub fn lexer(spec: TokenStream) -> TokenStream {
    let lex = |text: &str| text.parse::<TokenStream>().expect("the runtime's files are valid Rust");
    if !spans::need_mending() {
        return expand(spec.into(), &|text| lex(text).into()).into();
    }
    let lexer = expand(spec.clone().into(), &|text| spans::at_call_site(lex(text)).into());
    spans::as_written(lexer.into(), spec)
}
