//! What actions can do to a lexer in memory.

use crate::items;

#[test]
fn state_can_borrow_and_needs_no_default() {
    struct Names<'s>(Vec<&'s str>);

    lexgen_macro::lexer! {
        #[derive(Debug)]
        #[lexer(state = Names<'s>)]
        enum Token;

        skip ' ';
        Name(usize) = r"[a-z]+" => |lex| {
            let text = lex.text();
            let names = &mut lex.state_mut().0;
            names.iter().position(|name| *name == text).unwrap_or_else(|| {
                names.push(text);
                names.len() - 1
            })
        };
    }

    let input = String::from("b a b c");
    let mut lex = Token::lexer_with(&input, Names(vec!["a"]));
    assert_eq!(items!(lex), ["Name(1) b", "Name(0) a", "Name(1) b", "Name(2) c"]);
    assert_eq!(lex.state().0, ["a", "b", "c"]);
}

#[test]
fn every_kind_of_rule_runs_its_action_with_the_kept_text() {
    lexgen_macro::lexer! {
        #[derive(Debug)]
        #[lexer(state = Vec<String>)]
        enum Token;

        skip r"\s" => |lex| log(lex);
        more 'm' => |lex| log(lex);
        error "bad" = 'e' => |lex| log(lex);
        T = 't' / '\n' => |lex| log(lex);
        End = eof => |lex| log(lex);

        fn log(lex: &mut TokenAction) {
            let entry = format!("{} {:?} {:?}", lex.text().trim(), lex.span(), lex.line_col());
            lex.state_mut().push(entry);
        }
    }

    let mut lex = Token::lexer("mt\nme");
    assert_eq!(items!(lex), ["T mt", r#"Rule("bad") me"#, "End "]);
    let log = ["m 0..1 (1, 1)", "mt 0..2 (1, 1)", " 2..3 (1, 3)", "m 3..4 (2, 1)", "me 3..5 (2, 1)", " 5..5 (2, 3)"];
    assert_eq!(lex.state(), &log);
}

#[test]
fn actions_change_modes_after_the_rule_does() {
    lexgen_macro::lexer! {
        #[derive(Debug)]
        #[lexer(max_mode_depth = 2)]
        enum Token;

        mode * {
            Push = '(' => |lex| lex.push_mode(TokenMode::A)?;
            Pop = ')' => |lex| lex.pop_mode()?;
            Set = '=' => |lex| lex.set_mode(TokenMode::B);
            Entered(TokenMode) = '[' -> push B => |lex| lex.mode();
            Left(TokenMode) = ']' -> pop => |lex| lex.mode();
        }
        mode A { InA = 'x'; }
        mode B { InB = 'x'; }
    }

    assert_eq!(
        items!(Token::lexer(")](x[x(]=x)x")),
        [
            "NothingToPop )",
            "NothingToPop ]",
            "Push (",
            "InA x",
            "Entered(B) [",
            "InB x",
            "TooDeep (",
            "Left(A) ]",
            "Set =",
            "InB x",
            "Pop )",
            "Unexpected('x') x",
        ]
    );
}

#[test]
fn reading_on_keeps_to_whole_characters() {
    lexgen_macro::lexer! {
        #[derive(Debug)]
        enum Token<'s>;

        skip r"[ é]";
        Peek(Option<char>) = 'p' => |lex| lex.peek();
        Ahead(&'s str) = 'a' => |lex| lex.ahead(2);
        Rest(&'s str) = 'r' => |lex| lex.rest();
        Bump = 'b' => |lex| lex.bump(1);
        All = 'B' => |lex| lex.bump(usize::MAX);
        Eat(bool) = 'e' => |lex| lex.eat("é ");
        While(&'s str) = 'w' => |lex| lex.eat_while(char::is_alphabetic);
        Until(bool) = 'u' => |lex| lex.eat_until("é;");
    }

    let lex = |input| items!(Token::lexer(input));
    assert_eq!(lex("pép"), ["Peek(Some('é')) p", "Peek(None) p"]);
    assert_eq!(lex("a é a"), [r#"Ahead(" é") a"#, r#"Ahead("") a"#]);
    assert_eq!(lex("r é"), [r#"Rest(" é") r"#]);
    assert_eq!(lex("béb"), ["Bump bé", "Bump b"]);
    assert_eq!(lex(" B??"), ["All B??"]);
    assert_eq!(lex("eé eé"), ["Eat(true) eé ", "Eat(false) e"]);
    assert_eq!(lex("wéz w"), [r#"While("éz") wéz"#, r#"While("") w"#]);
    assert_eq!(lex("uéé;u;é"), ["Until(true) uéé;", "Until(false) u;é"]);
}

#[test]
fn keep_skip_give_and_queue() {
    lexgen_macro::lexer! {
        #[derive(Debug)]
        enum Token<'s>;

        Short(&'s str);
        Extra(u8);
        Kept = r"[0-9]é+" => |lex| lex.keep(usize::from(lex.text().as_bytes()[0] - b'0'));
        Accent = 'é';
        Word = r"[a-z]+" => |lex| match lex.text().len() {
            1 => return lex.skip(),
            2 => return lex.give(Token::Short(lex.text())),
            _ => {}
        };
        Two = '+' => |lex| (1..=2).for_each(|n| lex.queue(Token::Extra(n)));
        skip ' ';
        skip '_' => |lex| lex.queue(Token::Extra(3));
        error "bad" = '!' => |lex| lex.queue(Token::Extra(4));
        skip '$' => |lex| lex.queue(Token::Extra(5));
    }

    let lex = |input| items!(Token::lexer(input));
    assert_eq!(lex("4éé 9éé"), ["Kept 4é", "Accent é", "Kept 9éé"]);
    assert_eq!(lex("a bc def"), [r#"Short("bc") bc"#, "Word def"]);
    let queued = ["Two +", "Extra(1) ", "Extra(2) ", "Extra(3) ", r#"Rule("bad") !"#, "Extra(4) ", "Extra(5) "];
    assert_eq!(lex("+_!$"), queued);
    let spans = Token::lexer(" + ").spanned().map(|item| item.map(|(start, _, end)| start..end).unwrap());
    assert_eq!(Vec::from_iter(spans), [1..2, 2..2, 2..2]);
}

#[test]
fn giving_everything_back_rescans_in_another_mode() {
    lexgen_macro::lexer! {
        #[derive(Debug)]
        enum Token;

        skip r"[a-z]" -> push Inner => |lex| lex.keep(0);
        Space = ' ';
        mode Inner { Word = r"[a-z]+" -> pop; }
    }

    assert_eq!(items!(Token::lexer("ab c")), ["Word ab", "Space  ", "Word c"]);
    assert!(Token::lexer(&"ab ".repeat(5000)).all(|item| item.is_ok()));
}

#[test]
fn actions_that_go_round_in_a_circle_are_stopped() {
    lexgen_macro::lexer! {
        #[derive(Debug)]
        enum Token;

        skip 'é' => |lex| lex.keep(0);
        Empty = 'e' => |lex| lex.keep(0);
        B = 'b';
    }

    assert_eq!(items!(Token::lexer("béb")), ["B b", "Stuck é", "B b"]);
    let items = items!(Token::lexer("eb"));
    assert!(items.len() <= 1002);
    assert_eq!(items[items.len() - 3..], ["Empty ", "Stuck e", "B b"]);
}

#[test]
fn unwinding_a_deep_stack_is_no_circle() {
    lexgen_macro::lexer! {
        enum Token;

        skip '(' -> push Inner;
        Dot = '.';
        mode Inner {
            skip '(' -> push Inner;
            Close = '.' -> pop => |lex| lex.keep(0);
        }
    }

    let kinds: Result<Vec<_>, _> = Token::lexer(&("(".repeat(3000) + ".")).map(|item| item.map(|t| t.kind())).collect();
    assert_eq!(kinds, Ok([vec![TokenKind::Close; 3000], vec![TokenKind::Dot]].concat()));
}

#[test]
fn a_no_std_lexer_reports_its_fixed_room() {
    lexgen_macro::lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(no_std)]
        enum Token;

        Extra;
        Repeat = r"[0-9]+" => |lex| (0..lex.text().parse::<u8>()?).for_each(|_| lex.queue(Token::Extra));
        skip '(' -> push Main;
    }

    let errors = |input: &str| Vec::from_iter(Token::lexer(input).filter_map(Result::err).map(|e| e.to_string()));
    assert_eq!(Token::lexer("128").filter(|item| *item == Ok(Token::Extra)).count(), 128);
    assert_eq!(errors("129"), ["an action queued too many tokens at offset 0"]);
    assert_eq!(errors("256"), ["number too large to fit in target type at offset 0"]);
    assert_eq!(errors(&"(".repeat(257)), ["nested too deeply (past max_mode_depth) at offset 256"]);
}

/// The input is long enough to be cut into pieces, and the action leaves the cursor inside one.
#[test]
fn text_given_back_inside_a_word_is_matched_afresh() {
    lexgen_macro::lexer! {
        #[derive(Debug, PartialEq)]
        enum Token<'s>;

        skip r" +";
        Sigil = r"\$[a-z]+" => |lex| lex.keep(2);
        Name(&'s str) = r"[a-z][a-z0-9]*";
        Int(&'s str) = r"[0-9]+";
    }

    let input = "a $b12c 3d4 ".repeat(20);
    let line =
        || [Token::Name("a"), Token::Sigil, Token::Int("12"), Token::Name("c"), Token::Int("3"), Token::Name("d4")];
    assert_eq!(Token::lexer(&input).collect::<Result<Vec<_>, _>>(), Ok((0..20).flat_map(|_| line()).collect()));
}
