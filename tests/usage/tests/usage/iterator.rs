//! The lexer's own methods and its adapters.

use crate::items;

lexgen_macro::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    #[lexer(state = u32)]
    enum Token<'s>;

    skip r"\s+";
    Head = ^ '#';
    Word(&'s str) = r"\w+" => |lex| {
        *lex.state_mut() += 1;
        lex.text()
    };
    Quote = '"' -> push Str;

    mode Str {
        Text = r#"[^"]+"#;
        Quote = '"' -> pop;
    }
}

#[test]
fn peeking_moves_nothing_and_runs_an_action_once() {
    let mut lex = Token::lexer("é\n b ?").lookahead();
    assert_eq!(lex.next(), Some(Ok(Token::Word("é"))));
    for _ in 0..2 {
        assert_eq!(lex.peek(), Some(&Ok(Token::Word("b"))));
        assert_eq!((lex.span(), lex.text(), lex.line_col(), lex.peek_span()), (0..2, "é", (1, 1), 4..5));
    }
    assert_eq!(lex.next(), Some(Ok(Token::Word("b"))));
    assert_eq!((lex.line_col(), *lex.state_mut()), ((2, 2), 2));
    assert_eq!(lex.next().unwrap().unwrap_err().span(), 6..7);
    assert_eq!(lex.peek(), None);
    assert_eq!((lex.span(), lex.peek_span()), (6..7, 7..7));
}

#[test]
fn starting_at_keeps_offsets_lines_anchors_and_state() {
    let input = "é#\n# a\"";
    let at = |offset, mode| Token::lexer_with(input, 7).starting_at(offset, mode);
    assert_eq!(items!(at(2, TokenMode::Main).unwrap())[..2], ["Unexpected('#') #", "Head #"]);
    assert_eq!(items!(at(5, TokenMode::Str).unwrap()), ["Text  a", "NothingToPop \""]);
    let mut lex = at(5, TokenMode::Main).unwrap();
    lex.next();
    assert_eq!((lex.span(), lex.line_col(), *lex.state(), lex.rest()), (6..7, (2, 3), 8, "\""));
    assert_eq!(at(input.len(), TokenMode::Main).unwrap().next(), None);
    assert!([1, input.len() + 1, usize::MAX].iter().all(|&offset| at(offset, TokenMode::Main).is_none()));
}

#[test]
fn spanned_gives_triples() {
    let mut lex = Token::lexer(" ab?").spanned();
    assert_eq!(lex.next(), Some(Ok((1, Token::Word("ab"), 3))));
    assert_eq!(lex.next().unwrap().unwrap_err().span(), 3..4);
    assert_eq!(lex.next(), None);
}

#[test]
fn a_clone_has_its_own_modes_and_state() {
    let mut lex = Token::lexer("\"a\" b");
    lex.next();
    let mut copy = lex.clone();
    let rest = items!(lex);
    assert_eq!((lex.mode(), *lex.state(), copy.mode(), *copy.state()), (TokenMode::Main, 1, TokenMode::Str, 0));
    assert_eq!(items!(copy), rest);
}

#[test]
fn kinds_and_modes_are_listed_in_order_of_first_mention() {
    assert_eq!(Vec::from_iter(TokenKind::VARIANTS.iter().map(|kind| kind.name())), ["Head", "Word", "Quote", "Text"]);
    assert_eq!(TokenMode::VARIANTS, [TokenMode::Main, TokenMode::Str]);
    assert_eq!(format!("{:>6}", Token::Word("a").kind()), "  Word");
}
