//! Streams against the lexer in memory, and the ways in which a stream ends early.

use crate::script::{self, State, Token, TokenFeed};
use std::io::{self, ErrorKind, Read};

fn in_memory(input: &str) -> (Vec<String>, State) {
    let (mut lex, mut items) = (Token::lexer(input), Vec::new());
    while let Some(item) = lex.next() {
        items.push(format!("{item:?} {:?} {:?} {:?}", lex.span(), lex.line_col(), lex.text()));
    }
    (items, lex.state().clone())
}

/// Takes at most `appetite` items after each chunk.
fn streamed<'a>(chunks: impl IntoIterator<Item = &'a [u8]>, appetite: usize) -> (Vec<String>, State) {
    let (mut feed, mut items) = (TokenFeed::new(), Vec::new());
    let mut take = |feed: &mut TokenFeed, most| {
        let mut lex = feed.tokens();
        for _ in 0..most {
            let Some(item) = lex.next() else { break };
            items.push(format!("{item:?} {:?} {:?} {:?}", lex.span(), lex.line_col(), lex.text()));
        }
    };
    for chunk in chunks {
        feed.feed(chunk);
        take(&mut feed, appetite);
    }
    feed.finish();
    take(&mut feed, usize::MAX);
    (items, feed.state_mut().clone())
}

#[test]
fn actions_give_the_same_under_every_cut() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..1500 {
        let input = script::input(&mut rng, 14);
        let (expected, bytes) = (in_memory(&input), input.as_bytes());
        for cut in 0..=bytes.len() {
            assert_eq!(streamed([&bytes[..cut], &bytes[cut..]], usize::MAX), expected, "{input:?} cut at {cut}");
        }
        for (size, appetite) in [(1, usize::MAX), (2, usize::MAX), (3, 1), (1, 1)] {
            assert_eq!(streamed(bytes.chunks(size), appetite), expected, "{input:?} in chunks of {size}");
        }
    }
}

#[test]
fn an_action_that_reads_on_is_given_once_it_is_decided() {
    let mut feed = TokenFeed::new();
    feed.feed(b"<a x a");
    assert_eq!((feed.tokens().count(), feed.state_mut().odd), (0, false));
    feed.feed(b";");
    assert_eq!(Vec::from_iter(feed.tokens()), [Ok(Token::Heredoc("<a x a;")), Ok(Token::Mark)]);
    assert!(feed.state_mut().odd);
}

#[test]
fn a_replayed_action_does_not_read_its_text_again() {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    static TESTS: AtomicUsize = AtomicUsize::new(0);

    lexgen_macro::lexer! {
        #[lexer(stream)]
        enum Long;
        Run = 'a' => |lex| _ = lex.eat_while(|_| TESTS.fetch_add(1, Relaxed) < usize::MAX);
    }

    let mut feed = LongFeed::new();
    for _ in 0..5000 {
        feed.feed(b"a");
        assert_eq!(feed.tokens().count(), 0);
    }
    feed.finish();
    assert_eq!(feed.tokens().count(), 1);
    assert!(TESTS.load(Relaxed) <= 10_000);
}

lexgen_macro::lexer! {
    #[derive(Debug, PartialEq)]
    #[lexer(stream)]
    enum Plain;

    skip ' ';
    Word = r"\w+";
}

/// Gives one of its results for each read.
struct Reads(Vec<Result<&'static [u8], ErrorKind>>);

impl Read for Reads {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.is_empty() { Ok(0) } else { self.0.remove(0)?.read(buffer) }
    }
}

fn read(mut reader: PlainReader<impl Read>) -> Vec<String> {
    let mut items = Vec::new();
    while let Some(item) = reader.next() {
        items.push(item.map_or_else(|error| error.to_string(), |_| reader.text().to_owned()));
    }
    assert!(!reader.fill() && reader.next().is_none());
    items
}

#[test]
fn an_interrupted_read_is_retried() {
    let reads = Reads(vec![Err(ErrorKind::Interrupted), Ok(b"a \xc3"), Err(ErrorKind::Interrupted), Ok(b"\xa9")]);
    assert_eq!(read(PlainReader::new(reads)), ["a", "é"]);
}

#[test]
fn a_read_error_ends_the_stream() {
    let mut reader = PlainReader::new(Reads(vec![Ok(b"a b"), Err(ErrorKind::TimedOut), Ok(b" c")]));
    assert_eq!(reader.next(), Some(Ok(Plain::Word)));
    let error = reader.next().unwrap().unwrap_err();
    assert!(matches!(error.cause(), PlainCause::Io(ErrorKind::TimedOut, _)));
    assert_eq!((error.span_u64(), reader.next()), (3..3, None));
    assert_eq!(reader.io_error().map(std::io::Error::kind), Some(ErrorKind::TimedOut));
}

#[test]
fn invalid_utf8_ends_the_stream_at_its_offset() {
    for (input, byte) in [(&b"a \xff b"[..], "FF"), (b"a \xe9 b", "E9"), (b"a \xc3", "C3"), (b"a \xed\xa0\x80", "ED")] {
        for size in 1..=input.len() {
            let items = read(PlainReader::new(Reads(input.chunks(size).map(Ok).collect())));
            assert_eq!(items, ["a".to_owned(), format!("invalid UTF-8 (byte 0x{byte}) at offset 2")]);
        }
    }
}

#[test]
fn the_limit_is_on_a_token_however_the_stream_is_cut() {
    let input = b"abcd abcd abcde a";
    for size in 1..=input.len() {
        let items = read(PlainReader::new(Reads(input.chunks(size).map(Ok).collect())).with_limit(4));
        assert_eq!(items, ["abcd", "abcd", "a token is longer than the limit of 4 bytes at offset 10"]);
    }
    assert_eq!(read(PlainReader::new(io::repeat(b'a')).with_limit(10_000)).len(), 1);
}

#[test]
fn the_limit_covers_what_an_action_reads() {
    let mut feed = TokenFeed::new().with_limit(8);
    feed.feed(b" <a 0123456789 a;");
    let errors = Vec::from_iter(feed.tokens().map(|item| item.unwrap_err().to_string()));
    assert_eq!(errors, ["a token is longer than the limit of 8 bytes at offset 1"]);
}

#[test]
fn an_action_never_sees_a_false_end() {
    lexgen_macro::lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(stream)]
        enum Trusting;

        Long(usize) = "[[" => |lex| {
            assert!(lex.eat_until("]]"));
            lex.text().len()
        };
        Round = '(' => |lex| {
            while lex.peek() != Some(')') {
                lex.bump(1);
            }
            lex.bump(1);
        };
    }

    let reader = TrustingReader::new(Reads(b"[[abc]](de)[[]]".chunks(1).map(Ok).collect()));
    assert_eq!(reader.collect::<Result<Vec<_>, _>>(), Ok(vec![Trusting::Long(7), Trusting::Round, Trusting::Long(4)]));
}

#[test]
fn what_a_more_action_queues_follows_the_next_item() {
    lexgen_macro::lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(stream)]
        enum Late;

        Extra;
        N = 'n';
        skip ' ';
        more '!' => |lex| lex.queue(Late::Extra);
    }

    for (input, expected) in [("! n", vec![Ok(Late::N), Ok(Late::Extra)]), ("! ", vec![Ok(Late::Extra)])] {
        assert_eq!(Vec::from_iter(Late::lexer(input)), expected);
        assert_eq!(Vec::from_iter(LateReader::new(Reads(input.as_bytes().chunks(1).map(Ok).collect()))), expected);
    }
}
