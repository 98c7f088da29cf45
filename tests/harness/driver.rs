//! The root of a library of generated lexers, which `src/compiled.rs` completes with a module for
//! each and the table `LEXERS`.

use std::ffi::c_void;
use std::io::{self, Read};

#[allow(dead_code)]
mod protocol;

use protocol::{Callback, Event, Item, Outcome, Slice, Way};

type Sink<'a> = &'a mut dyn FnMut(Event);

/// Runs a lexer, if the way is one that it knows.
type Runner = fn(Way, &[u8], Sink) -> Option<()>;

#[unsafe(no_mangle)]
unsafe extern "C" fn run(
    lexer: usize,
    way: Way,
    input: Slice<u8>,
    callback: Callback,
    context: *mut c_void,
) -> Outcome {
    // SAFETY: the caller pairs the callback with its context.
    let mut sink = |event| unsafe { callback(context, event) };
    let run = || LEXERS[lexer].iter().find_map(|runner| runner(way, &input, &mut sink));
    match std::panic::catch_unwind(std::panic::AssertUnwindSafe(run)) {
        Ok(Some(())) => Outcome::Done,
        Ok(None) => Outcome::Unsupported,
        Err(_) => Outcome::Panicked,
    }
}

/// What a lexer reads: `str` or `[u8]`.
trait Input {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl Input for str {
    fn from_bytes(bytes: &[u8]) -> &str {
        std::str::from_utf8(bytes).expect("a text lexer's input is UTF-8")
    }
}

impl Input for [u8] {
    fn from_bytes(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

/// Passes an item on, once its text is seen to be that of its span.
fn give(sink: Sink, input: &[u8], text: &[u8], item: Item) {
    assert!(text == &input[item.start..item.end], "wrong text for {item:?}");
    sink(Event::Item(item));
}

/// Never reads across one of `cuts`.
#[allow(dead_code)]
struct CutReader<'a> {
    input: &'a [u8],
    at: usize,
    cuts: &'a [usize],
}

impl Read for CutReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.cuts.first().is_some_and(|&cut| cut <= self.at) {
            self.cuts = &self.cuts[1..];
        }
        let end = self.cuts.first().map_or(self.input.len(), |&cut| cut);
        let count = (&self.input[self.at..end]).read(buffer)?;
        self.at += count;
        Ok(count)
    }
}

/// The [`Runner`] for one option of the lexer in a module, or for its iterator.
macro_rules! runner {
    ($lexer:ident, $input:ty, iterator) => {
        |way, input, sink| {
            use $lexer::{Token, TokenKind};
            match way {
                Way::KindNames => {
                    for kind in TokenKind::VARIANTS {
                        sink(Event::Name(Slice::new(kind.name().as_bytes())));
                    }
                }
                Way::Iterator => {
                    let mut lex = Token::lexer(<$input>::from_bytes(input));
                    while let Some(result) = lex.next() {
                        let kind = match result {
                            Ok(token) => token.kind() as usize,
                            Err(error) => {
                                assert_eq!(error.span(), lex.span());
                                Item::ERROR
                            }
                        };
                        give(sink, input, lex.text().as_ref(), Item::new(kind, lex.span(), lex.line_col()));
                    }
                    assert!(lex.next().is_none(), "an item after the end");
                }
                _ => return None,
            }
            Some(())
        }
    };
    ($lexer:ident, $input:ty, batch) => {
        |way, input, sink| {
            use $lexer::{Token, TokenBuffer};
            thread_local! {
                /// Kept from call to call, so that what an earlier scan left behind would show.
                static BUFFER: std::cell::RefCell<TokenBuffer> = Default::default();
            }
            let Way::Batch = way else { return None };
            BUFFER.with_borrow_mut(|buffer| {
                Token::scan(<$input>::from_bytes(input), buffer);
                runner!(@list buffer, sink);
            });
            Some(())
        }
    };
    ($lexer:ident, $input:ty, stream) => {
        |way, input, sink| {
            use $lexer::TokenFeed;
            match way {
                Way::Feed(cuts) => {
                    let (mut feed, mut at) = (TokenFeed::new(), 0);
                    for &cut in cuts.iter() {
                        feed.feed(&input[at..cut]);
                        runner!(@drain feed, input, sink);
                        sink(Event::Fed);
                        at = cut;
                    }
                    feed.finish();
                    runner!(@drain feed, input, sink);
                }
                _ => return None,
            }
            Some(())
        }
    };
    ($lexer:ident, $input:ty, reader) => {
        |way, input, sink| {
            let Way::Reader(cuts) = way else { return None };
            let mut reader = $lexer::TokenReader::new(CutReader { input, at: 0, cuts: &cuts });
            while reader.fill() {
                runner!(@drain reader, input, sink);
            }
            Some(())
        }
    };
    ($lexer:ident, $input:ty, edit) => {
        |way, input, sink| {
            let Way::Edit(edits) = way else { return None };
            let mut index = $lexer::TokenIndex::new(<$input>::from_bytes(input));
            runner!(@list index, sink);
            for edit in edits.iter() {
                let [start, end] = edit.replaced;
                let change = index.edit(<$input>::from_bytes(&edit.text), start..end);
                let change = change.expect("the edit is valid");
                sink(Event::Changed {
                    old: [change.old.start, change.old.end],
                    new: [change.new.start, change.new.end],
                    bytes: [change.bytes.start, change.bytes.end],
                });
                runner!(@list index, sink);
            }
            Some(())
        }
    };
    (@list $tokens:ident, $sink:ident) => {
        let mut count = 0;
        for (kind, span) in $tokens.iter() {
            assert!($tokens.get(count) == Some((kind, span.clone())), "`get` differs from `iter`");
            $sink(Event::Item(Item::new(kind.map_or(Item::ERROR, |kind| kind as usize), span, (0, 0))));
            count += 1;
        }
        assert_eq!($tokens.len(), count);
    };
    (@drain $stream:ident, $input:ident, $sink:ident) => {{
        let mut tokens = $stream.tokens();
        while let Some(result) = tokens.next() {
            let kind = result.map_or(Item::ERROR, |token| token.kind() as usize);
            let (span, (line, column)) = (tokens.span(), tokens.line_col());
            let item = Item::new(kind, span.start as usize..span.end as usize, (line as usize, column as usize));
            give($sink, $input, tokens.text().as_ref(), item);
        }
    }};
}
