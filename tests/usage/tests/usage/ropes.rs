//! `TokenIndex` over text in pieces, and lexing again from one of its items.

use crate::script::{self, Token, TokenIndex};
use std::cell::Cell;
use std::ops::Range;

fn boundary(text: &str, near: usize) -> usize {
    (near..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len())
}

/// Like a closure over a rope, this panics if it is asked to start inside a character or past the end.
fn pieces<'t>(text: &'t str, len: usize) -> impl FnMut(usize) -> &'t str {
    move |offset| &text[offset..boundary(text, offset + len)]
}

/// Edits `$text` at random with `$insert`, and compares an index of its pieces with one of the whole.
macro_rules! compare {
    ($token:ident, $index:ident, $rng:ident, $text:expr, $insert:expr) => {{
        let (mut text, len): (String, _) = ($text, [1, 3, 50, 1 << 20][$rng.usize(..4)]);
        let (mut whole, mut chunked) = ($index::new(&text), $index::from_chunks(pieces(&text, len)));
        for _ in 0..12 {
            let start = boundary(&text, $rng.usize(..=text.len()));
            let (replaced, inserted): (_, String) = (start..boundary(&text, start + $rng.usize(..6)), $insert);
            text.replace_range(replaced.clone(), &inserted);
            let change = chunked.edit_chunks(pieces(&text, len), replaced.clone(), inserted.len());
            let context = format!("{text:?} after {inserted:?} replaced {replaced:?}");
            assert_eq!(change, Some(whole.edit(&text, replaced).unwrap()), "{context}");
            assert!(chunked.iter().eq(whole.iter()), "{context}");

            let (items, mut buffer) = (Vec::from_iter($token::lexer(&text)), String::new());
            for at in [$rng.usize(..=items.len()), whole.index_at(start), items.len()] {
                let item = chunked.item_from_chunks(pieces(&text, len), at, &mut buffer);
                assert_eq!(item.as_ref(), items.get(at), "item {at} of {context}");
                let rest = chunked.lexer_at(&text, at).map(Vec::from_iter);
                assert_eq!(rest.as_deref(), (at < items.len()).then(|| &items[at..]), "from {at} of {context}");
            }
        }
    }};
}

#[test]
fn pieces_give_the_same_as_the_whole_text() {
    let mut rng = fastrand::Rng::with_seed(3);
    for round in 0..80 {
        // Without these, less and less of the text is needed.
        let unwanted = &['$', '@', '<'][..round % 4];
        compare!(
            Token,
            TokenIndex,
            rng,
            script::input(&mut rng, 2000).replace(unwanted, ""),
            script::input(&mut rng, 2)
        );
    }
}

macro_rules! surroundings {
    ($name:ident: $($option:ident),*) => {
        #[test]
        fn $name() {
            lexgen_macro::lexer! {
                #[derive(Debug, Clone, PartialEq)]
                #[lexer(edit $(, $option)*)]
                enum Around;

                Mark;
                skip r"[ \n]";
                First = r"(?m)^é";
                Last = r"(?m)é$";
                Word = r"\bx";
                Call = r"[a-z𝒳é]" / r" *\(";
                Letter = r"[a-z𝒳é]";
                Comment = "/*" until("*/");
                more '\\';
                Own(usize) = '#' => |lex| lex.source()[lex.span()].len() + lex.source().len();
                Line((usize, usize)) = '@' => |lex| lex.line_col();
                Far = '%' => |lex| lex.queue_at(Around::Mark, lex.span().start / 2..lex.span().end);
                Raw(usize) = '<' => |lex| lex.eat_while(|next| next != '>').len();
                End = eof;
            }

            let common = [" ", "\n", "é", "x", "𝒳", "(", "\u{feff}", "\\", "*/", ">"];
            let (rare, mut rng) = (["/*", "#", "@", "%", "<", ""], fastrand::Rng::with_seed(4));
            for _ in 0..60 {
                let text = String::from_iter((0..rng.usize(..2000)).map(|_| common[rng.usize(..8)]));
                let choices = [rare[rng.usize(..rare.len())], common[rng.usize(..common.len())]];
                compare!(Around, AroundIndex, rng, text, choices[rng.usize(..2)].to_owned());
            }
        }
    };
}

surroundings!(rules_and_actions_see_around_a_piece:);
surroundings!(a_lexer_without_std_sees_around_a_piece: no_std, safe);

