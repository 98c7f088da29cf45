//! Rust names for flex's. Different things never get the same one.

use std::collections::{BTreeMap, BTreeSet};

use crate::import::flex::c::{Value, words};

/// Rust's keywords and the spec's.
const RESERVED: &str = "Self abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self static struct super trait true try type typeof union unsafe unsized \
    use virtual where while yield eof error goto mode more nocase pop push skip until ALL";

/// The names given out so far to one kind of thing.
pub struct Namespace {
    /// What tells a name from a keyword, or from an earlier name.
    suffix: &'static str,
    taken: BTreeSet<String>,
    clashes: BTreeMap<String, usize>,
}

impl Namespace {
    pub fn new(suffix: &'static str) -> Self {
        Namespace { suffix, taken: BTreeSet::new(), clashes: BTreeMap::new() }
    }

    /// Gives `wanted`, or as near to it as is free and is an identifier.
    pub fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        if !wanted.starts_with(|c: char| c.is_ascii_alphabetic()) {
            name = format!("{}{wanted}", self.suffix.trim_start_matches('_'));
        } else if RESERVED.split(' ').any(|word| word == wanted) {
            name += self.suffix;
        }
        let mut free = name.clone();
        while !self.taken.insert(free.clone()) {
            let count = self.clashes.entry(name.clone()).or_insert(1);
            *count += 1;
            free = format!("{name}{count}");
        }
        free
    }

    pub fn is_taken(&self, name: &str) -> bool {
        self.taken.contains(name)
    }
}

/// `LEFT_PAREN` and `leftParen` give `LeftParen`.
pub fn upper_camel_case(name: &str) -> String {
    words(name).iter().map(|word| word[..1].to_ascii_uppercase() + &word[1..]).collect()
}

pub fn snake_case(name: &str) -> String {
    words(name).join("_")
}

/// The name that a returned value would like.
pub fn token_name(value: &Value) -> String {
    match *value {
        Value::Name(ref name) => upper_camel_case(name),
        Value::Char(byte) => char_name(byte),
        Value::Number(number) => format!("Code{number}").replace('-', "Minus"),
        Value::End => "End".into(),
    }
}

fn char_name(byte: u8) -> String {
    const NAMES: &str = "!Bang \"Quote #Hash $Dollar %Percent &Ampersand 'Apostrophe (LeftParen \
        )RightParen *Star +Plus ,Comma -Minus .Dot /Slash :Colon ;Semicolon <Less =Equals >Greater \
        ?Question @At [LeftBracket \\Backslash ]RightBracket ^Caret _Underscore `Backtick \
        {LeftBrace |Bar }RightBrace ~Tilde \nNewline \rCarriageReturn \tTab";
    let char = char::from(byte);
    match NAMES.split(' ').find_map(|entry| entry.strip_prefix(char)) {
        Some(name) => name.into(),
        None if byte == b' ' => "Space".into(),
        None if byte.is_ascii_digit() => format!("Digit{char}"),
        None if byte.is_ascii_uppercase() => format!("Upper{char}"),
        None if byte.is_ascii_lowercase() => format!("Lower{}", char.to_ascii_uppercase()),
        None => format!("Byte{byte}"),
    }
}
