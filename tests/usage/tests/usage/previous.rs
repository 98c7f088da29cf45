//! `if after`, `trivia` and `otherwise`, in each way of lexing.

use crate::items;

lexgen_macro::lexer! {
    #[derive(Clone, Debug, PartialEq)]
    #[lexer(trivia(Comment), state = bool, batch, stream, edit)]
    enum Go;

    skip ' ';
    Semi = '\n' if after Name | Close | Int;
    Semi = eof if after Name | Close | Int;
    skip '\n';
    Comment = r"#[^\n]*";
    Name = r"[a-z]+" if after Dot;
    Loud = "if" if !after Name if |loud| *loud;
    If = "if";
    Else = "else";
    Name = r"[a-z]+";
    Int(u8) = r"[0-9]+";
    Regex = r"/[^/\n]+/" if !after Name | Close | Int;
    Slash = '/';
    Dot = '.';
    Close = ')';
    Bang = '!' => |lex| lex.queue(Go::Close);
    Flip = '~' => |lex| *lex.state_mut() = true;
}

fn kinds(text: &str) -> Vec<String> {
    Go::lexer(text).map(|item| item.map_or("?", |token| token.kind().name()).to_owned()).collect()
}

#[test]
fn a_rule_is_there_only_after_its_kinds() {
    assert_eq!(kinds("/a/ b /c/ d"), ["Regex", "Name", "Slash", "Name", "Slash", "Name", "Semi"]);
    assert_eq!(kinds("a.if\nif\n.else"), ["Name", "Dot", "Name", "Semi", "If", "Dot", "Name", "Semi"]);
    assert_eq!(kinds("~if a if"), ["Flip", "Loud", "Name", "If"]);
}

#[test]
fn skips_errors_and_trivia_leave_the_previous_token() {
    assert_eq!(kinds("a ? #b\n\n"), ["Name", "?", "Comment", "Semi"]);
    assert_eq!(kinds("999\n1\n"), ["?", "Int", "Semi"]);
    assert_eq!([GoKind::Comment.is_trivia(), GoKind::Name.is_trivia()], [true, false]);
}

#[test]
fn a_queued_token_counts() {
    assert_eq!(kinds("!/a/"), ["Bang", "Close", "Slash", "Name", "Slash"]);
}

#[test]
fn starting_at_forgets_the_previous_token_and_keep_takes_one_back() {
    let mut lex = Go::lexer("a /b/");
    lex.next();
    assert_eq!(items!(lex.clone().starting_at(1, GoMode::Main).unwrap()), ["Regex /b/"]);
    let mut lex = Go::lexer(".if/");
    lex.nth(1);
    lex.keep(0);
    assert_eq!(items!(lex), ["Name if", "Slash /"]);
    let mut lex = Go::lexer("/a/");
    lex.next();
    lex.keep(1);
    assert_eq!((lex.text(), lex.next()), ("/", Some(Ok(Go::Name))));
}

lexgen_macro::lexer! {
    #[derive(Clone, Debug, PartialEq)]
    #[lexer(batch, stream, edit, long_errors)]
    enum Page<'s>;

    Open = "{{" -> push Code;
    skip "{#" until("#}");
    Text(&'s str) = otherwise;

    mode Code {
        skip ' ';
        Name = r"[a-z]+";
        Close = "}}" -> pop;
        error "stray text" = otherwise;
    }
}

#[test]
fn otherwise_takes_all_up_to_the_next_match() {
    let found = items!(Page::lexer("é {x {{a §§§ b}}{# c #}{ {# d"));
    let stray = "Rule(\"stray text\") §§§";
    assert_eq!(
        found,
        ["Text(\"é {x \") é {x ", "Open {{", "Name a", stray, "Name b", "Close }}", "Text(\"{ {# d\") { {# d"]
    );
}

#[test]
fn otherwise_takes_linear_time_where_attempts_fail() {
    let text = "{# ".repeat(200_000);
    assert_eq!(Vec::from_iter(Page::lexer(&text)), [Ok(Page::Text(&text))]);
    let (mut feed, text) = (PageFeed::new(), "a {".repeat(200_000));
    for byte in text.bytes() {
        feed.feed(&[byte]);
        assert!(feed.tokens().next().is_none());
    }
    feed.feed(b"{");
    assert_eq!(feed.tokens().next(), Some(Ok(Page::Text(&text[..text.len() - 1]))));
}

mod older {
    fn after(_: &()) -> bool {
        false
    }

    lexgen_macro::lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(state = ())]
        pub enum Token;

        Never = 'a' if after;
        Else = otherwise;
        let otherwise = "a";
    }
}

#[test]
fn the_new_words_are_not_reserved() {
    assert_eq!(items!(older::Token::lexer("ab")), ["Else a", "Unexpected('b') b"]);
}
