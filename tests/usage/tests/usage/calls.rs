//! What a parser asks of a lexer.

use crate::items;

lexgen_macro::lexer! {
    #[derive(Clone, Debug, PartialEq)]
    #[lexer(state = u32, max_mode_depth = 2, batch)]
    enum Token<'s>;

    skip r"\s+";
    Name(&'s str) = r"\w+" => |lex| { *lex.state_mut() += 1; lex.text() };
    Slash = '/';
    Pair = r"<\w+>" => |lex| {
        let (text, span) = (lex.text(), lex.span());
        lex.queue_at(Token::Name(&text[1..text.len() - 1]), span.start + 1..span.end - 1);
    };
    #[allow(unreachable_mode)]
    mode Regex { Body = r"[^/]*/" -> pop; }
}

#[test]
fn the_caller_chooses_the_mode() {
    let mut lex = Token::lexer("/a b/ c");
    assert_eq!(lex.next(), Some(Ok(Token::Slash)));
    assert!(!lex.pop_mode() && lex.push_mode(TokenMode::Main) && lex.push_mode(TokenMode::Main));
    assert!(!lex.push_mode(TokenMode::Regex));
    assert_eq!(lex.mode(), TokenMode::Main);
    lex.set_mode(TokenMode::Regex);
    assert_eq!(items!(lex), ["Body a b/", "Name(\"c\") c"]);
    assert!(lex.pop_mode() && !lex.pop_mode());
    assert_eq!(lex.into_state(), 1);
}

#[test]
fn bump_takes_whole_characters_and_stops_at_the_end() {
    let mut lex = Token::lexer("/é\nb c");
    lex.next();
    lex.bump(1);
    assert_eq!((lex.text(), lex.rest(), lex.source()), ("/é", "\nb c", "/é\nb c"));
    assert_eq!([6, 0, 2, 3, 7, 99].map(|at| lex.line_col_at(at)), [(2, 3), (1, 1), (1, 2), (1, 3), (2, 4), (2, 4)]);
    lex.next();
    lex.bump(usize::MAX);
    assert_eq!((lex.text(), lex.next()), ("b c", None));
}

#[test]
fn a_lexer_that_peeks_can_be_cloned() {
    let mut lex = Token::lexer("a / b").lookahead();
    assert_eq!(lex.next_if(|item| item == &Ok(Token::Slash)), None);
    assert_eq!(lex.next_if(Result::is_ok), Some(Ok(Token::Name("a"))));
    lex.peek();
    assert_eq!((lex.rest(), lex.mode(), *lex.state()), (" / b", TokenMode::Main, 1));
    assert_eq!(format!("{lex:?}"), "TokenLookahead { span: 0..1, .. }");
    assert!(lex.clone().eq(lex));
}

#[test]
fn a_queued_token_has_its_span_and_may_borrow() {
    assert_eq!(items!(Token::lexer("<ab> /")), ["Pair <ab>", "Name(\"ab\") ab", "Slash /"]);
    let mut tokens = TokenBuffer::new();
    Token::scan("<ab>", &mut tokens);
    assert_eq!(Vec::from_iter(&tokens), [(Some(TokenKind::Pair), 0..4), (Some(TokenKind::Name), 1..3)]);
}

#[test]
fn the_state_may_borrow() {
    lexgen_macro::lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(state = &'a mut Vec<String>, stream)]
        enum Word<'s>;

        skip ' ';
        Word(&'s str) = r"\w+" => |lex| {
            let text = lex.text();
            lex.state_mut().push(text.to_uppercase());
            text
        };
    }

    let mut table = Vec::new();
    let lex: WordLexer<'_, '_> = Word::lexer_with("a b", &mut table);
    let words = Vec::from_iter(lex);
    let mut reader = WordReader::with_state(&b"c"[..], &mut table);
    while reader.fill() {
        reader.tokens().count();
    }
    assert_eq!((words.len(), table.concat()), (2, "ABC".to_owned()));
}

#[test]
fn eat_until_finds_what_a_plain_search_finds() {
    lexgen_macro::lexer! {
        #[lexer(bytes)]
        enum Shell;
        Here(bool) = r"[ab]+:" => |lex| { let text = lex.text(); lex.eat_until(&text[..text.len() - 1]) };
    }

    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..20_000 {
        let mut word = |most| Vec::from_iter((0..random.usize(1..most)).map(|_| b"aab"[random.usize(round % 2..3)]));
        let (closer, body) = (word(9), word(120));
        let input = [&closer[..], b":", &body].concat();
        let found = body.windows(closer.len()).position(|window| window == closer);
        let mut lex = Shell::lexer(&input);
        assert!(matches!(lex.next(), Some(Ok(Shell::Here(closed))) if closed == found.is_some()));
        assert_eq!(lex.span().end, found.map_or(input.len(), |at| 2 * closer.len() + 1 + at));
    }
}

#[test]
fn the_last_byte_of_a_mark_is_no_mark() {
    lexgen_macro::lexer! {
        #[lexer(bytes, bom = skip)]
        enum Marked;
        Word = r"[a-z]+";
    }

    let mut lex = Marked::lexer(b"\xEF\xBB\xBFa").starting_at(2, MarkedMode::Main).unwrap();
    assert_eq!(lex.next().and_then(Result::err).map(|error| error.span()), Some(2..3));
}
