//! Where the queue, `more`, `keep`, `eof` and the end of the items meet, each as the manual has it.

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::items;

/// Defines a lexer in which a line break in a comment counts as one, as in Go.
macro_rules! comments {
    ($name:ident $($action:tt)*) => {
        lexgen_macro::lexer! {
            #[derive(Debug, PartialEq)]
            #[lexer(batch, stream)]
            enum $name;

            skip r" +" $($action)*;
            Word = r"[a-z]+";
            Newline = '\n';
            more '\\' => |lex| lex.queue($name::Newline);
            more "/*" -> push Comment;
            mode Comment {
                more '\n' => |lex| lex.queue($name::Newline);
                more r".";
                skip "*/" -> pop $($action)*;
            }
        }
    };
}
comments!(Plain);
comments!(Acting => |_| ());

#[test]
fn queued_tokens_follow_the_skip_that_drops_the_kept_text() {
    for (text, skip_end) in [("a /* \n */ b", 9), ("a /* \n */b", 9)] {
        assert_eq!(items!(Plain::lexer(text)), ["Word a", "Newline ", "Word b"]);
        assert_eq!(items!(Acting::lexer(text)), ["Word a", "Newline ", "Word b"]);
        assert_eq!(Plain::lexer(text).spanned().nth(1), Some(Ok((skip_end, Plain::Newline, skip_end))));

        let mut tokens = PlainBuffer::new();
        Plain::scan(text, &mut tokens);
        assert_eq!(tokens.get(1), Some((Some(PlainKind::Newline), skip_end..skip_end)));
    }
}

#[test]
fn queued_tokens_wait_past_a_skip_that_does_nothing_else() {
    assert_eq!(items!(Plain::lexer("a \\   b")), ["Word a", "Word b", "Newline "]);
    assert_eq!(items!(Acting::lexer("a \\   b")), ["Word a", "Newline ", "Word b"]);
}

#[test]
fn a_stream_gives_queued_tokens_as_soon_as_the_skip_is_decided() {
    let mut feed = PlainFeed::new();
    feed.feed(b"/* \n\n ");
    assert_eq!(Vec::from_iter(feed.tokens()), []);
    feed.feed(b"*/b");
    assert_eq!(Vec::from_iter(feed.tokens()), [Ok(Plain::Newline), Ok(Plain::Newline)]);
}

#[test]
fn queued_tokens_follow_the_item_that_takes_the_kept_text() {
    assert_eq!(items!(Plain::lexer("\\a")), ["Word \\a", "Newline "]);
    assert_eq!(items!(Plain::lexer("\\?")), ["Unexpected('?') \\?", "Newline "]);
    assert_eq!(items!(Plain::lexer("/*\n")), ["Unfinished /*\n", "Newline "]);
}

#[test]
fn queued_tokens_wait_behind_empty_text() {
    lexgen_macro::lexer! {
        #[derive(Debug)]
        enum Token;

        Mark;
        more r"[a-z]" -> goto Inner => |lex| { lex.queue(Token::Mark); lex.keep(0) };
        more eof => |lex| lex.queue(Token::Mark);
        mode Inner { Word = r"[a-z]+" -> goto Main; }
    }

    assert_eq!(items!(Token::lexer("ab")), ["Word ab", "Mark ", "Mark "]);
}

#[test]
fn eof_matches_again_after_it_has_given_text_back() {
    lexgen_macro::lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(batch, stream)]
        enum Token;

        skip ' ';
        Word = r"[a-z]+";
        Eof = eof;
        more r#"["(]"# -> goto Str;
        mode Str {
            more r#"[^"]+"#;
            Str = '"' -> goto Main;
            // Blame the opener alone, and lex the rest again.
            error "never closed" = eof -> goto Main => |lex| lex.keep(1);
        }
    }

    use TokenKind::{Eof, Word};
    let cases: [(&str, &[_]); 3] = [
        ("a \"b c", &[Some(Word), None, Some(Word), Some(Word), Some(Eof)]),
        ("((b", &[None, None, Some(Word), Some(Eof)]),
        // Here `keep` has nothing to give back, and `goto` alone does not lead to another `eof` rule.
        ("a \"", &[Some(Word), None]),
    ];
    let kind = |item: Result<Token, TokenError>| item.ok().map(|token| token.kind());
    for (text, kinds) in cases {
        assert_eq!(Vec::from_iter(Token::lexer(text).map(kind)), kinds, "{text}");
        assert_eq!(Vec::from_iter(TokenReader::new(text.as_bytes()).map(kind)), kinds, "{text}");
        let mut tokens = TokenBuffer::new();
        Token::scan(text, &mut tokens);
        assert_eq!(Vec::from_iter(tokens.iter().map(|item| item.0)), kinds, "{text}");
    }
}

#[test]
fn eof_does_not_match_again_if_its_action_retakes_the_text() {
    lexgen_macro::lexer! {
        #[derive(Debug)]
        enum Token;

        more 'a';
        Eof = eof => |lex| { lex.keep(0); lex.bump(2) };
    }

    assert_eq!(items!(Token::lexer("aa")), ["Eof aa"]);
}

