//! The token enum with a body, and what `TokenKind` takes from it.

use lexgen_macro::lexer;

#[test]
fn the_body_gives_the_order_and_the_numbers() {
    const FIRST: u16 = 7;
    lexer! {
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[repr(u16)]
        enum Syntax {
            /// No rule gives it.
            Root = FIRST,
            Name,
            Let = 2 << 8,
            Open = 0,
        }

        Open = '(';
        Let = "let";
        Name = r"[a-z]+";
    }
    assert_eq!(Vec::from_iter(Syntax::lexer("let(x").map(|token| token.unwrap() as u16)), [512, 0, 8]);
    let kinds = SyntaxKind::VARIANTS.iter().map(|&kind| (kind.name(), kind as u16, kind.literal()));
    let expected = [("Root", 7, None), ("Name", 8, None), ("Let", 512, Some("let")), ("Open", 0, Some("("))];
    assert_eq!(Vec::from_iter(kinds), expected);
    assert_eq!((size_of::<SyntaxKind>(), Syntax::Let.kind().to_string()), (2, "Let".to_owned()));
}

#[test]
fn every_interface_gives_numbered_kinds() {
    lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(batch, edit)]
        #[repr(i32)]
        enum Token<'s> { Word(&'s str) = 70_000, Int(u8) = -1, Plus }

        Plus = '+';
        Int = r"[0-9]+";
        Word = r"[a-z]+";
    }
    let tokens = Vec::from_iter(Token::lexer("a+1").map(Result::unwrap));
    assert_eq!(tokens, [Token::Word("a"), Token::Plus, Token::Int(1)]);
    let numbers = [70_000, 0, -1];
    assert_eq!(Vec::from_iter(tokens.iter().map(|token| token.kind() as i32)), numbers);
    let mut buffer = TokenBuffer::new();
    Token::scan("a+1", &mut buffer);
    assert_eq!(Vec::from_iter(buffer.iter().map(|(kind, _)| kind.unwrap() as i32)), numbers);
}

#[test]
fn a_bare_enum_is_the_token_enum_wherever_it_stands() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Sign { Minus }
        #[derive(Debug, PartialEq)]
        enum Token;

        Sign(Sign) = '-' => |_| Sign::Minus;
    }
    assert_eq!(Token::lexer("-").next(), Some(Ok(Token::Sign(Sign::Minus))));
}

#[test]
fn the_kind_takes_more_derives() {
    lexer! {
        #[derive(Default)]
        #[lexer(kind_derive(Default, ::core::hash::Hash))]
        enum Token { A, #[default] B }

        A = 'a';
    }
    assert_eq!((TokenKind::default(), Token::default().kind()), (TokenKind::B, TokenKind::B));
}

#[test]
fn only_a_kind_with_one_spelling_has_a_literal() {
    lexer! {
        enum Token;

        let dash = '-';
        Arrow = dash{2} r"[>]";
        Dot = '.' / !'.';
        Twice = "é";
        mode Str { Twice = "é"; Str = '"' -> pop; more 'x'; }
        Once = "ü";
        Once = r"ü" / 'x';
        Either = "and";
        Either = "&&";
        Select = nocase("select");
        Long = '#' => |lex| lex.bump(1);
        more '"' -> push Str;
        End = eof;
    }
    let literals = TokenKind::VARIANTS.iter().filter_map(|kind| Some((kind.name(), kind.literal()?)));
    assert_eq!(Vec::from_iter(literals), [("Arrow", "-->"), ("Dot", "."), ("Once", "ü")]);
}
