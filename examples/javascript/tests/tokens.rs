use example_javascript::{Token, TokenKind, TokenKind::*};

fn kinds(source: &str) -> Vec<TokenKind> {
    Token::lexer(source).map(|token| token.expect(source).kind()).collect()
}

#[test]
fn a_slash_divides_after_an_operand() {
    for operand in ["a", "a.if", "a?.return", "a /* b */", "1", "'a'", "`${a}`", "f(a)", "a[0]", "a++", "this", "/a/"] {
        assert!(kinds(&format!("{operand} /b/ c")).ends_with(&[Slash, Name, Slash, Name]), "{operand}");
    }
    assert!(kinds("a.if(b) /c/ d").ends_with(&[Slash, Name]));
    assert!(kinds("if ((a) /b/ c").ends_with(&[Slash, Name]));
}

#[test]
fn a_slash_starts_a_regex_elsewhere() {
    for before in ["", "a =", "return", "f(", "{}", "`${", "if (f(a))", "while (`${(a)}`) // b\n"] {
        let source = format!("{before} /=[/]\\//gu");
        assert_eq!(Token::lexer(&source).flatten().last(), Some(Token::Regex("/=[/]\\//gu")), "{before}");
    }
}

#[test]
fn templates_nest() {
    let expected = [TemplateHead, OpenBrace, Name, Colon, Template, CloseBrace, TemplateMiddle, Name, TemplateTail];
    assert_eq!(kinds("`$${ {a: `}$`} }\\${${b}$`"), expected);
}

#[test]
fn numbers_end_where_the_standard_says() {
    assert_eq!(kinds("a?.5:1_0n"), [Name, Question, Number, Colon, BigInt]);
    assert_eq!(
        kinds("1..a 017.b 08.5e-1 0xfe+1"),
        [Number, Dot, Name, Number, Dot, Name, Number, Number, Plus, Number]
    );
}

#[test]
fn an_error_covers_its_fault() {
    for (source, cause, text) in [
        ("a §§§ b", "stray text", "§§§"),
        ("3in x", "invalid number", "3in"),
        (r"'\\x \x41 \u{110000} b'", "invalid escape", r"\u{110000}"),
        (r"'\é\u12'", "invalid escape", r"\u12"),
        ("'a\nb", "unterminated string", "'a"),
        ("a = /[/\nb", "unterminated regular expression", "/[/"),
        ("a /* b *", "unterminated comment", "/* b *"),
        ("`${a} b", "unterminated template", "} b"),
        ("`${a", "unterminated template", ""),
    ] {
        let errors = Token::lexer(source).filter_map(Result::err);
        let errors = Vec::from_iter(errors.map(|error| (error.cause().to_string(), &source[error.span()])));
        assert_eq!(errors, [(cause.to_owned(), text)]);
    }
}
