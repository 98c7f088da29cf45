//! Rules that a guard or a `cfg` switches off.

use crate::items;
use lexgen_macro::lexer;
use std::ops::Range;

/// The same language twice: with guards on two bits of state, and with a mode for each value of them.
mod twins {
    use lexgen_macro::lexer;

    lexer! {
        #[derive(Debug, Clone)]
        #[lexer(state = u8, batch, stream, edit, long_errors)]
        pub enum Guarded;

        fn first(bits: &u8) -> bool {
            bits & 1 != 0
        }

        skip ' ';
        skip r"#[a-z ]*" if first;
        more '+' if |&bits| bits & 2 != 0;
        Flip = '1' => |lex| *lex.state_mut() ^= 1;
        Flip = '2' => |lex| *lex.state_mut() ^= 2;
        Await = "aw" if first;
        Both = "aw" if |bits| bits & 2 != 0;
        Both = "awawawawa" if |bits| *bits == 3;
        Call = r"[a-z]+" / '(' if |bits| *bits == 2;
        Name = r"[a-z]+";
        Text(String) = r"'(?<body>[^'12]*)'" if first;
        error "shift" = "<<" if |bits| *bits == 0;
        Less = '<';
        End = eof if first;
    }

    lexer! {
        #[derive(Debug, Clone)]
        #[lexer(long_errors)]
        pub enum Modal;

        mode * { skip ' '; }
        mode One, Three { skip r"#[a-z ]*"; }
        mode Two, Three { more '+'; }
        mode Main { Flip = '1' -> goto One; Flip = '2' -> goto Two; }
        mode One { Flip = '1' -> goto Main; Flip = '2' -> goto Three; }
        mode Two { Flip = '1' -> goto Three; Flip = '2' -> goto Main; }
        mode Three { Flip = '1' -> goto Two; Flip = '2' -> goto One; }
        mode One, Three { Await = "aw"; }
        mode Two { Both = "aw"; }
        mode Three { Both = "awawawawa"; }
        mode Two { Call = r"[a-z]+" / '('; }
        mode * { Name = r"[a-z]+"; }
        mode One, Three { Text(String) = r"'(?<body>[^'12]*)'"; }
        error "shift" = "<<";
        mode * { Less = '<'; }
        mode One, Three { End = eof; }
    }
}

use twins::*;

type Item = (Option<&'static str>, Range<usize>);

/// Long enough to be lexed ahead. In some, the guards seldom change.
fn input(rng: &mut fastrand::Rng) -> String {
    let pieces = ["aw", "aw", "awawawawa", "a", " ", " ", " ", " ", "#", "+", "(", "'", "<", "<<", "é"];
    let calm = rng.choice([4, 40, 400]).unwrap();
    let len = rng.usize(..1500);
    (0..len)
        .map(|_| if rng.usize(..calm) == 0 { rng.choice(["1", "2"]) } else { rng.choice(pieces) }.unwrap())
        .collect()
}

fn by_modes(input: &str) -> Vec<Item> {
    let mut lex = Modal::lexer(input);
    Vec::from_iter(std::iter::from_fn(|| Some((lex.next()?.ok().map(|token| token.kind().name()), lex.span()))))
}

#[test]
fn guards_do_what_modes_would_in_every_way_of_lexing() {
    let named = |(kind, span): (Option<GuardedKind>, _)| (kind.map(GuardedKind::name), span);
    for seed in 0..60 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let text = input(rng);
        let expected = by_modes(&text);

        let mut lex = Guarded::lexer(&text);
        let items = std::iter::from_fn(|| Some((lex.next()?.ok().map(|token| token.kind()), lex.span())));
        assert_eq!(Vec::from_iter(items.map(named)), expected, "seed {seed}");

        let mut tokens = GuardedBuffer::new();
        Guarded::scan(&text, &mut tokens);
        assert_eq!(Vec::from_iter(tokens.iter().map(named)), expected, "batch, seed {seed}");

        let (mut feed, mut fed) = (GuardedFeed::new(), Vec::new());
        for chunk in text.as_bytes().chunks(rng.choice([1, 7, 900]).unwrap()).map(Some).chain([None]) {
            match chunk {
                Some(chunk) => feed.feed(chunk),
                None => feed.finish(),
            }
            let mut ready = feed.tokens();
            while let Some(item) = ready.next() {
                fed.push(named((
                    item.ok().map(|token| token.kind()),
                    ready.span().start as usize..ready.span().end as usize,
                )));
            }
        }
        assert_eq!(fed, expected, "stream, seed {seed}");

        let at = text.find(' ').unwrap_or(0);
        let mut index = GuardedIndex::new(&[&text[..at], "1", &text[at..]].concat());
        index.edit(&text, at..at + 1).unwrap();
        assert_eq!(Vec::from_iter(index.iter().map(named)), expected, "edit, seed {seed}");
    }
}

