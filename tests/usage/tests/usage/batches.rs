//! On a long input a batch finds tokens ahead. Nothing that an action does can tell.
#![allow(clippy::manual_is_multiple_of)]

lexgen_macro::lexer! {
    #[derive(Clone, Debug, PartialEq)]
    #[lexer(state = usize, batch)]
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

    // Only a lexer with many kinds works ahead.
    A; B; C; D; E; F; G; H; I; J;
}

fn text(random: &mut fastrand::Rng) -> String {
    let common = ["if ", "a ", "größe ", "12", "1.5 ", ". ", "\n  ", "/ ", "> "];
    let rare = ["await ", "/* \" */", "` \" `", ">>>", "\"a {b} é\"", "1.", "?", "999", "}", "\"", "/*"];
    let rarity = random.usize(2..200);
    let count = random.usize(300..30_000);
    let mut piece = || if random.usize(..rarity) == 0 { random.choice(rare) } else { random.choice(common) };
    (0..count).filter_map(|_| piece()).collect()
}

#[test]
fn a_batch_obeys_actions_and_guards() {
    let (mut random, mut tokens) = (fastrand::Rng::with_seed(2), TokenBuffer::new());
    for _ in 0..20 {
        let text = text(&mut random);
        let count = Token::scan_with(&text, 0, &mut tokens);
        let mut lex = Token::lexer(&text);
        for (kind, span) in &tokens {
            // A batch makes no fields, so none can fail.
            let expected = lex.next().unwrap().map(|token| token.kind()).ok();
            assert_eq!(
                (kind, span),
                (expected.or((kind == Some(TokenKind::Int)).then_some(TokenKind::Int)), lex.span())
            );
        }
        assert_eq!((lex.next(), lex.into_state()), (None, count));
    }
}

#[test]
fn a_failure_inside_a_macro_is_an_error_of_the_batch() {
    macro_rules! ensure {
        ($test:expr) => {
            if !$test {
                return Err("too long".into());
            }
        };
    }

    lexgen_macro::lexer! {
        #[lexer(batch)]
        enum Checked;
        skip ' ';
        Word = r"[a-z]+" => |lex| ensure!(lex.text().len() < 3);
    }

    let mut tokens = CheckedBuffer::new();
    Checked::scan("ab abc", &mut tokens);
    assert_eq!(Vec::from_iter(&tokens), [(Some(CheckedKind::Word), 0..2), (None, 3..6)]);
}
