//! A lexer that uses every power of actions, and inputs for it, for streams and edits to match.

use fastrand::Rng;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct State {
    pub indent: usize,
    /// Flipped before reading on, so it is wrong if a replayed action is not undone.
    pub odd: bool,
}

lexgen_macro::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    #[lexer(stream, edit, state = State)]
    pub enum Token<'s>;

    Indent;
    Dedent;
    Mark;
    Odd;

    mode * {
        skip ' ';
        Heredoc(&'s str) = r"<[a-zé]" => |lex| {
            lex.state_mut().odd ^= true;
            lex.queue(Token::Mark);
            let tag = format!("{};", &lex.text()[1..]);
            lex.eat_while(|next| next == ' ');
            if !lex.eat_until(&tag) {
                return lex.fail("unclosed");
            }
            lex.text()
        };
        Open(bool) = '(' => |lex| {
            lex.push_mode(TokenMode::Inner)?;
            lex.eat("é(")
        };
        Swap(usize) = ')' => |lex| {
            lex.pop_mode()?;
            lex.pop_mode()?;
            lex.push_mode(TokenMode::Other)?;
            lex.set_mode(TokenMode::Inner);
            lex.eat_while(|next| next.is_ascii_digit()).len()
        };
        Close(Option<char>) = ']' -> pop => |lex| lex.peek();
        Enter = '[' -> push Other => |lex| lex.bump(2);
        Test = '?' => |lex| match (lex.state().odd, lex.ahead(3).contains(';')) {
            (true, _) => return lex.give(Token::Odd),
            (_, true) => return lex.skip(),
            _ => {}
        };
        Digit = r"[0-9]+;" => |lex| lex.keep(1);
        Int(u8) = r"[0-9]+";
        more '\\' => |lex| lex.bump(1);
        Tail(usize) = "$$" => |lex| lex.rest().len();
        Place((usize, usize)) = '@' => |lex| {
            if lex.line_col().0 % 2 == 1 {
                return lex.give(Token::Odd);
            }
            (lex.span().start, lex.line_col().1)
        };
        Newline = r"\r?\n" => |lex| {
            let width = lex.eat_while(|next| next == ' ').len();
            let old = std::mem::replace(&mut lex.state_mut().indent, width);
            (width..old).for_each(|_| lex.queue(Token::Dedent));
            (old..width).for_each(|_| lex.queue(Token::Indent));
        };
    }
    Word(&'s str) = r"\p{L}+";
    End = eof => |lex| lex.queue(Token::Mark);
    mode Inner {
        InnerWord = r"\p{L}+";
        error "open" = eof -> pop;
    }
    mode Other {
        OtherWord = r"\p{L}+";
    }
}

/// Up to `most` pieces, each of which matters to some rule.
pub fn input(rng: &mut Rng, most: usize) -> String {
    const PIECES: [&str; 27] = [
        " ", "  ", "a", "é", "𝒳", "<a", "<é", "a;", "é;", "(", "(", "é(", ")", "]", "[", "?", ";", "1", "23", "\\",
        "$", "@", "\n", "\n ", "\r\n", "\r", "\u{feff}",
    ];
    (0..rng.usize(..=most)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}