#[test]
fn a_parser_may_change_what_guards_see_between_tokens() {
    for seed in 0..60 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let text = input(rng);
        let (mut guarded, mut modal) = (Guarded::lexer(&text), Modal::lexer(&text));
        loop {
            if rng.u8(..20) == 0 {
                let bits = rng.u8(..4);
                *guarded.state_mut() = bits;
                modal.set_mode([ModalMode::Main, ModalMode::One, ModalMode::Two, ModalMode::Three][usize::from(bits)]);
            }
            let (found, expected) = (guarded.next(), modal.next());
            let shown = (format!("{:?}", found.map(Result::ok)), guarded.span());
            assert_eq!(shown, (format!("{:?}", expected.clone().map(Result::ok)), modal.span()), "seed {seed}");
            if expected.is_none() {
                break;
            }
        }
    }
}

#[test]
fn a_cfg_removes_rules_and_their_code_but_no_variant() {
    lexer! {
        #[derive(Debug)]
        #[lexer(batch)]
        enum Token;

        #[cfg(target_os = "none")]
        Gone(u8) = r"(?<a>a)b" => |lex| no_such_function(lex.group("a"));
        #[cfg(target_os = "none")]
        include "specs/words.lexgen";
        #[cfg(target_os = "none")]
        mode Main { Gone(u8) = 'c' if |_| no_such_function(); }
        #[cfg(any())]
        Never = 'a' -> push Unused;
        #[cfg(not(target_os = "none"))]
        Here = 'a';
        Other = r"[a-c]";
        mode Unused { Other = 'z'; }
    }

    assert_eq!(items!(Token::lexer("abc")), ["Here a", "Other b", "Other c"]);
    assert_eq!(
        Vec::from_iter(TokenKind::VARIANTS.iter().map(|kind| kind.name())),
        ["Gone", "Word", "Never", "Here", "Other"]
    );
    let mut tokens = TokenBuffer::new();
    Token::scan("ab", &mut tokens);
    assert_eq!(Vec::from_iter(&tokens), [(Some(TokenKind::Here), 0..1), (Some(TokenKind::Other), 1..2)]);
}

/// Reading to the end for each token would take 10¹¹ steps, so a regression shows as a test that never ends.
#[test]
fn a_rule_that_is_off_is_not_tried_anew_for_each_token() {
    lexer! {
        #[lexer(state = bool, stream)]
        enum Token;

        Fails = r"a+!" if |on| *on;
        Matches = r"b+" if |on| *on;
        Letter = r"[ab]";
    }

    for letter in ["a", "b"] {
        let input = letter.repeat(500_000);
        assert_eq!(Token::lexer(&input).count(), input.len());
        let mut feed = TokenFeed::new();
        feed.feed(input.as_bytes());
        let decided = feed.tokens().count();
        feed.finish();
        assert_eq!(decided + feed.tokens().count(), input.len());
    }
}
