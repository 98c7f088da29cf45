//! Lexers as other modules see them, and Rust around and inside a spec.

mod inner {
    #[derive(Clone, Default, PartialEq)]
    struct Hidden(u8);

    #[derive(Clone, Default, PartialEq)]
    pub struct Shown(pub u8);

    lexgen_macro::lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(state = Hidden)]
        pub enum Shy;
        Count(u8) = 'a' => |lex| { lex.state_mut().0 += 1; lex.state().0 };
    }

    lexgen_macro::lexer! {
        #[derive(Debug, PartialEq)]
        #[lexer(state = Shown, stream, edit, batch)]
        pub enum Open<'s>;
        Word(&'s str) = r"[a-z]+" => super::count;
    }
}

use inner::{Open, OpenAction, OpenIndex, OpenLexer, OpenMode, OpenReader, Shown, Shy};

fn count<'s>(lex: &mut OpenAction<'s, '_>) -> &'s str {
    lex.state_mut().0 += 1;
    lex.set_mode(lex.mode());
    lex.text()
}

#[test]
fn a_public_lexer_may_have_a_private_state() {
    assert_eq!(Vec::from_iter(Shy::lexer("aa")), [Ok(Shy::Count(1)), Ok(Shy::Count(2))]);
}

#[test]
fn every_type_works_from_another_module() {
    let mut lex = Open::lexer_with("ab", Shown(4)).lookahead();
    assert_eq!((lex.next(), lex.mode(), lex.state().0), (Some(Ok(Open::Word("ab"))), OpenMode::Main, 5));
    assert_eq!(OpenIndex::with_state("ab", Shown(1)).len(), 1);
    assert_eq!(OpenReader::with_state(&b"ab"[..], Shown(7)).into_state().0, 7);
}

#[test]
fn a_lexer_of_longer_lived_text_stands_for_one_of_shorter() {
    fn shorten<'short>(lex: OpenLexer<'static>) -> OpenLexer<'short> {
        lex
    }
    assert_eq!(shorten(Open::lexer("ab")).count(), 1);
}

#[test]
fn any_item_may_stand_in_a_spec() {
    macro_rules! with {
        ($item:item) => {
            lexgen_macro::lexer! {
                #[derive(Debug, PartialEq)]
                enum Token;

                $item
                thread_local! { static COUNT: u8 = const { 2 }; }
                #[allow(dead_code)]
                union Bits { byte: u8 }
                #[allow(dead_code)]
                async fn later() {}

                let r#word = "a";
                Word(u8) = word -> goto r#Main => |_| helper() + COUNT.with(|count| *count);
                Quote(Box<Self>) = "b" => |_| Box::new(Token::Word(0));
            }
        };
    }
    with! { fn helper() -> u8 { 1 } }
    assert_eq!(Vec::from_iter(Token::lexer("ab")), [Ok(Token::Word(3)), Ok(Token::Quote(Box::new(Token::Word(0))))]);
}

#[allow(unused_macros)]
mod shadowed {
    macro_rules! each {
        ($($name:ident)*) => { $(macro_rules! $name { () => {}; })* };
    }
    each!(matches assert assert_eq debug_assert write writeln format vec panic unreachable stringify concat cfg);

    lexgen_macro::lexer! {
        #[lexer(stream, edit, batch)]
        pub enum Token;
        Int(u8) = r"[0-9]+";
        Name = r"[a-z]+" => |lex| lex.bump(1);
    }
}

#[test]
fn macros_of_the_user_do_not_reach_the_runtime() {
    let errors = shadowed::Token::lexer("999").map(|item| item.err().unwrap().to_string());
    assert_eq!(Vec::from_iter(errors), ["invalid Int: number too large to fit in target type at offset 0"]);
}
