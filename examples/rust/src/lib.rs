//! A lexer for Rust. It checks the shape of each token, and leaves the meaning of escapes, digits
//! and suffixes to the parser.

use unicode_ident::{is_xid_continue, is_xid_start};

lexgen_macro::lexer! {
    /// A token of Rust. A field is the token's whole text, with any quotes, prefix and suffix.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub enum Token<'s>;

    let word = r"[_\p{XID_Start}]\p{XID_Continue}*";

    skip r"\p{Pattern_White_Space}+";

    // Comments. Of two matches of one length the earlier rule wins, so documentation comes first.
    OuterDoc(&'s str) = r"///([^/\n].*)?";
    InnerDoc(&'s str) = r"//!.*";
    skip r"//.*";

    // Block comments nest, so the mode stack counts them while `more` gathers their text.
    more "/**" / !r"[*/]" -> push OuterDoc;
    more "/*!" -> push InnerDoc;
    more "/*" -> push Comment;

    mode OuterDoc { OuterDoc(&'s str) = "*/" -> pop; }
    mode InnerDoc { InnerDoc(&'s str) = "*/" -> pop; }
    mode Comment { skip "*/" -> pop; }
    mode Nested { more "*/" -> pop; }
    mode OuterDoc, InnerDoc, Comment, Nested {
        more "/*" -> push Nested;
        more r"[^*/]+|[*/]";
        error "unterminated block comment" = eof;
    }

    // Numbers. After a digit, `e` starts an exponent and never a suffix.
    let decimal = r"[0-9][0-9_]*";
    let based = r"0[bo]_*" decimal | r"0x_*[0-9a-fA-F][0-9a-fA-F_]*";
    let fraction = '.' decimal;
    let exponent_mark = r"[eE][+-]?_*";
    let suffix = word - r"[eE].*";

    Float(&'s str) = decimal (fraction suffix? | fraction? exponent_mark decimal word?);
    // Not in `1..2` or `1.max(2)`.
    Float(&'s str) = decimal '.' / !r"[._\p{XID_Start}]";
    Int(&'s str) = based suffix?;
    error "a float must be decimal" = based fraction word? | r"0[bo][0-9_]+[eE]\p{XID_Continue}*";
    error "a float must be decimal" = based '.' / !r"[._\p{XID_Start}]";
    error "a number needs a digit" = r"0[box]_*" word?;
    error "an exponent needs a digit" = decimal fraction? exponent_mark word?;
    Int(&'s str) = decimal suffix?;

    // Characters and lifetimes. `'a'` is longer than `'a`, which tells them apart.
    let character = r"[^'\\\n]" | r"\\(.|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]*\})";

    Char(&'s str) = '\'' character '\'' word?;
    Byte(&'s str) = "b'" character '\'' word?;
    Lifetime(&'s str) = '\'' "r#"? word;
    error "a character literal holds one character" = 'b'? '\'' word '\'' | "b'";

    // Strings. The rule that lacks the closing quote is the longest only where there is none.
    let open_string = '"' r#"([^"\\]|\\(?s:.))*"#;

    Str(&'s str) = open_string '"' word?;
    ByteStr(&'s str) = 'b' open_string '"' word?;
    CStr(&'s str) = 'c' open_string '"' word?;
    error "unterminated string" = r"[bc]?" open_string '\\'?;

    RawStr(&'s str) = 'r' '#'* '"' => |lex| raw_string(lex)?;
    RawByteStr(&'s str) = "br" '#'* '"' => |lex| raw_string(lex)?;
    RawCStr(&'s str) = "cr" '#'* '"' => |lex| raw_string(lex)?;
    error "a raw string needs a quote after its hashes" = r"[bc]?r#+";

    // The strict keywords. Weak ones, such as `union`, and reserved ones are identifiers here.
    As = "as";
    Async = "async";
    Await = "await";
    Break = "break";
    Const = "const";
    Continue = "continue";
    Crate = "crate";
    Dyn = "dyn";
    Else = "else";
    Enum = "enum";
    Extern = "extern";
    False = "false";
    Fn = "fn";
    For = "for";
    If = "if";
    Impl = "impl";
    In = "in";
    Let = "let";
    Loop = "loop";
    Match = "match";
    Mod = "mod";
    Move = "move";
    Mut = "mut";
    Pub = "pub";
    Ref = "ref";
    Return = "return";
    SelfType = "Self";
    SelfValue = "self";
    Static = "static";
    Struct = "struct";
    Super = "super";
    Trait = "trait";
    True = "true";
    Type = "type";
    Underscore = '_';
    Unsafe = "unsafe";
    Use = "use";
    Where = "where";
    While = "while";

    Ident(&'s str) = word;
    RawIdent(&'s str) = "r#" word;

    OpenParen = '(';
    CloseParen = ')';
    OpenBracket = '[';
    CloseBracket = ']';
    OpenBrace = '{';
    CloseBrace = '}';
    Semicolon = ';';
    Comma = ',';
    Colon = ':';
    ColonColon = "::";
    Question = '?';
    Pound = '#';
    At = '@';
    Dollar = '$';
    Tilde = '~';
    Dot = '.';
    DotDot = "..";
    DotDotDot = "...";
    DotDotEq = "..=";
    Arrow = "->";
    FatArrow = "=>";
    Plus = '+';
    PlusEq = "+=";
    Minus = '-';
    MinusEq = "-=";
    Star = '*';
    StarEq = "*=";
    Slash = '/';
    SlashEq = "/=";
    Percent = '%';
    PercentEq = "%=";
    Caret = '^';
    CaretEq = "^=";
    And = '&';
    AndAnd = "&&";
    AndEq = "&=";
    Or = '|';
    OrOr = "||";
    OrEq = "|=";
    Not = '!';
    NotEq = "!=";
    Eq = '=';
    EqEq = "==";
    Lt = '<';
    LtEq = "<=";
    Shl = "<<";
    ShlEq = "<<=";
    Gt = '>';
    GtEq = ">=";
    Shr = ">>";
    ShrEq = ">>=";
}

/// Reads the rest of a raw string. No regular pattern can ask for as many hashes as opened it.
fn raw_string<'s>(lex: &mut TokenAction<'s, '_>) -> Result<&'s str, TokenStop<'s>> {
    let hashes = lex.text().trim_matches(|c| c != '#');
    if !lex.eat_until(&format!("\"{hashes}")) {
        return lex.fail("unterminated raw string");
    }
    if hashes.len() > 255 {
        return lex.fail("a raw string has at most 255 hashes");
    }
    if lex.peek().is_some_and(|c| c == '_' || is_xid_start(c)) {
        lex.eat_while(is_xid_continue);
    }
    Ok(lex.text())
}

/// The tokens of a whole file, which may start with a byte-order mark and a shebang line.
pub fn tokenize(file: &str) -> TokenLexer<'_> {
    let from = |offset| Token::lexer(file).starting_at(offset, TokenMode::Main).expect("a character starts there");
    match file.strip_prefix('\u{feff}').unwrap_or(file).strip_prefix("#!") {
        // `#![` opens an attribute, even with spaces and comments before the bracket.
        Some(rest) if from(file.len() - rest.len()).next() != Some(Ok(Token::OpenBracket)) => {
            from(file.find('\n').unwrap_or(file.len()))
        }
        _ => from(0),
    }
}

/// What the comparison with `rustc_lexer` cannot see.
#[cfg(test)]
mod tests {
    use super::{Token::*, tokenize};

    #[test]
    fn keywords_and_operators_are_whole() {
        let tokens: Result<Vec<_>, _> = tokenize("fn fns r#fn _ >>= ..=&&&").collect();
        assert_eq!(tokens, Ok(vec![Fn, Ident("fns"), RawIdent("r#fn"), Underscore, ShrEq, DotDotEq, AndAnd, And]));
    }

    #[test]
    fn an_error_covers_its_whole_token() {
        for (code, message) in [
            ("/* a /* b */", "unterminated block comment"),
            ("b\"a\\\"", "unterminated string"),
            ("r##\"a\"#", "unterminated raw string"),
            ("'ab'", "a character literal holds one character"),
            ("1.5em", "an exponent needs a digit"),
        ] {
            let error = tokenize(code).next().unwrap().unwrap_err();
            assert_eq!((error.cause().to_string().as_str(), error.span()), (message, 0..code.len()));
        }
    }
}
