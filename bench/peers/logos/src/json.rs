use logos::Logos;

#[rustfmt::skip]
#[derive(Logos, Debug, Clone, Copy, PartialEq)]
#[logos(subpattern hex = r"[0-9a-fA-F]")]
#[logos(subpattern escape = r#"\\(["\\/bfnrt]|u(?&hex)(?&hex)(?&hex)(?&hex))"#)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token {
    #[token("true")] True,
    #[token("false")] False,
    #[token("null")] Null,

    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1f]|(?&escape))*""#)]
    String,

    #[token("{")] LeftBrace,
    #[token("}")] RightBrace,
    #[token("[")] LeftBracket,
    #[token("]")] RightBracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
}
