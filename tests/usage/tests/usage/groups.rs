//! Named groups: as fields, in actions, and under every option.

use crate::items;
use lexgen_macro::lexer;
use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

#[test]
fn groups_fill_fields_by_position_or_by_name() {
    lexer! {
        #[derive(Debug)]
        enum Token<'s> {
            Width(u32),
            Pair(&'s str, u8),
            Ratio { under: u8, over: u8, r#type: Option<char> },
            Size(u32, Option<&'s str>),
            Word { text: &'s str },
            Mark,
        }

        let number = r"(?<n>[0-9]+)";
        skip ' ';
        Width = number "px";
        Pair = r"(?<k>\w+)=(?P<v>\d+)";
        Ratio = r"(?<over>[0-9]+)(?<sign>:)(?<under>[0-9]+)(?<type>[a-z])?";
        Ratio = r"(?<under>[0-9]+)\\(?<over>[0-9]+)";
        Size = number r"(?<unit>[a-z]+)?";
        Word = r"[a-z]+";
        Mark = r"(?<unread>!)";
    }

    assert_eq!(
        items!(Token::lexer(r"12px é=7 k=256 16:9 1:2x 1:999 3\4 5 5em a !")),
        [
            "Width(12) 12px",
            r#"Pair("é", 7) é=7"#,
            r#"Invalid("invalid Pair: number too large to fit in target type") k=256"#,
            "Ratio { under: 9, over: 16, type: None } 16:9",
            "Ratio { under: 2, over: 1, type: Some('x') } 1:2x",
            r#"Invalid("invalid Ratio.under: number too large to fit in target type") 1:999"#,
            r"Ratio { under: 3, over: 4, type: None } 3\4",
            "Size(5, None) 5",
            r#"Size(5, Some("em")) 5em"#,
            r#"Word { text: "a" } a"#,
            "Mark !",
        ]
    );
}

#[test]
fn a_field_may_own_or_share_its_text() {
    lexer! {
        #[derive(Debug)]
        enum Token<'s>;

        Lent(Cow<'s, str>) = 'a';
        Kept(Cow<'static, str>) = 'b';
        Owned(Box<str>, Rc<str>, std::sync::Arc<str>, String) = r"(?<a>c)(?<b>d)(?<c>e)(?<d>f)";
        Raw(Cow<'s, [u8]>, Box<[u8]>, Option<Vec<u8>>) = r"(?<a>g)(?<b>h)(?<c>i)?";
        Maybe(Option<Box<str>>) = 'j';
    }
    lexer! {
        #[derive(Debug)]
        #[lexer(bytes)]
        enum Bytes<'s>;

        Raw(&'s [u8], Vec<u8>, Arc<[u8]>, Cow<'static, [u8]>) = r"(?<a>\xFF)(?<b>.)(?<c>.)(?<d>.)";
        Text(Cow<'s, str>, Option<Rc<str>>, u8) = r"<(?<a>.)(?<b>[^0-9])?(?<c>[0-9])";
    }

    assert!(matches!(Token::lexer("a").next(), Some(Ok(Token::Lent(Cow::Borrowed("a"))))));
    assert_eq!(
        items!(Token::lexer("bcdefghghij")),
        [
            r#"Kept("b") b"#,
            r#"Owned("c", "d", "e", "f") cdef"#,
            "Raw([103], [104], None) gh",
            "Raw([103], [104], Some([105])) ghi",
            r#"Maybe(Some("j")) j"#
        ]
    );
    let shown =
        |item: Result<Bytes, BytesError>| item.map_or_else(|error| error.to_string(), |token| format!("{token:?}"));
    assert_eq!(
        Vec::from_iter(Bytes::lexer(b"\xff\x01\x02\xfe<ab1<a\xff1").map(shown)),
        [
            "Raw([255], [1], [2], [254])",
            r#"Text("a", Some("b"), 1)"#,
            "invalid Text: invalid utf-8 sequence of 1 bytes from index 0 at offset 8"
        ]
    );
}

#[test]
fn an_action_sees_the_groups_of_its_own_match() {
    lexer! {
        #[derive(Debug)]
        #[lexer(state = Vec<String>)]
        enum Token<'s>;

        fn all<'s>(lex: &mut TokenAction<'s, '_>) -> [Option<&'s str>; 3] {
            ["a", "b", "c"].map(|name| lex.group(name))
        }

        skip r"#(?<tag>[a-z]+)" => |lex| { let tag = lex.group("tag").unwrap().into(); lex.state_mut().push(tag) };
        more r"(?<a>\+)";
        All([Option<&'s str>; 3]) = r"(?<b>x)(?<a>y*)" / ';' => all;
        All([Option<&'s str>; 3]) = ';' => all;
        Moved(&'s str) = r"1(?<a>[0-9]+)" => |lex| { lex.keep(1); lex.group("a").unwrap() };
        Moved(&'s str) = r"2(?<a>[0-9]*)" => |lex| { lex.bump(1); lex.group("a").unwrap() };
        Field(&'s str) = r"(?<a>z+)";
    }

    let mut lex = Token::lexer("#ab++xyy;123?+zz");
    assert_eq!(
        items!(lex),
        [
            r#"All([Some("yy"), Some("x"), None]) ++xyy"#,
            "All([None, None, None]) ;",
            r#"Moved("23") 1"#,
            r#"Moved("3") 23?"#,
            r#"Field("zz") +zz"#
        ]
    );
    assert_eq!(lex.state(), &["ab"]);
}

#[test]
fn the_sides_of_a_choice_may_share_a_name() {
    lexer! {
        #[derive(Debug)]
        enum Token<'s>;

        Quoted(&'s str) = r"'(?<body>[^']*)'" | r"<<(?<body>.*?)>>";
    }

    assert_eq!(
        items!(Token::lexer("'a'<<b>c>>''")),
        [r#"Quoted("a") 'a'"#, r#"Quoted("b>c") <<b>c>>"#, r#"Quoted("") ''"#]
    );
}

/// The same rules under each set of options. The action waits for more of a stream, and steers a batch.
macro_rules! under_options {
    ($($test:ident: $($option:ident),*;)*) => {$(
        #[test]
        fn $test() {
            lexer! {
                #[derive(Debug, PartialEq)]
                #[lexer(batch, stream, edit $(, $option)*)]
                enum Token;

                skip ' ';
                Pair(String, Option<u8>) = r"(?<key>[a-z]+)(=(?<value>[0-9]+))?";
                Split { front: Box<str>, back: Box<str> } = r"<(?<front>[a-z-]*)-(?<back>[a-z-]+)>";
                Sized(usize) = r"(?<len>[0-9]):" => |lex| {
                    let len = usize::from(AsRef::<[u8]>::as_ref(lex.group("len").unwrap())[0] - b'0');
                    lex.bump(len);
                    len
                };
            }

            let input = "key=12 <a-b-c-> 3:a b k ".repeat(40);
            let mut lex = Token::lexer(input.as_ref());
            let whole = Vec::from_iter(std::iter::from_fn(|| Some((lex.next()?.unwrap(), lex.span()))));
            let expected = [
                Token::Pair("key".into(), Some(12)),
                Token::Split { front: "a-b".into(), back: "c-".into() },
                Token::Sized(3),
                Token::Pair("k".into(), None),
            ];
            assert!(whole.iter().map(|item| &item.0).eq(expected.iter().cycle().take(160)));

            for size in [1, 5, 64] {
                let (mut feed, mut fed) = (TokenFeed::new(), Vec::new());
                for chunk in input.as_bytes().chunks(size) {
                    feed.feed(chunk);
                    fed.extend(feed.tokens().map(Result::unwrap));
                }
                feed.finish();
                fed.extend(feed.tokens().map(Result::unwrap));
                assert!(fed.iter().eq(whole.iter().map(|item| &item.0)));
            }

            let kinds = Vec::from_iter(whole.iter().map(|(token, span)| (Some(token.kind()), span.clone())));
            let mut tokens = TokenBuffer::new();
            Token::scan(input.as_ref(), &mut tokens);
            assert_eq!(Vec::from_iter(&tokens), kinds);

            let mut index = TokenIndex::new(input.replacen('3', "1", 1).as_ref());
            index.edit(input.as_ref(), 16..17).unwrap();
            assert_eq!(Vec::from_iter(index.iter()), kinds);
        }
    )*};
}

under_options! {
    groups_in_streams_batches_and_edits: ;
    groups_in_safe_lexers_of_bytes_with_no_std: bytes, safe, no_std;
}