#[test]
fn reading_a_long_text_again_is_no_circle() {
    lexgen_macro::lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(state = usize)]
        enum Token;

        // First measure the field. Then read it again, a character at a time.
        more r"[a-z]+" => |lex| *lex.state_mut() = lex.text().len();
        skip ';' -> goto Again => |lex| lex.keep(0);
        skip eof -> goto Again => |lex| lex.keep(0);
        mode Again {
            more r"[a-z]" => |lex| *lex.state_mut() -= 1;
            Field = ';' -> goto Main;
            Field = eof;
        }
    }

    for (len, end) in [(900, ";"), (1100, ";"), (5000, ";"), (1100, "")] {
        let text = "a".repeat(len) + end;
        let mut lex = Token::lexer(&text);
        assert_eq!(Vec::from_iter(&mut lex), [Ok(Token::Field)], "a field of {len} letters");
        assert_eq!(lex.into_state(), 0);
    }
}

#[test]
fn stalls_that_move_on_are_no_circle() {
    lexgen_macro::lexer! {
        #[derive(Debug, PartialEq)]
        enum Token;

        more r"[a-z]+" => |_| ();
        skip ';' -> goto Look => |lex| lex.keep(0);
        mode Look {
            // Each letter is looked at, given back, and then taken.
            more r"[a-z]" -> goto Take => |lex| lex.keep(lex.text().len() - 1);
            Field = ';';
        }
        mode Take { more r"[a-z]" -> goto Look; }
    }

    assert_eq!(Vec::from_iter(Token::lexer(&("a".repeat(3000) + ";"))), [Ok(Token::Field)]);
}

#[test]
fn a_circle_is_broken_at_the_thousandth_stall_that_counts() {
    lexgen_macro::lexer! {
        #[derive(Debug)]
        #[lexer(state = usize)]
        enum Token;

        more 'a';
        skip '!' => |lex| { *lex.state_mut() += 1; lex.keep(0) };
        skip '(' -> push Inner;
        mode Inner {
            skip eof -> pop => |lex| { *lex.state_mut() += 1; lex.push_mode(TokenMode::Inner)? };
        }
    }

    // At the end of the input, the first round leaves a later span, and so does not count.
    for (text, item, rounds) in [("!", "Stuck !", 1000), ("(", "Stuck ", 1001)] {
        let mut lex = Token::lexer(text);
        assert_eq!(items!(lex), [item]);
        assert_eq!(lex.into_state(), rounds);
    }
    assert_eq!(items!(Token::lexer("a!")), ["Stuck a", "Stuck !"]);
}

#[test]
fn only_starting_at_brings_a_lexer_back_after_none() {
    lexgen_macro::lexer! {
        #[derive(Debug, PartialEq)]
        enum Token;

        Open = '(' -> push Inner;
        Eof = eof;
        mode Inner { Word = r"[a-z]+"; }
    }

    let mut lex = Token::lexer("(a");
    assert_eq!(items!(lex), ["Open (", "Word a"]);
    assert!(lex.pop_mode());
    assert_eq!((lex.clone().lookahead().peek(), lex.clone().spanned().next()), (None, None));
    assert_eq!(lex.next(), None);
    assert!(lex.push_mode(TokenMode::Inner) && lex.pop_mode());
    lex.set_mode(TokenMode::Main);
    lex.bump(1);
    assert_eq!(lex.next(), None);
    assert_eq!(items!(lex.starting_at(2, TokenMode::Main).unwrap()), ["Eof "]);

    // Before `None`, a parser's pop does lead to another `eof` rule.
    let mut lex = Token::lexer("");
    assert_eq!(lex.next(), Some(Ok(Token::Eof)));
    assert!(lex.push_mode(TokenMode::Inner) && lex.pop_mode());
    assert_eq!(items!(lex), ["Eof "]);
}

#[test]
fn after_a_panic_the_lexer_stands_where_the_action_left_it() {
    lexgen_macro::lexer! {
        #[derive(Debug)]
        #[lexer(state = u8)]
        enum Token;

        Mark;
        skip "<<" / r"[a-z]" -> goto Inner => |lex| { lex.bump(2); give_up(lex) };
        skip ">>" -> goto Inner => |lex| { lex.keep(1); give_up(lex) };
        mode Inner { Word = r"[>a-z]+"; }

        fn give_up(lex: &mut TokenAction<'_, '_>) {
            *lex.state_mut() += 1;
            lex.queue(Token::Mark);
            panic!("given up");
        }
    }

    for (text, rest, word) in [("<<abc", "c", "Word c"), (">>abc", ">abc", "Word >abc")] {
        let mut lex = Token::lexer(text);
        assert!(catch_unwind(AssertUnwindSafe(|| lex.next())).is_err());
        assert_eq!((lex.rest(), *lex.state()), (rest, 1));
        assert_eq!(items!(lex), ["Mark ", word]);
    }
}

