//! The rules of layout, checked without Python. `compare.py` checks against Python itself.

use example_python::Token;

/// Each token's kind, and each error's message in angle brackets.
fn kinds(source: &str) -> String {
    let name = |item: Result<Token, example_python::TokenError>| match item {
        Ok(token) => token.kind().to_string(),
        Err(error) => format!("<{}>", error.cause()),
    };
    Vec::from_iter(Token::lexer(source).map(name)).join(" ")
}

#[test]
fn one_line_can_close_several_blocks() {
    assert_eq!(
        kinds("a\n b\n  c\né\n"),
        "Name Newline Indent Name Newline Indent Name Newline Dedent Dedent Name Newline EndMarker"
    );
}

#[test]
fn the_end_of_the_input_closes_the_line_and_the_blocks() {
    assert_eq!(kinds("a\n b"), "Name Newline Indent Name Newline Dedent EndMarker");
    assert_eq!(kinds("a\n b\n# c"), "Name Newline Indent Name Newline Comment Nl Dedent EndMarker");
    assert_eq!(kinds(""), "EndMarker");
}

#[test]
fn blank_lines_brackets_and_continuations_have_no_indentation() {
    assert_eq!(kinds("a\n  \r\n   # b\nc\n"), "Name Newline Nl Comment Nl Name Newline EndMarker");
    assert_eq!(kinds("([\n  ]\n )\n"), "OpenParen OpenBracket Nl CloseBracket Nl CloseParen Newline EndMarker");
    assert_eq!(kinds("a \\\n  b\n"), "Name Name Newline EndMarker");
}

#[test]
fn a_tab_reaches_the_next_multiple_of_eight() {
    assert_eq!(kinds("a\n  \tb\n        c\n"), "Name Newline Indent Name Newline Name Newline Dedent EndMarker");
}

#[test]
fn literals_keep_their_text() {
    let tokens: Vec<_> = Token::lexer("0x_f 1_0.e-3 2J Rb'\\'' '''a''b\n''' 1if").map(Result::unwrap).take(7).collect();
    use Token::*;
    assert_eq!(
        tokens,
        [Int("0x_f"), Float("1_0.e-3"), Imaginary("2J"), Str("Rb'\\''"), Str("'''a''b\n'''"), Int("1"), If]
    );
}

#[test]
fn mistakes_are_named() {
    for (source, message) in [
        ("a\n  b\n c\n", "<this indentation matches no outer block>"),
        ("'a\nb\n", "<unterminated string> Newline Name"),
        ("'''a''\n", "<unterminated string>"),
        ("(a\n", "<a bracket is still open at the end of the input>"),
        ("a)\n", "<nothing is open for this to close>"),
        ("a \\\n", "<the input ends after a line continuation>"),
    ] {
        assert!(kinds(source).contains(message), "{source:?}: {}", kinds(source));
    }
}

#[test]
fn a_byte_order_mark_is_no_part_of_the_first_line() {
    for source in ["# comment\nx\n", "x = 1\n"] {
        let tokens = |source: &str| format!("{:?}", Vec::from_iter(Token::lexer(source)));
        assert_eq!(tokens(&format!("\u{feff}{source}")), tokens(source));
    }
}
