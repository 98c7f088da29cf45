//! `scan_parallel` gives what `scan` gives, on inputs that are long enough for real threads.

use std::cell::Cell;
use std::rc::Rc;

lexgen_macro::lexer! {
    #[lexer(batch)]
    enum Token<'s>;

    skip r"\s+";
    skip "/*" until("*/");
    // Neither this type nor its action needs to cross a thread.
    Name(Rc<&'s str>) = r"\p{L}+" => |lex| Rc::new(lex.text());
    Text = r#""[^"]*""#;
    Open = '{' -> push Inner;
    End = eof;
    mode Inner { skip ' '; Name(Rc<&'s str>) = r"\p{L}+" => |lex| Rc::new(lex.text()); Open = '{' -> push Inner; Close = '}' -> pop; }
}

const LEN: usize = 3 << 20;

fn texts() -> Vec<String> {
    let repeat = |unit: &str| unit.repeat(LEN / unit.len());
    let mut random = fastrand::Rng::with_seed(7);
    let pieces = ["a ", "größe\n", "\"b c\" ", "{ d {e} }", "/* \" */", "?"];
    vec![
        (0..LEN / 5).filter_map(|_| random.choice(pieces)).collect(),
        repeat("\"a b\"c"),
        format!("a \"{}\" b", repeat("变 量 ")),
        format!("a /*{}*/ b {}", repeat("c \"d "), repeat("e ")),
        format!("a {}{} b", repeat("{é"), repeat("} ")),
        format!("{} \"{}", repeat("a "), repeat("b ")),
        String::from("a"),
        String::new(),
    ]
}

#[test]
fn any_number_of_threads_gives_the_items_of_one() {
    let (mut one, mut many) = (TokenBuffer::new(), TokenBuffer::new());
    for (text, threads) in texts().iter().zip([[2, 0], [3, usize::MAX], [2, 1]].into_iter().cycle()) {
        Token::scan(text, &mut one);
        for threads in threads {
            Token::scan_parallel(text, threads, &mut many);
            assert_eq!(many.len(), one.len());
            assert!(many.iter().eq(&one), "{threads} threads on {:?}", text.get(..9));
        }
    }
}

#[test]
fn a_buffer_from_threads_is_like_any_other() {
    let (text, mut tokens) = ("ab \"c\" ".repeat(LEN / 7), TokenBuffer::new());
    Token::scan_parallel(&text, 4, &mut tokens);
    let item = |index: usize| match index / 2 * 7 {
        _ if index == LEN / 7 * 2 => (Some(TokenKind::End), text.len()..text.len()),
        start if index.is_multiple_of(2) => (Some(TokenKind::Name), start..start + 2),
        start => (Some(TokenKind::Text), start + 3..start + 6),
    };
    let (len, copy) = (LEN / 7 * 2 + 1, tokens.clone());
    assert!((0..=len).step_by(3).all(|index| tokens.get(index) == (index < len).then(|| item(index))));
    let (mut items, mut indexes) = (copy.iter(), 0..len);
    while let Some(index) = indexes.next() {
        assert_eq!((items.next(), items.len()), (Some(item(index)), indexes.len()));
        assert_eq!(items.next_back(), indexes.next_back().map(item));
    }
    Token::scan("ab", &mut tokens);
    assert_eq!(tokens.len(), 2);
}

#[test]
fn a_buffer_keeps_its_auto_traits() {
    fn has_all<T: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe>(_: &T) {}
    let tokens = TokenBuffer::new();
    has_all(&tokens);
    has_all(&tokens.iter());
}

lexgen_macro::lexer! {
    #[lexer(batch, state = Rc<Cell<usize>>)]
    enum Counted;

    skip ' ';
    Third = 'a' if |count| count.get() == 2 => |lex| lex.state().set(0);
    Other = 'a' => |lex| lex.state().set(lex.state().get() + 1);
}

#[test]
fn code_that_decides_the_kinds_runs_in_order() {
    let mut tokens = CountedBuffer::new();
    Counted::scan_parallel(&"a ".repeat(LEN / 4), 4, &mut tokens);
    assert_eq!(tokens.len(), LEN / 4);
    assert!(tokens.iter().enumerate().all(|(index, (kind, _))| (kind == Some(CountedKind::Third)) == (index % 3 == 2)));
}

lexgen_macro::lexer! {
    #[allow(non_camel_case_types)]
    #[derive(Debug, PartialEq)]
    #[lexer(batch)]
    enum Older;

    scan_parallel = 'a';
}

#[test]
fn a_variant_may_still_have_its_name() {
    assert_eq!(Older::lexer("a").next().and_then(Result::ok), Some(Older::scan_parallel));
}
