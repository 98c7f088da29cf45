// logos 0.15
// An error callback, a type parameter, a variant under `cfg`, and a callback of unknown result.
use logos::{Lexer, Logos};
use std::num::NonZeroU8;

#[derive(Debug, Default, Clone, PartialEq)]
struct Fault(String);

impl Fault {
    fn at(lex: &mut Lexer<Token<u32>>) -> Fault {
        Fault(format!("{} at {}", lex.slice(), lex.span().start))
    }
}

#[derive(Logos, Debug)]
#[logos(type N = u32, error(Fault, callback = Fault::at))]
#[logos(skip r"[ ]")]
enum Token<N> {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(N),
    #[regex("!+", |lex| NonZeroU8::new(lex.slice().len() as u8 - 1))]
    Bangs(NonZeroU8),
    #[regex("[a-z]+")]
    Name,
    #[token("?", |lex| { let next = lex.remainder().chars().next()?; lex.bump(next.len_utf8()); Some(next) })]
    Character(char),
    #[cfg(any())]
    #[token("off")]
    Off,
    #[cfg(all())]
    #[token("on")]
    On,
}

//> 1 99999999999 ! !!! é
//= 0..1 Number(1), 2..13 !Fault("99999999999 at 2"), 14..15 !Fault("! at 14"), 16..19 Bangs(2), 20..22 !Fault("é at 20")
//> on off abc ?é ?
//= 0..2 On, 3..6 Name, 7..10 Name, 11..14 Character('é'), 15..16 !Fault("? at 15")
