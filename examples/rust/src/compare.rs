//! Brings both lexers' tokens to one form, and finds where they part.

use example_rust::TokenKind;
use ra_ap_rustc_lexer as rustc;
use std::ops::Range;

/// What both lexers tell apart. `rustc_lexer` leaves keywords to a later stage, and the joining of
/// `+` and `=` too, so a keyword counts as `Ident` and an operator as a `Punct` for each character.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Class {
    Kind(TokenKind),
    Punct,
    Error,
}

type Item = (Class, Range<usize>);

/// How far the lexers agree.
#[derive(Debug, PartialEq)]
pub struct Agreement {
    pub tokens: usize,
    /// Both refuse the next token. They recover differently, so the comparison ends there.
    pub refused: bool,
}

/// The error describes the first difference.
pub fn compare(file: &str) -> Result<Agreement, String> {
    agreement(file, &ours(file), &theirs(file))
}

fn agreement(file: &str, ours: &[Item], theirs: &[Item]) -> Result<Agreement, String> {
    let tokens = ours.iter().zip(theirs).take_while(|(a, b)| a == b && a.0 != Class::Error).count();
    let is_error_in = |bad: &Range<usize>| {
        ours[tokens..].iter().any(|(class, span)| *class == Class::Error && bad.contains(&span.start))
    };
    match (ours.get(tokens), theirs.get(tokens)) {
        (None, None) => Ok(Agreement { tokens, refused: false }),
        (_, Some((Class::Error, bad))) if is_error_in(bad) => Ok(Agreement { tokens, refused: true }),
        (ours, theirs) => Err(format!("lexgen gives {}, rustc_lexer {}", show(file, ours), show(file, theirs))),
    }
}

fn show(file: &str, item: Option<&Item>) -> String {
    let Some((class, span)) = item else { return "nothing more".to_owned() };
    let line = 1 + file[..span.start].matches('\n').count();
    let text: String = file[span.clone()].chars().take(40).collect();
    format!("{class:?} {text:?} on line {line}")
}

fn ours(file: &str) -> Vec<Item> {
    use TokenKind::*;
    let (mut lexer, mut items) = (example_rust::tokenize(file), Vec::new());
    while let Some(item) = lexer.next() {
        let span = lexer.span();
        match item.map(|token| token.kind()) {
            Err(_) => items.push((Class::Error, span)),
            Ok(
                kind @ (OuterDoc | InnerDoc | Float | Int | Char | Byte | Lifetime | Str | ByteStr | CStr | RawStr
                | RawByteStr | RawCStr | Ident | RawIdent),
            ) => items.push((Class::Kind(kind), span)),
            Ok(_) if rustc::is_ident(lexer.text()) => items.push((Class::Kind(Ident), span)),
            Ok(_) => items.extend(span.map(|at| (Class::Punct, at..at + 1))),
        }
    }
    items
}

fn theirs(file: &str) -> Vec<Item> {
    // The compiler drops these two before it calls its lexer.
    let mut at = if file.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
    at += rustc::strip_shebang(&file[at..]).unwrap_or(0);
    let mut items = Vec::new();
    while let Some(token) = rustc::tokenize(&file[at..], rustc::FrontmatterAllowed::No).next() {
        let len = match token.kind {
            // `#"` and `##` are reserved in edition 2024; for the others the compiler splits them.
            rustc::TokenKind::GuardedStrPrefix => 1,
            _ => token.len as usize,
        };
        let span = at..at + len;
        at = span.end;
        items.extend(class(token.kind, &file[span.clone()]).map(|class| (class, span)));
    }
    items
}

/// `None` for white space and plain comments.
fn class(kind: rustc::TokenKind, text: &str) -> Option<Class> {
    use rustc::TokenKind::*;
    let kind = match kind {
        BlockComment { terminated: false, .. } => None,
        Whitespace => return None,
        LineComment { doc_style } | BlockComment { doc_style, .. } => match doc_style? {
            rustc::DocStyle::Outer => Some(TokenKind::OuterDoc),
            rustc::DocStyle::Inner => Some(TokenKind::InnerDoc),
        },
        Ident | UnknownPrefix => Some(TokenKind::Ident),
        RawIdent => Some(TokenKind::RawIdent),
        Lifetime { starts_with_number: false } | RawLifetime | UnknownPrefixLifetime => Some(TokenKind::Lifetime),
        Literal { kind, suffix_start } => literal(kind, &text[..suffix_start as usize]),
        Lifetime { .. } | InvalidIdent | Unknown | Frontmatter { .. } => None,
        _ => return Some(Class::Punct),
    };
    Some(kind.map_or(Class::Error, Class::Kind))
}

