//! A spec with errors still gives its types and its code. The only other errors are the two marked ones.

mod rules {
    lexgen_macro::lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(fast, stat = Depth, trivia(Blank))]
        pub enum Token<'s>

        #[derive(Default)]
        pub struct Depth(pub u32);

        pub struct NoFromStr;

        let digit = r"[0-9]"
        Blank = ;
        Name(&str) = r"[a-z]+";
        Int(Vec<) = digit+;
        Group(usize) = r"(?<x>a" => |lex| lex.group("x").unwrap().len();
        Start(usize) = '@' => |lex| lex.span().start
        Dot(usize) = '.' => |lex| lex.
        Open = '(' -> push Str;
        Wrong(u8) = '!' -> => |lex| lex.text(); // the user's own
        mode Inner {
            Close
        }
    }
}

mod limits {
    lexgen_macro::lexer! {
        #[derive(PartialEq)]
        #[lexer(max_states = 10)]
        pub enum Token { Large(u8), Small }

        Large = r"[ab]*a[ab]{8}";
    }
}

fn main() {
    use rules::{Token::*, TokenKind, TokenMode};
    let mut lexer = rules::Token::lexer_with("a", rules::Depth(1));
    let _ = (TokenKind::Blank.is_trivia(), lexer.mode() == TokenMode::Inner, lexer.state().0, rules::NoFromStr);
    match lexer.next().unwrap().unwrap() {
        Blank | Name(_) | Int(_) | Group(_) | Start(_) | Dot(_) | Open | Wrong(_) | Close => {}
    }
}

fn large() -> bool {
    let _ = limits::Token::lexer("a").next() == Some(Ok(limits::Token::Small));
    "no" // the user's own
}
