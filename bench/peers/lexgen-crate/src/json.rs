#[rustfmt::skip]
#[derive(Clone, Copy)]
pub enum Token {
    True, False, Null, Number, String, LeftBrace, RightBrace, LeftBracket, RightBracket, Colon,
    Comma,
}

lexgen_crate::lexer! {
    pub Lexer -> Token;

    let hex = ['0'-'9' 'a'-'f' 'A'-'F'];
    let escape = '\\' (['"' '\\' '/' 'b' 'f' 'n' 'r' 't'] | 'u' $hex $hex $hex $hex);

    [' ' '\t' '\r' '\n']+,

    "true" = Token::True,
    "false" = Token::False,
    "null" = Token::Null,

    '-'? ('0' | ['1'-'9'] ['0'-'9']*) ('.' ['0'-'9']+)? (['e' 'E'] ['+' '-']? ['0'-'9']+)? = Token::Number,
    '"' ((_ # ['"' '\\' '\x00'-'\x1f']) | $escape)* '"' = Token::String,

    '{' = Token::LeftBrace,
    '}' = Token::RightBrace,
    '[' = Token::LeftBracket,
    ']' = Token::RightBracket,
    ':' = Token::Colon,
    ',' = Token::Comma,
}