#[test]
fn an_action_never_sees_a_false_end() {
    lexgen_macro::lexer! {
        #[lexer(edit)]
        enum Strict;

        skip ' ';
        Word = r"[a-z]+" => |lex| assert!(lex.text().ends_with('z'));
        Block = '<' => |lex| assert!(lex.eat_until(">"));
        Rest = '$' => |lex| assert!(lex.rest().ends_with('>'));
        Close = '>';
    }

    for opener in ["<", "$", "z"] {
        let mut text = format!("{}>", "aaaaaaaaaaaaaaaaaaaaaaaaz ".repeat(2000));
        let mut index = StrictIndex::new(&text);
        text.insert_str(26, opener);
        index.edit_chunks(pieces(&text, 7), 26..26, 1).unwrap();
        assert!(index.iter().eq(StrictIndex::new(&text).iter()));
    }
}

#[test]
fn an_edit_reads_about_what_it_lexes() {
    lexgen_macro::lexer! {
        #[lexer(edit)]
        enum Plain<'s>;

        skip ' ';
        Word(&'s str) = r"[a-z]+" => |lex| lex.eat_while(|next| next == '-');
        Place(usize) = '@' => |lex| lex.span().start;
        Comment = '<' => |lex| _ = lex.eat_until(">");
    }

    let mut text = "word ".repeat(100_000);
    let (mut index, read) = (PlainIndex::new(&text), Cell::new(0));
    let mut bytes_read = |at: usize, inserted: &str| {
        text.insert_str(at, inserted);
        let mut pieces = pieces(&text, 10);
        let counted = |offset| {
            read.set(read.get() + 10);
            pieces(offset)
        };
        index.edit_chunks(counted, at..at, inserted.len()).unwrap();
        assert!(index.iter().eq(PlainIndex::new(&text).iter()));
        read.take()
    };
    assert!(bytes_read(250_002, " ") < 2000);
    assert!(bytes_read(100_002, "@") < 2000);
    assert!(bytes_read(320_000, ">") < 2000);
    assert!(bytes_read(300_000, "<") < 50_000);
}

#[test]
fn bytes_can_be_cut_anywhere() {
    lexgen_macro::lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(edit, bytes, state = u8)]
        enum Raw<'s>;

        skip ' ';
        Word(&'s [u8]) = r"[^ #]+";
        State(u8) = '#' => |lex| *lex.state();
    }

    let mut text = "é # ".repeat(500).into_bytes();
    let mut index = RawIndex::from_chunks_with_state(|at| &text[at..text.len().min(at + 1)], 7);
    text.insert(1001, b' ');
    let (read, mut buffer) = (|at| &text[at..text.len().min(at + 1)], Vec::new());
    assert_eq!(index.edit_chunks(read, 1001..1001, 1).unwrap().new, 400..402);
    assert_eq!(index.item_from_chunks(read, 401, &mut buffer), Some(Ok(Raw::Word(b"\xA9"))));
    assert_eq!(index.item_from_chunks(read, 402, &mut buffer), Some(Ok(Raw::State(7))));
}

#[test]
fn an_impossible_edit_changes_nothing() {
    let mut index = TokenIndex::new("a b");
    let backwards = Range { start: 2, end: 1 };
    for (text, replaced, inserted) in [
        ("a b", 2..4, 2),
        ("a b", backwards, 0),
        ("é b", 1..1, 1),
        ("a b", 0..0, 1),
        ("a bc", 0..0, 0),
        ("a b", 0..0, usize::MAX),
        ("a b", 0..3, usize::MAX),
    ] {
        assert_eq!(index.edit_chunks(pieces(text, 1), replaced.clone(), inserted), None, "{text} {replaced:?}");
        assert!(index.iter().eq(TokenIndex::new("a b").iter()));
    }
    assert!(index.lexer_at("a bc", 0).is_none());
    assert!(index.item_from_chunks(pieces("a", 1), 0, &mut String::new()).is_none());
}

#[test]
fn a_read_that_gives_another_text_does_no_harm() {
    let mut rng = fastrand::Rng::with_seed(5);
    let text = script::input(&mut rng, 3000);
    let mut index = TokenIndex::new(&text);
    for _ in 0..300 {
        let (at, item) = (rng.usize(..text.len()), rng.usize(..=index.len()));
        let mut read = |offset: usize| match text.len().saturating_sub(offset) {
            0 => "",
            1..4 => "a",
            _ => ["é", "𝒳", "a ", "(", "1"][rng.usize(..5)],
        };
        index.edit_chunks(&mut read, at..at + 1, 1);
        index.item_from_chunks(&mut read, item, &mut String::new());
        index.lexer_at(&text, item).map(Iterator::count);
    }
}
