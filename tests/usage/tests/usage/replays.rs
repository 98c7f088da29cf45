//! An action that has to wait for a stream gives what it gives in the iterator.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

lexgen_macro::lexer! {
    #[derive(Debug, PartialEq)]
    #[lexer(stream, state = Cell<u32>)]
    enum Token;

    skip ' ';
    Word = r"[a-z]+";
    Numbered(u32) = '"' => |lex| {
        let id = lex.state().replace(lex.state().get() + 1);
        lex.eat_until("\"");
        id
    };
    Group(usize) = '(' => |lex| {
        let mut depth = 1;
        lex.eat_while(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth > 0
        });
        lex.bump(1);
        lex.text().len()
    };
    Byte(u8) = '#' => |lex| lex.eat_while(|c| c.is_ascii_digit()).parse::<u8>().unwrap();
    Open = '{' -> push Main;
    Dies = '}' => |lex| {
        lex.pop_mode()?;
        assert_ne!(lex.peek(), Some('!'));
    };
    Bang = '!';
    Question = r"[a-z]+\?" => |lex| _ = lex.peek();
}

/// The items, with `None` for each panic.
fn survive(items: &mut impl Iterator<Item = Result<Token, TokenError>>) -> Vec<Option<Result<Token, TokenError>>> {
    let next = || catch_unwind(AssertUnwindSafe(|| items.next())).map_or(Some(None), |item| item.map(Some));
    std::iter::from_fn(next).collect()
}

#[track_caller]
fn at_every_cut(text: &str, expected: &[Option<Token>]) {
    let whole = survive(&mut Token::lexer(text));
    assert!(
        whole
            .iter()
            .map(|item| item.as_ref().map(|item| item.as_ref().unwrap()))
            .eq(expected.iter().map(Option::as_ref))
    );
    for size in (1..=text.len()).filter(|size| *size < 20 || size % 97 == 0) {
        let (mut feed, mut items) = (TokenFeed::new(), Vec::new());
        for chunk in text.as_bytes().chunks(size) {
            feed.feed(chunk);
            items.extend(survive(&mut feed.tokens()));
        }
        feed.finish();
        items.extend(survive(&mut feed.tokens()));
        assert_eq!(items, whole, "in chunks of {size}");
    }
}

#[test]
fn a_change_through_a_cell_is_undone() {
    at_every_cut(r#""abc" "def""#, &[Some(Token::Numbered(0)), Some(Token::Numbered(1))]);
}

#[test]
fn a_test_that_remembers_sees_all_its_text() {
    at_every_cut("(a (b) c) x", &[Some(Token::Group(9)), Some(Token::Word)]);
    let long = format!("({0}({0}){0}) x", "a".repeat(700));
    at_every_cut(&long, &[Some(Token::Group(2104)), Some(Token::Word)]);
}

#[test]
fn a_caught_panic_leaves_nothing_behind() {
    at_every_cut(r#"#99999 "a" "b" "#, &[None, Some(Token::Numbered(0)), Some(Token::Numbered(1))]);
    at_every_cut(r#"{}! "abc""#, &[Some(Token::Open), None, Some(Token::Bang), Some(Token::Numbered(0))]);
}

#[test]
fn a_limit_below_the_text_of_a_waiting_action_ends_the_stream() {
    let mut feed = TokenFeed::new();
    feed.feed(b"abcdefghijklmnop?");
    assert_eq!(feed.tokens().count(), 0);
    let mut feed = feed.with_limit(4);
    feed.feed(b"x");
    assert_eq!(Vec::from_iter(feed.tokens()), [Err(TokenError::new(0..0, TokenCause::TooLong(4)))]);
}

#[test]
fn a_panic_while_an_action_is_undone_leaves_nothing_behind() {
    #[derive(Clone, Default)]
    struct Bomb(bool);

    impl Drop for Bomb {
        fn drop(&mut self) {
            assert!(!self.0);
        }
    }

    lexgen_macro::lexer! {
        #[lexer(stream, state = Bomb)]
        enum Armed;
        skip r"[a-z ]";
        Text = '"' => |lex| { lex.state_mut().0 = true; lex.eat_until("\""); };
        Run = '#' => |lex| _ = lex.eat_while(|c| c == 'a');
    }

    let mut feed = ArmedFeed::new();
    feed.feed(b"\"#a b c d e f g h ");
    assert!(catch_unwind(AssertUnwindSafe(|| feed.tokens().count())).is_err());
    let mut tokens = feed.tokens();
    assert!(matches!((tokens.next(), tokens.text()), (Some(Ok(Armed::Run)), "#a")));
}
