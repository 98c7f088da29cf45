//! Lexers in crates that forbid lints, have no prelude, or have names that the generated code uses.

/// Lexers that between them have every layer, and a function that runs one.
macro_rules! lexers {
    () => {
        ::lexgen_macro::lexer! { enum Bare; A = "a"; }
        ::lexgen_macro::lexer! { enum Nothing; skip "a"; }

        ::lexgen_macro::lexer! {
            #[lexer(stream, edit, batch, state = ::core::primitive::u8, error = ::core::num::ParseIntError)]
            enum Full<'s>;

            never_made;
            skip r"\s+";
            If = "if" if |depth_now| *depth_now > 0;
            Name(&'s ::core::primitive::str) = r"[a-z]+";
            Int(::core::primitive::u8) = r"[0-9]+";
            Real { unread: ::core::primitive::f32 } = r"#(?<unread>[0-9.]+)";
            Tag = r"<(?<inside>\w+)" / ">" => |action| { action.group("inside"); action.queue(Full::If); };
            skip '!' => |action| return action.skip();
            skip '?' => |action| { action.bump(1) };
            skip '%' => |not_used| ();
            more '"' -> push Quoted;
            mode Quoted { more r"[a-z]"; Text = '"' -> pop; error "open" = eof; }
        }

        ::lexgen_macro::lexer! {
            #[lexer(bytes, safe, no_std, stream, batch, state = ::core::primitive::u8)]
            enum Other;

            Word(::core::primitive::i64) = r"-?[0-9]+";
            Else = "else" if |_| ::core::unreachable!();
            Macro = 'm' => |_| ::core::concat!().clear_of_effects();
        }

        trait Effects {
            fn clear_of_effects(&self) {}
        }
        impl Effects for ::core::primitive::str {}

        pub(super) fn items(text_to_lex: &::core::primitive::str) -> ::core::primitive::usize {
            ::core::iter::Iterator::count(Full::lexer(text_to_lex))
        }
    };
}

mod strict {
    #![forbid(dead_code, deprecated, elided_lifetimes_in_paths, unreachable_pub, unused_imports, unused_must_use)]
    #![forbid(missing_debug_implementations, missing_docs, non_camel_case_types, non_snake_case, private_interfaces)]
    #![forbid(single_use_lifetimes, trivial_casts, trivial_numeric_casts, unreachable_code, unused_qualifications)]
    #![forbid(unused_braces, unused_lifetimes, unused_mut, unused_parens, unused_results, unused_variables)]
    #![forbid(let_underscore_drop, unnameable_types, variant_size_differences, redundant_lifetimes)]

    ::lexgen_macro::lexer! { enum Unused; A = "a"; never_made(u8); }
    ::lexgen_macro::lexer! { enum Token<'s>; A(&'s str) = "a" => |lex| { lex.text() }; B = 'b' => |lex| helper()?; }

    fn helper() -> Result<(), &'static str> {
        Ok(())
    }

    pub(super) fn items(text: &str) -> usize {
        Token::lexer(text).count()
    }
}

mod forbidding {
    #![forbid(dead_code, deprecated, elided_lifetimes_in_paths, unreachable_pub, unused_imports, unused_must_use)]
    #![forbid(unreachable_code, unused_braces, unused_parens, unused_variables, non_camel_case_types)]
    lexers!();
}

#[no_implicit_prelude]
mod no_prelude {
    lexers!();
}

#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
mod crowded {
    macro_rules! constants {
        ($($name:ident)*) => { $(const $name: () = ();)* };
    }
    constants!(input offset mode len text span lex lexer cursor driver exit token error cause item test index chunk);
    constants!(bytes reader tokens name end from to found start line col message replaced closer expected outcome);
    struct usize;
    struct u64;
    struct u8;
    struct bool;
    struct str;
    struct char;
    trait Clone {}
    trait Iterator {}

    lexers!();
}

#[test]
fn a_lexer_does_not_depend_on_its_surroundings() {
    assert_eq!(strict::items("ab"), 2);
    for items in [forbidding::items, no_prelude::items, crowded::items] {
        assert_eq!(items("if 7 #1.5 \"ab\" <b>"), 7);
    }
}

#[test]
fn an_enum_may_have_a_name_that_the_generated_code_uses() {
    macro_rules! named {
        ($($name:ident)*) => {$({
            lexgen_macro::lexer! {
                #[lexer(stream, batch)]
                enum $name<'s>;
                Word(&'s str) = "a" => |lex| { lex.queue($name::Word("b")); lex.text() };
            }
            assert_eq!($name::lexer("a").lookahead().count(), 2);
        })*};
    }
    named!(Range Rules State Option Source Next Break);
}

#[test]
fn a_deprecated_variant_warns_only_where_the_user_names_it() {
    lexgen_macro::lexer! {
        #[lexer(batch)]
        enum Token;
        #[deprecated]
        Old(u8) = "1";
    }
    assert_eq!(Token::lexer("1").next().unwrap().unwrap().kind(), TokenKind::Old);
}

#[test]
fn a_lexer_holds_only_what_its_spec_needs() {
    lexgen_macro::lexer! {
        enum Json<'s>;
        skip r"[ \t\r\n]+";
        Null = "null";
        Number(f64) = r"-?[0-9]+(\.[0-9]+)?";
        String(&'s str) = r#""([^"\\]|\\.)*""#;
    }
    assert!(size_of::<JsonLexer>() <= 128);
}
