//! What may stand in a spec: included files, paths as actions, and all of Rust's items.

use crate::items;
use lexgen_macro::lexer;

#[test]
fn included_files_give_patterns_rules_and_items() {
    lexer! {
        #[derive(Debug)]
        enum Token;

        include "specs/shared/blanks.lexgen";
        Let = "let";
        include "specs/words.lexgen";
        include "specs/shared/digits.lexgen";
        Open = '<' -> push Inside;
        mode Inside {
            include "specs/shared/blanks.lexgen";
            Int = digit+;
        }
    }
    assert_eq!(items!(Token::lexer("let a1 < 2")), ["Let let", "Word(\"A1\") a1", "Open <", "Int 2"]);
}

#[test]
fn no_word_of_rust_or_of_an_addition_is_reserved() {
    lexer! {
        #[derive(Debug)]
        enum Token;

        let include = 'i';
        include = include;
        union(u8) = '1';
        strict = 's';
    }
    assert_eq!(items!(Token::lexer("i1s")), ["include i", "union(1) 1", "strict s"]);
}

#[test]
fn a_path_is_an_action() {
    lexer! {
        #[derive(Debug)]
        enum Token;

        fn lex(action: &mut TokenAction) -> usize {
            action.text().len()
        }
        fn times<const N: usize>(lex: &mut TokenAction) -> usize {
            lex.bump(1);
            N * lex.text().len()
        }
        Size(usize) = r"a+" => lex;
        Size(usize) = 'b' => times::<10>;
        Size(usize) = 'c' => move |_| 0;
    }
    assert_eq!(items!(Token::lexer("aab?c")), ["Size(2) aa", "Size(20) b?", "Size(0) c"]);
}

#[test]
fn a_field_may_mention_self() {
    lexer! {
        #[derive(Debug)]
        enum Token<'s>;

        Word(&'s str) = r"[a-z]+";
        Quote(Box<Self>) = r"'[a-z]+" => |lex| Box::new(Token::Word(&lex.text()[1..]));
        Quote(Box<Token<'s>>) = '`' => |_| Box::new(Token::Word(""));
    }
    assert_eq!(items!(Token::lexer("'a")), ["Quote(Word(\"a\")) 'a"]);
}

#[test]
fn every_form_of_item_passes_through() {
    lexer! {
        #[derive(Debug)]
        enum Token;

        thread_local! { static ONE: u8 = const { 1 }; }
        ::std::thread_local!(static TWO: u8 = const { 2 });
        macro_rules! three ( () => { 3 } );
        union Four { value: u8 }
        pub(crate) async fn _later() {}
        const FIVE: fn() -> u8 = || { 5 };
        struct Six<const N: u8 = { 2 * 3 }>;
        impl Six<{ 3 + 3 }> { const unsafe extern "C" fn get() -> u8 { 6 } }
        Sum(u8) = 'a' => |_| ONE.with(|one| *one) + TWO.with(|two| *two) + three!() + FIVE()
            + unsafe { Four { value: 4 }.value + Six::get() };
    }
    assert_eq!(items!(Token::lexer("a")), ["Sum(21) a"]);
}

#[test]
fn a_macro_may_supply_any_part() {
    macro_rules! with {
        ($header:item $first:item $second:item $vis:vis fn $body:block, $file:literal, $text:literal, $path:path, $action:expr) => {
            lexer! {
                $header
                #[allow(dead_code)] $first $second
                $vis fn two() -> u8 $body
                include $file;
                A = $text => $path;
                A = 'b' => $action;
            }
        };
    }
    with! {
        #[derive(Debug)] enum Token { A(u8) }
        struct Unused;
        fn one(_: &mut TokenAction) -> u8 { 1 }
        pub fn { 2 }, "specs/shared/blanks.lexgen", "a", one, |lex| two() * lex.text().len() as u8
    }
    assert_eq!(items!(Token::lexer("a b")), ["A(1) a", "A(2) b"]);
}

#[test]
fn a_raw_identifier_is_the_plain_one() {
    lexer! {
        #[derive(Debug)]
        enum r#Token;

        let r#word = 'a';
        let other = 'b';
        let r#type = 'c';
        A = word -> goto r#Inner;
        mode Inner { r#A = r#other -> goto r#Main => |r#lex| lex.r#bump(1); }
        r#fn = r#type;
    }
    assert_eq!(items!(Token::lexer("ab?c")), ["A a", "A b?", "fn c"]);
}