/// `None` for a literal whose shape the compiler goes on to refuse.
fn literal(kind: rustc::LiteralKind, text: &str) -> Option<TokenKind> {
    use rustc::LiteralKind::*;
    Some(match kind {
        Int { empty_int: false, .. } => TokenKind::Int,
        Float { base: rustc::Base::Decimal, empty_exponent: false } => TokenKind::Float,
        Char { terminated: true } if holds_one_character(text) => TokenKind::Char,
        Byte { terminated: true } if holds_one_character(&text[1..]) => TokenKind::Byte,
        Str { terminated: true } => TokenKind::Str,
        ByteStr { terminated: true } => TokenKind::ByteStr,
        CStr { terminated: true } => TokenKind::CStr,
        RawStr { n_hashes: Some(_) } => TokenKind::RawStr,
        RawByteStr { n_hashes: Some(_) } => TokenKind::RawByteStr,
        RawCStr { n_hashes: Some(_) } => TokenKind::RawCStr,
        _ => return None,
    })
}

fn holds_one_character(quoted: &str) -> bool {
    match &Vec::from_iter(quoted[1..quoted.len() - 1].chars())[..] {
        ['\'' | '\n'] | ['\\', '\n'] => false,
        [_] | ['\\', _] => true,
        ['\\', 'x', high, low] => high.is_ascii_hexdigit() && low.is_ascii_hexdigit(),
        ['\\', 'u', '{', digits @ .., '}'] => digits.iter().all(|&c| c.is_ascii_hexdigit() || c == '_'),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_different_kind_span_or_count_is_noticed() {
        for other in ["a 1", "ab c", "a", "a b c", "a \\"] {
            assert!(agreement("     ", &ours("a b"), &theirs(other)).is_err(), "{other}");
            assert!(agreement("     ", &ours(other), &theirs("a b")).is_err(), "{other}");
        }
    }

    #[test]
    fn tricky_code_agrees() {
        for code in [
            "/* a /* b */ c */ d /**/ e /***/ f /*/ */ g /** h /*! i */ */ /*! j */",
            "/// a\n//// b\n//! c\r\n///",
            r####"r"\" r#"a"b"# br##"a"#b"## cr#""# r#""## r"a"größe r#type"####,
            r"'a 'a' 'static '_ '\'' b'\x7f' '\u{1F980}' 'r#fn '🦀' '/' <'a,'b> 'a'x",
            "1 1. 1.e3 1..2 1.0e-3f32 1e_3 1f32 0x1e+3 0b1_u8 0o7 1._a t.0.1 1µs",
            "größe 変数 _ _1 a\u{200e}b k#a a#b ## #\"a\" c\"a\" b\"\\\"\"x",
            "#!/usr/bin/env run\nfn",
            "\u{feff}#!run\r\nfn",
            "#! /* a */ // b\n [a]",
            "#!/// a\n[a]",
        ] {
            assert!(matches!(compare(code), Ok(Agreement { tokens: 1.., refused: false })), "{:?}", compare(code));
        }
    }

    #[test]
    fn broken_code_is_refused_by_both() {
        let hashes = "#".repeat(256);
        let too_many = format!("r{hashes}\"\"{hashes}");
        for code in
            ["/* /* */", "\"a", "r#\"a\"", "r##a", "'ab'", "''", "'1a", "0x", "1e", "1.0e+", "0b1.0", "a🦀", &too_many]
        {
            assert_eq!(compare(&format!("x {code}")), Ok(Agreement { tokens: 1, refused: true }), "{code}");
        }
    }

    #[test]
    fn random_fragments_agree() {
        let fragments = "/* */ // / * ! # #! [ \" ' \\ r b c e E x u _ 0 1 9 0x 0b . + - = < é 🦀 fn { } r#\" \"#";
        let fragments: Vec<&str> = fragments.split(' ').chain([" ", "\n", "\r"]).collect();
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..100_000 {
            let code: String = (0..random.usize(1..9)).map(|_| fragments[random.usize(..fragments.len())]).collect();
            if let Err(difference) = compare(&code) {
                panic!("{code:?}: {difference}");
            }
        }
    }
}
