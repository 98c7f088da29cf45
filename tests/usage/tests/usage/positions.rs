//! `line_ends` and `columns`, against a count from the start of the text.

/// The line and column of each character, and of the end.
fn places(text: &str, ends: &[char], width: fn(char) -> usize) -> Vec<(usize, (usize, usize))> {
    let (mut places, mut place) = (Vec::new(), (1, 1));
    for (at, character) in text.char_indices() {
        places.push((at, place));
        let is_end = character == '\n' || ends.contains(&character) && !text[at..].starts_with("\r\n");
        place = if is_end { (place.0 + 1, 1) } else { (place.0, place.1 + width(character)) };
    }
    [places, vec![(text.len(), place)]].concat()
}

macro_rules! check {
    ($name:ident, ($($options:tt)*), $ends:expr, $width:expr, $pattern:literal) => {
        mod $name {
            lexgen_macro::lexer! {
                #[lexer(stream, $($options)*)]
                enum Token;

                Any = $pattern;
            }

            #[test]
            fn in_any_order_and_in_a_stream() {
                let mut random = fastrand::Rng::with_seed(8);
                for _ in 0..300 {
                    let pieces = ["a", "é", "😀", "\r", "\n", "\r\n", "\u{2028}", "\u{2029}", "\u{c}", "bcd"];
                    let text = String::from_iter((0..random.usize(..60)).filter_map(|_| random.choice(pieces)));
                    let mut places = super::places(&text, &$ends, $width);
                    let (mut feed, mut found) = (TokenFeed::new(), Vec::new());
                    for chunk in text.as_bytes().chunks(random.usize(1..6)) {
                        feed.feed(chunk);
                        let mut tokens = feed.tokens();
                        while tokens.next().is_some() {
                            let (line, column) = tokens.line_col();
                            found.push((tokens.span().start as usize, (line as usize, column as usize)));
                        }
                    }
                    assert_eq!(found, places[..places.len() - 1], "{text:?}");
                    random.shuffle(&mut places);
                    let lex = Token::lexer(text.as_ref());
                    assert!(places.iter().all(|&(at, place)| lex.line_col_at(at) == place), "{text:?}");
                }
            }
        }
    };
}

check!(as_a_language_server, (line_ends('\r'), columns = utf16), ['\r'], char::len_utf16, r"(?s).");
check!(in_bytes, (line_ends('\u{2028}', '\u{c}'), columns = bytes), ['\u{2028}', '\u{c}'], char::len_utf8, r"(?s).");
check!(
    in_a_bytes_lexer,
    (bytes, line_ends('\r', '\u{2028}'), columns = utf16),
    ['\r', '\u{2028}'],
    char::len_utf16,
    r"(?su)."
);
