//! A parser that gives text back, or that both peeks and steers; and errors with spans of their own.

use crate::items;

lexgen_macro::lexer! {
    #[derive(Clone, Debug, PartialEq)]
    #[lexer(state = u32, stream)]
    enum Token<'s>;

    skip ' ';
    Shift = ">>";
    Greater = '>';
    Name(&'s str) = r"[a-z]+";
    Open = '{' -> push Main;
    Close = '}' -> pop;
    skip '^' -> pop;
    Two = '2' => |lex| {
        *lex.state_mut() += 1;
        lex.queue_at(Token::Greater, 0..1);
        lex.queue(Token::Shift);
    };
    Quote = '`' -> push Template;
    Text = r#""[^"]*""# => |lex| {
        if let Some(at) = lex.text().find('\\') {
            let at = lex.span().start + at;
            return lex.fail_at(at..at + 2, "unknown escape");
        }
    };
    End = eof;

    mode Template {
        Hole = '{' -> push Main;
        Quote = '`' -> pop;
        Raw(&'s str) = otherwise;
    }
}

#[test]
fn keep_splits_a_token_under_a_stack_of_modes() {
    let mut lex = Token::lexer("`{a>>}b`");
    assert_eq!(lex.nth(3), Some(Ok(Token::Shift)));
    lex.keep(1);
    assert_eq!(lex.span(), 3..4);
    assert_eq!(items!(lex), ["Greater >", "Close }", "Raw(\"b\") b", "Quote `", "End "]);
    lex.keep(0);
    assert_eq!(lex.next(), None);
}

#[test]
fn unpeek_undoes_every_change_of_mode() {
    let mut lex = Token::lexer("`{{ ^^{a}b`").lookahead();
    lex.nth(2);
    assert_eq!(lex.peek(), Some(&Ok(Token::Hole)));
    lex.unpeek();
    assert_eq!((lex.span(), lex.mode()), (2..3, TokenMode::Main));
    let depth = std::iter::from_fn(|| lex.pop_mode().then(|| lex.mode()));
    assert_eq!(Vec::from_iter(depth), [TokenMode::Main, TokenMode::Template, TokenMode::Main]);
}

#[test]
fn unpeek_drops_what_was_queued_and_returns_what_was_taken() {
    let mut lex = Token::lexer("a2b").lookahead();
    lex.next();
    assert_eq!(lex.peek(), Some(&Ok(Token::Two)));
    lex.bump(1);
    assert_eq!((lex.text(), *lex.state()), ("a2", 1));
    assert_eq!(items!(lex), ["Name(\"b\") b", "End "]);

    let mut lex = Token::lexer("a2b").lookahead();
    lex.nth(1);
    assert_eq!(lex.peek_span(), 0..1);
    assert_eq!(items!(lex.into_lexer()), ["Greater a", "Shift ", "Name(\"b\") b", "End "]);
}

#[test]
fn a_parser_steers_past_a_peek() {
    let mut lex = Token::lexer("a b").lookahead();
    lex.next();
    assert_eq!(lex.peek(), Some(&Ok(Token::Name("b"))));
    lex.set_mode(TokenMode::Template);
    assert_eq!(lex.next(), Some(Ok(Token::Raw(" b"))));
    assert_eq!(lex.peek(), None);
    lex.keep(1);
    lex.set_mode(TokenMode::Main);
    assert_eq!(items!(lex), ["Name(\"b\") b", "End "]);
}

#[test]
fn fail_at_gives_the_error_its_own_span() {
    let text = r#"a "b\qc" d"#;
    let mut lex = Token::lexer(text);
    let error = lex.nth(1).unwrap().unwrap_err();
    assert_eq!((error.span(), lex.span(), error.cause().to_string()), (4..6, 2..8, "unknown escape".into()));
    assert_eq!(lex.next(), Some(Ok(Token::Name("d"))));

    let (mut feed, mut spans) = (TokenFeed::new(), Vec::new());
    for byte in format!("{}{text} ", "a ".repeat(50)).bytes() {
        feed.feed(&[byte]);
        spans.extend(feed.tokens().filter_map(|item| Some(item.err()?.span())));
    }
    assert_eq!(spans, Vec::from_iter(Some(104..106)));
}
