//! Fields, and the errors of making them.

use crate::items;
use std::num::ParseIntError;
use std::str::FromStr;

/// Its `FromStr` error is not even `Display`.
#[derive(Debug, PartialEq)]
struct Vowel;

impl FromStr for Vowel {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        "aeiou".contains(text).then_some(Vowel).ok_or(())
    }
}

#[test]
fn a_field_is_the_text_or_comes_from_from_str() {
    lexgen_macro::lexer! {
        #[derive(Debug)]
        enum Token<'src>;

        skip ' ';
        Byte(u8) = r"[0-9]+";
        Letter(Vowel) = r"[a-z]";
        Text(&'src str) = r"\p{Greek}+";
        Bytes(&'src [u8]) = 'é';
        Owned(String) = r"[A-Z]+";
    }

    assert_eq!(
        items!(Token::lexer("255 256 a b αβ é AB")),
        [
            "Byte(255) 255",
            r#"Invalid("invalid Byte: number too large to fit in target type") 256"#,
            "Letter(Vowel) a",
            r#"Invalid("invalid Letter") b"#,
            r#"Text("αβ") αβ"#,
            "Bytes([195, 169]) é",
            r#"Owned("AB") AB"#,
        ]
    );
}

#[test]
fn a_bytes_lexer_checks_utf8_before_it_makes_text() {
    lexgen_macro::lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(bytes)]
        enum Token<'s>;

        Int(i32) = r"[0-9]+";
        Text(&'s str) = r"<[^>]*>";
        Raw(&'s [u8]) = r"\[[^\]]*\]";
    }

    let mut lex = Token::lexer(b"12<\xc3\xa9>[\xff]<\xff>\xfe");
    let tokens = Vec::from_iter(lex.by_ref().take(3));
    assert_eq!(tokens, [Ok(Token::Int(12)), Ok(Token::Text("<é>")), Ok(Token::Raw(b"[\xff]"))]);
    assert!(lex.next().unwrap().unwrap_err().to_string().starts_with("invalid Text: invalid utf-8"));
    assert_eq!(lex.next().unwrap().unwrap_err().into_cause(), TokenCause::UnexpectedByte(0xfe));
}

#[test]
fn errors_become_the_specs_type_where_they_can() {
    #[derive(Debug, PartialEq)]
    enum Fault {
        Int,
        Banned,
    }

    impl From<ParseIntError> for Fault {
        fn from(_: ParseIntError) -> Self {
            Fault::Int
        }
    }

    lexgen_macro::lexer! {
        #[derive(Debug)]
        #[lexer(error = Fault)]
        enum Token;

        skip ' ';
        Byte(u8) = r"[0-9]+";
        Byte(u8) = r"#[0-9a-f]+" => |lex| u8::from_str_radix(&lex.text()[1..], 16)?;
        Letter(Vowel) = r"[a-z]";
        skip '!' => |lex| return lex.fail(Fault::Banned);
    }

    assert_eq!(
        items!(Token::lexer("256 #ff #100 ! b")),
        ["Custom(Int) 256", "Byte(255) #ff", "Custom(Int) #100", "Custom(Banned) !", r#"Invalid("invalid Letter") b"#]
    );
}

#[test]
fn an_error_converts_to_a_boxed_error() {
    lexgen_macro::lexer! {
        enum Token;
        Int(u8) = r"[0-9]+" => |lex| lex.text().parse()?;
    }

    let first = |input| -> Result<TokenKind, Box<dyn std::error::Error + Send + Sync>> {
        Ok(Token::lexer(input).next().ok_or("empty")??.kind())
    };
    assert_eq!(first("1").unwrap(), TokenKind::Int);
    assert_eq!(first("300").unwrap_err().to_string(), "number too large to fit in target type at offset 0");
    assert_eq!(first("\t").unwrap_err().to_string(), r"unexpected character '\t' at offset 0");
}

#[test]
fn a_batch_scan_makes_no_fields_and_replaces_the_last() {
    lexgen_macro::lexer! {
        #[lexer(batch)]
        enum Token;

        Byte(u8) = r"[0-9]+";
        Word(u8) = r"[a-z]+" => |_| unreachable!();
    }

    let mut tokens = TokenBuffer::new();
    Token::scan("1a2b3c", &mut tokens);
    assert_eq!(Token::try_scan("256a?", &mut tokens), Ok(()));
    let expected = [(Some(TokenKind::Byte), 0..3), (Some(TokenKind::Word), 3..4), (None, 4..5)];
    assert_eq!(Vec::from_iter(tokens.iter()), expected);
    assert_eq!((tokens.len(), tokens.get(2), tokens.get(3)), (3, Some((None, 4..5)), None));
}