macro_rules! ensure {
    ($test:expr) => {
        if !$test {
            return Err("too long".into());
        }
    };
}

#[test]
fn a_batch_with_a_state_sees_a_failure_inside_a_macro() {
    lexgen_macro::lexer! {
        #[lexer(batch, state = u8)]
        enum Token;

        skip ' ';
        A = r"a+" => |lex| ensure!(lex.text().len() < 3);
    }

    let mut tokens = TokenBuffer::new();
    Token::scan("aaa aa", &mut tokens);
    assert!(Token::lexer("aaa").next().unwrap().is_err());
    assert_eq!(Vec::from_iter(&tokens), [(None, 0..3), (Some(TokenKind::A), 4..6)]);
}

#[test]
fn an_error_leads_to_the_source_of_the_custom_error() {
    use std::{error::Error, fmt, num::ParseIntError};

    #[derive(Debug)]
    struct Fault(ParseIntError);

    impl fmt::Display for Fault {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("not a byte")
        }
    }

    impl Error for Fault {
        fn source(&self) -> Option<&(dyn Error + 'static)> {
            Some(&self.0)
        }
    }

    impl From<ParseIntError> for Fault {
        fn from(error: ParseIntError) -> Self {
            Fault(error)
        }
    }

    lexgen_macro::lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(error = Fault)]
        enum Token;

        Byte(u8) = r"[0-9]+";
    }

    let error = Token::lexer("300").next().unwrap().unwrap_err();
    assert!(error.to_string().contains("not a byte"));
    assert!(error.source().is_some_and(|source| source.is::<ParseIntError>()));
    assert!(Token::lexer("?").next().unwrap().unwrap_err().source().is_none());
}

#[test]
fn a_custom_error_that_is_only_display_has_no_source() {
    lexgen_macro::lexer! {
        #[derive(Debug)]
        #[lexer(error = String)]
        enum Token;

        A = 'a' => |lex| return lex.fail("refused");
    }

    let error = Token::lexer("a").next().unwrap().unwrap_err();
    assert!(std::error::Error::source(&error).is_none());
}

#[test]
fn scan_with_runs_a_macro_on_the_state_that_it_is_given() {
    lexgen_macro::lexer! {
        #[lexer(batch, state = usize)]
        enum Token;

        A = r"a+" => |lex| ensure!(lex.text().len() <= *lex.state());
    }

    let mut tokens = TokenBuffer::new();
    for (most, kind) in [(2, None), (3, Some(TokenKind::A))] {
        assert_eq!(Token::scan_with("aaa", most, &mut tokens), most);
        assert_eq!(tokens.get(0), Some((kind, 0..3)));
    }
}

#[test]
fn without_a_default_state_only_scan_with_sees_a_failure_inside_a_macro() {
    struct Most(usize);

    lexgen_macro::lexer! {
        #[lexer(batch, state = Most)]
        enum Token;

        A = r"a+" => |lex| ensure!(lex.text().len() <= lex.state().0);
    }

    let mut tokens = TokenBuffer::new();
    Token::scan("aaa", &mut tokens);
    assert_eq!(tokens.get(0), Some((Some(TokenKind::A), 0..3)));
    Token::scan_with("aaa", Most(2), &mut tokens);
    assert_eq!(tokens.get(0), Some((None, 0..3)));
}

#[test]
fn lexers_and_their_adaptors_are_sync_and_fused() {
    use std::iter::FusedIterator;

    lexgen_macro::lexer! {
        #[derive(Debug, PartialEq)]
        enum Bare;

        Word = r"[a-z]+";
    }

    fn count(mut items: impl FusedIterator) -> usize {
        let count = items.by_ref().count();
        assert!(items.next().is_none());
        count
    }

    fn count_shared(items: impl Sync + FusedIterator) -> usize {
        count(items)
    }

    assert_eq!(count_shared(Bare::lexer("a")), 1);
    assert_eq!(count_shared(Bare::lexer("a").spanned()), 1);
    assert_eq!(count_shared(Bare::lexer("a").lookahead()), 1);
    assert_eq!(count_shared(Plain::lexer("\\a")), 2);
    assert_eq!(count_shared(Plain::lexer("\\a").spanned()), 2);
    assert_eq!(count_shared(Plain::lexer("\\a").lookahead()), 2);
    assert_eq!(count(PlainReader::new(&b"\\a"[..])), 2);
}

#[test]
fn threads_that_share_a_lexer_agree_on_its_lines() {
    let text = "a\n".repeat(500);
    let lex = &Plain::lexer(&text);
    std::thread::scope(|scope| {
        scope.spawn(|| (0..500).for_each(|line| assert_eq!(lex.line_col_at(2 * line), (line + 1, 1))));
        (0..500).rev().for_each(|line| assert_eq!(lex.line_col_at(2 * line + 1), (line + 1, 2)));
    });
}
