// logos 0.12
// An `#[error]` variant that also skips, the old ranking of classes, and `ascii_case`.
use logos::{Lexer, Logos};
use std::str::FromStr;

#[derive(Debug)]
struct Sign(bool);

impl FromStr for Sign {
    type Err = ();
    fn from_str(text: &str) -> Result<Sign, ()> {
        if text.len() == 1 { Ok(Sign(text == "+")) } else { Err(()) }
    }
}

#[derive(Logos, Debug)]
#[logos(subpattern digit = "[0-9]")]
enum Token {
    #[error]
    #[regex(r"\s+", logos::skip)]
    Bad,
    #[regex("[a-zA-Z]+")]
    Name,
    #[token("x")]
    Times,
    #[token("kiss", ignore(ascii_case))]
    Kiss,
    #[regex("(?&digit)+", |lex| lex.slice().parse())]
    Byte(u8),
    #[regex("[+-]+", |lex| lex.slice().parse())]
    Sign(Sign),
    #[token("'", quoted)]
    Quoted,
    #[regex(r#""[^"]*""#)]
    Text,
}

fn quoted(lex: &mut Lexer<Token>) -> bool {
    lex.remainder().find('\'').map(|end| lex.bump(end + 1)).is_some()
}

//> x xy KiSS \xE2\x84\xAAiss
//= 0..1 Times, 2..4 Name, 5..9 Kiss, 10..13 Bad, 13..16 Name
//> \xEF\xBB\xBF12 256 + +- 'a b' '
//= 0..3 Bad, 3..5 Byte(12), 6..9 Bad, 10..11 Sign(Sign(true)), 12..14 Bad, 15..20 Quoted, 21..22 Bad
//> "a" "b c
//= 0..3 Text, 4..8 Bad
