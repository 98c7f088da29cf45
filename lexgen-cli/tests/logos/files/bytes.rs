// logos 0.14
// A byte string makes the input bytes, while a string's regex still matches UTF-8.
use logos::{Lexer, Logos};

type Lex<'s> = Lexer<'s, Token<'s>>;

const HEADER: usize = 2;

#[derive(Logos, Debug)]
#[logos(skip " ")]
enum Token<'s> {
    #[regex(b"[\xF0-\xFF]+")]
    High(&'s [u8]),
    #[regex("[α-ω]+")]
    Greek,
    #[regex(b"[a-z]+", priority = 1)]
    Name,
    #[token(b"go", ignore(case))]
    Go,
    #[regex(b"#[0-9]", block)]
    Block(Vec<u8>),
    #[token("~", callbacks::run)]
    Run(usize),
    #[end]
    End,
}

fn block(lex: &mut Lex) -> Option<Vec<u8>> {
    let length = usize::from(lex.slice()[1] - b'0');
    lex.remainder().get(..length)?;
    lex.bump(length);
    Some(lex.slice()[HEADER..].to_vec())
}

mod callbacks {
    use logos::{Lexer, Logos};

    pub fn run<'s, T>(lex: &mut Lexer<'s, T>) -> usize
    where
        T: Logos<'s, Source = [u8]>,
    {
        let length = lex.remainder().iter().take_while(|&&byte| byte == b'~').count();
        lex.bump(length);
        length + 1
    }
}

//> \xF5\xFF αβ go GO gone
//= 0..2 High([245, 255]), 3..7 Greek, 8..10 Go, 11..13 Go, 14..18 Name
//> #2ab ~~~ #5a
//= 0..4 Block([97, 98]), 5..8 Run(3), 9..11 !(), 11..12 Name
