//! On a long input the lexer finds tokens ahead. Nothing that a caller or an action does can tell.

lexgen_macro::lexer! {
    #[derive(Clone, Debug, PartialEq)]
    #[lexer(state = usize, batch, stream)]
    enum Token;

    skip r"\s+";
    skip "/*" until("*/");
    If = "if";
    Await = "await" if |count| count % 2 == 0;
    Name = r"\p{L}\w*" => |lex| *lex.state_mut() += 1;
    Int(u8) = r"[0-9]+";
    Real = r"[0-9]+\.[0-9]+";
    Dot = '.';
    Slash = '/';
    Raw = '`' => |lex| _ = lex.eat_until("`");
    Shift = ">>" => |lex| lex.keep(1);
    Greater = '>';
    Open = '"' -> push Str;
    mode Str { Text = r#"[^"{]+"#; Hole = '{' -> push Main; Close = '"' -> pop; }
    End = '}' -> pop;
}

fn text(random: &mut fastrand::Rng) -> String {
    let common = ["if ", "a ", "größe ", "12", "1.5 ", ". ", "\n  ", "/ ", "> "];
    let rare = ["await ", "/* \" */", "` \" `", ">>>", "\"a {b} é\"", "1.", "?", "999", "}", "\"", "/*"];
    let rarity = random.usize(2..200);
    let count = random.usize(300..12_000);
    let mut piece = || if random.usize(..rarity) == 0 { random.choice(rare) } else { random.choice(common) };
    (0..count).filter_map(|_| piece()).collect()
}

/// A fresh clone has found nothing ahead, so a chain of clones takes each token on its own.
#[test]
fn every_way_agrees_with_one_token_at_a_time() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..12 {
        let text = text(&mut random);
        let (mut single, mut expected) = (Token::lexer(&text), Vec::new());
        while let Some(item) = single.next() {
            expected.push((item, single.span()));
            single = single.clone();
        }
        let mut lex = Token::lexer(&text);
        assert!(std::iter::from_fn(|| Some((lex.next()?, lex.span()))).eq(expected.iter().cloned()));
        assert!(TokenReader::new(text.as_bytes()).eq(expected.iter().map(|item| item.0.clone())));
        let mut tokens = TokenBuffer::new();
        Token::scan(&text, &mut tokens);
        assert!(tokens.iter().map(|item| item.1).eq(expected.iter().map(|item| item.1.clone())));
    }
}

#[test]
fn a_caller_may_steer_at_any_token() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..12 {
        let text = text(&mut random);
        let (mut lex, mut single) = (Token::lexer(&text), Token::lexer(&text));
        while let Some(item) = single.next() {
            assert_eq!((lex.next(), lex.span(), lex.mode()), (Some(item), single.span(), single.mode()));
            let (choice, len) = (random.u8(..), random.usize(..40));
            [lex, single] = [lex, single.clone()].map(|mut lex| {
                match choice {
                    0 => lex.bump(len),
                    1 => lex.set_mode(TokenMode::VARIANTS[len % 2]),
                    2 => _ = lex.pop_mode(),
                    3 => {
                        let back = (0..=lex.span().end.saturating_sub(len)).rfind(|&at| text.is_char_boundary(at));
                        return lex.starting_at(back.unwrap(), TokenMode::Main).unwrap();
                    }
                    _ => {}
                }
                lex
            });
        }
        assert_eq!(lex.next(), None);
    }
}
