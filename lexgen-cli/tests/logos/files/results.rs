// logos 0.16
// Each kind of result that a callback can have, from closures and from functions.
use logos::{Filter, FilterResult, Lexer, Logos, Skip};
use std::num::ParseIntError;

#[derive(Debug, Default, Clone, PartialEq)]
enum Fault {
    Number(String),
    Odd,
    #[default]
    Other,
}

impl From<ParseIntError> for Fault {
    fn from(error: ParseIntError) -> Self {
        Fault::Number(error.to_string())
    }
}

impl From<()> for Fault {
    fn from(_: ()) -> Self {
        Fault::Odd
    }
}

#[derive(Default)]
struct Seen<'s> {
    lines: usize,
    words: Vec<&'s str>,
}

#[derive(Logos, Debug)]
#[logos(error = Fault, extras = Seen<'s>)]
#[logos(skip " +")]
#[logos(skip(r"\n", |lex| lex.extras.lines += 1))]
enum Token<'a> {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Byte(u8),
    #[regex("[a-z]+", |lex| { lex.extras.words.push(lex.slice()); lex.slice() })]
    Word(&'a str),
    #[token("#", |lex| lex.extras.lines)]
    Lines(usize),
    #[token("^", |lex| lex.extras.words.first().copied())]
    First(&'a str),
    #[regex(r"\++", |lex| lex.slice().len() < 3)]
    Plus,
    #[regex("-+", even)]
    Minus,
    #[regex(r"\*+", |lex| if lex.slice().len() > 1 { Filter::Emit(lex.slice().len()) } else { Filter::Skip })]
    Stars(usize),
    #[token("(", comment)]
    Comment(&'a str),
    #[regex("<+", |lex| if lex.slice() == "<" { Token::Less } else { Token::Shift })]
    Less,
    Shift,
    #[token("%", |lex| { lex.bump(lex.remainder().len()); Skip })]
    Rest,
    #[token("@", peek)]
    Peek(bool),
    #[regex(r"\[.*?\]")]
    Lazy,
    #[regex("=$")]
    Last,
    #[regex(r"=a(?-u:\b)")]
    Boundary,
}

fn even<'a>(lex: &mut Lexer<'a, Token<'a>>) -> Result<(), ()> {
    if lex.slice().len() % 2 == 0 { Ok(()) } else { Err(()) }
}

fn comment<'a>(lex: &mut Lexer<'a, Token<'a>>) -> FilterResult<&'a str, Fault> {
    let Some(end) = lex.remainder().find(')') else { return FilterResult::Error(Fault::Odd) };
    lex.bump(end + 1);
    if end == 0 { FilterResult::Skip } else { FilterResult::Emit(&lex.source()[lex.span()]) }
}

fn peek<'a>(lex: &Lexer<'a, Token<'a>>) -> bool {
    lex.remainder().is_empty()
}

//> 7 300 ^ ab cd ^\n\n#
//= 0..1 Byte(7), 2..5 !Number("number too large to fit in target type"), 6..7 !Other, 8..10 Word("ab"), 11..13 Word("cd"), 14..15 First("ab"), 17..18 Lines(2)
//> ++ +++ -- --- * **
//= 0..2 Plus, 3..6 !Other, 7..9 Minus, 10..13 !Odd, 16..18 Stars(2)
//> () (x) < << @ ( ~ @
//= 3..6 Comment("(x)"), 7..8 Less, 9..11 Shift, 12..13 Peek(false), 14..15 !Odd, 16..17 !Other, 18..19 Peek(true)
//> a % b ?
//= 0..1 Word("a")
//> [a] [b] =a =ab =\n=
//= 0..7 Lazy, 8..10 Boundary, 11..13 !Other, 13..14 Word("b"), 15..16 !Other, 17..18 Last
