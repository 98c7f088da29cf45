//! Generated code among the user's names.

use crate::items;

#[allow(dead_code)]
mod crowded {
    pub struct Option;
    pub struct Result;
    pub struct Vec;
    pub struct String;
    pub struct Box;
    pub struct Iterator;
    pub struct Default;
    pub struct From;
    pub struct Into;
    pub struct Range;
    pub struct Error;
    pub struct Ok;
    pub struct Err;
    pub struct Some;
    pub struct None;
    mod core {}
    mod std {}

    lexgen_macro::lexer! {
        #[derive(Debug, Clone)]
        #[lexer(stream, edit, state = u8)]
        pub enum First<'s>;

        Some(u8) = r"[0-9]+";
        None(&'s str) = '<' => |lex| lex.eat_while(|next| next == '<');
        Error = '!' -> push Main => |lex| lex.queue(First::Some(0));
    }

    lexgen_macro::lexer! {
        #[derive(Debug)]
        #[lexer(batch)]
        pub enum Second;

        r#type = "type";
        Ok = "ok";
    }
}

#[test]
fn two_lexers_share_a_module_that_shadows_the_prelude() {
    assert_eq!(items!(crowded::First::lexer("1<<!")), ["Some(1) 1", r#"None("<") <<"#, "Error !", "Some(0) "]);
    assert_eq!(items!(crowded::Second::lexer("typeok")), ["type type", "Ok ok"]);
}

#[test]
fn a_macro_can_write_a_spec() {
    macro_rules! keywords {
        ($name:ident, $number:ty: $($variant:ident $text:literal)*) => {
            lexgen_macro::lexer! {
                #[derive(Debug)]
                enum $name;
                $($variant = $text;)*
                Number($number) = r"[0-9]+";
                Length(usize) = r"-+" => |lex| lex.text().len();
            }
        };
    }
    keywords!(Sql, u8: From "from" Star '*');

    assert_eq!(items!(Sql::lexer("*from7--")), ["Star *", "From from", "Number(7) 7", "Length(2) --"]);
}

#[test]
fn the_names_made_from_the_enum_clash_with_none_of_the_runtime() {
    lexgen_macro::lexer! {
        #[derive(Debug)]
        #[lexer(stream)]
        enum Read;
        Base = r"[ACGT]";
    }

    assert_eq!(items!(Read::lexer("AC")), ["Base A", "Base C"]);
}
