//! `TokenIndex` against a full pass, with actions that steer.

use crate::script::{self, Token, TokenIndex, TokenKind};
use std::ops::Range;

fn full_pass(text: &str) -> Vec<(Option<TokenKind>, Range<usize>)> {
    let mut lex = Token::lexer(text);
    std::iter::from_fn(|| Some((lex.next()?.ok().map(|token| token.kind()), lex.span()))).collect()
}

fn boundary(text: &str, near: usize) -> usize {
    (0..=near.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap()
}

#[test]
fn edits_give_the_same_as_a_full_pass() {
    let mut rng = fastrand::Rng::with_seed(2);
    for round in 0..120 {
        let mut text = script::input(&mut rng, if round % 2 == 0 { 10 } else { 2000 });
        if round % 4 == 1 {
            // These look at the whole text, which would leave nothing to reuse.
            text = text.replace(['@', '$'], "");
        }
        let (mut index, mut before) = (TokenIndex::new(&text), full_pass(&text));
        for _ in 0..25 {
            let start = boundary(&text, rng.usize(..=text.len()));
            let replaced = start..boundary(&text, start + rng.usize(..6));
            let inserted = script::input(&mut rng, 2);
            text.replace_range(replaced.clone(), &inserted);
            let (change, after) = (index.edit(&text, replaced.clone()).unwrap(), full_pass(&text));
            let context = format!("{text:?} after {inserted:?} replaced {replaced:?}: {change:?}");
            assert!(index.iter().eq(after.iter().cloned()) && index.len() == after.len(), "{context}");

            let moved = |at: usize| (at + inserted.len()).wrapping_sub(replaced.len());
            let tail = before[change.old.end..].iter().map(|(kind, span)| (*kind, moved(span.start)..moved(span.end)));
            assert!(before[..change.old.start] == after[..change.new.start], "{context}");
            assert!(tail.eq(after[change.new.end..].iter().cloned()), "{context}");
            let covered = |span: &Range<usize>| change.bytes.start <= span.start && span.end <= change.bytes.end;
            assert!(after[change.new.clone()].iter().all(|(_, span)| covered(span)), "{context}");

            let at = after.iter().take_while(|(_, span)| span.end <= start).count();
            assert_eq!((index.index_at(start), index.get(at)), (at, after.get(at).cloned()), "{context}");
            before = after;
        }
    }
}

#[test]
fn a_small_edit_lexes_a_small_part() {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    static WORDS: AtomicUsize = AtomicUsize::new(0);

    lexgen_macro::lexer! {
        #[lexer(edit)]
        enum Counted;

        skip ' ';
        Word = r"[a-z]+" => |_| _ = WORDS.fetch_add(1, Relaxed);
    }

    let mut text = "word ".repeat(100_000);
    let mut index = CountedIndex::new(&text);
    assert_eq!(WORDS.swap(0, Relaxed), 100_000);
    text.insert(250_002, ' ');
    let change = index.edit(&text, 250_002..250_002).unwrap();
    assert_eq!((change.old, change.new), (50_000..50_001, 50_000..50_002));
    assert!(WORDS.load(Relaxed) < 1000);
}

#[test]
fn an_impossible_edit_changes_nothing() {
    let mut index = TokenIndex::new("a b");
    let backwards = Range { start: 2, end: 1 };
    for (text, replaced) in
        [("a b", 2..4), ("a b", backwards), ("", 0..1), ("é b", 1..1), ("a", usize::MAX..usize::MAX)]
    {
        assert_eq!(index.edit(text, replaced.clone()), None, "{replaced:?}");
        assert_eq!(Vec::from_iter(index.iter()), full_pass("a b"));
    }
}

#[test]
fn an_edit_keeps_the_item_at_the_end() {
    lexgen_macro::lexer! {
        #[lexer(edit)]
        enum Quoted;

        skip ' ';
        Word = r"[a-z]+";
        End = eof;
        more '"' -> goto Str;
        mode Str {
            more r#"[^"]+"#;
            Str = '"' -> goto Main;
            Unclosed = eof -> goto Main => |lex| lex.keep(1);
        }
    }

    let text = "a ".repeat(200);
    let mut index = QuotedIndex::new(&format!("\"{text}"));
    index.edit(&text, 0..1).unwrap();
    assert_eq!((index.len(), index.get(200)), (201, Some((Some(QuotedKind::End), 400..400))));
}

#[test]
fn checkpoints_stay_few() {
    use std::rc::Rc;

    lexgen_macro::lexer! {
        #[lexer(edit, state = Rc<()>)]
        enum Nested;

        skip r"\s+|//[^\n]*";
        Slash = '/';
        Name = r"[a-z]+";
        Open = '{' -> push Main;
    }

    // Each checkpoint holds one copy of the state.
    let copies = Rc::new(());
    let (text, mut index) = ("a ".repeat(5000), NestedIndex::with_state("", copies.clone()));
    for typed in 1..=5000 {
        index.edit(&text[..2 * typed], 0..0).unwrap();
    }
    assert!(Rc::strong_count(&copies) < 100, "{} after typing at the top", Rc::strong_count(&copies));

    let text = format!("//{}\n{}", "{".repeat(20_000), "a ".repeat(20_000));
    index = NestedIndex::with_state(&text, copies.clone());
    index.edit(&text[1..], 0..1).unwrap();
    assert!(Rc::strong_count(&copies) < 100, "{} under a deep stack of modes", Rc::strong_count(&copies));
}
