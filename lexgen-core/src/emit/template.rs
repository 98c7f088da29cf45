//! Fits a file of the runtime to one lexer. It works by lines, and relies on rustfmt's layout.

use crate::ir::grammar::Grammar;
use crate::plan::Features;
use quote::ToTokens;

/// What a user's module may have redefined.
const PRELUDE: [(&str, &str); 14] = [
    ("Option", "::core::option::"),
    ("Some", "::core::option::Option::"),
    ("None", "::core::option::Option::"),
    ("Result", "::core::result::"),
    ("Ok", "::core::result::Result::"),
    ("Err", "::core::result::Result::"),
    ("Iterator", "::core::iter::"),
    ("DoubleEndedIterator", "::core::iter::"),
    ("ExactSizeIterator", "::core::iter::"),
    ("Default", "::core::default::"),
    ("Clone", "::core::clone::"),
    ("From", "::core::convert::"),
    ("Into", "::core::convert::"),
    ("Fn", "::core::ops::"),
];

pub struct Expander<'a> {
    pub features: &'a Features,
    pub name: String,
    visibility: String,
    borrows: bool,
    readable: bool,
}

impl<'a> Expander<'a> {
    pub fn new(grammar: &Grammar, features: &'a Features, readable: bool) -> Self {
        let header = &grammar.header;
        let visibility = match header.visibility.to_token_stream().to_string() {
            private if private.is_empty() => private,
            public => public.replace("pub (", "pub(") + " ",
        };
        Expander { features, name: header.name.to_string(), visibility, borrows: header.lifetime.is_some(), readable }
    }

    /// A file as a module of its own, whose names its parent takes over. Only a file with
    /// `public` items needs its docs in a macro's output.
    pub fn module(&self, name: &str, file: &str, public: bool) -> String {
        let mut text = format!("\npub use self::{name}::*;\nmod {name} {{\n");
        let mut imported = false;
        for line in self.select(file, public) {
            if !imported && !line.starts_with("//!") {
                text += "    use super::*;\n";
                imported = true;
            }
            if !line.is_empty() {
                text += "    ";
                text += &line.replace("Token", &self.name);
            }
            text.push('\n');
        }
        text + "}\n"
    }

    /// A file as items for the user's module.
    pub fn items(&self, file: &str) -> String {
        let mut text = String::new();
        for line in self.select(file, true).into_iter().filter(|line| !line.starts_with("//!")) {
            let mut line = line.replace("pub(super) ", "");
            if line.starts_with("impl") || line.starts_with("fn ") {
                // This code is linted in its own crate, with types that do not make it look odd.
                text += "#[allow(unused_lifetimes, clippy::all, clippy::pedantic, clippy::nursery)]\n";
            }
            if !self.borrows {
                line = line.replace("Token<'s>", "Token").replace("Token<'static>", "Token");
            }
            if !line.trim_start().starts_with("//") && !line.contains("#[derive") {
                line = qualify(&line);
            }
            // The enum's name goes in last but for the visibility, so that neither is rewritten.
            let line = line.replace("Token", &self.name);
            text += &line.strip_prefix("pub ").map_or(line.clone(), |rest| format!("{}{rest}", self.visibility));
            text.push('\n');
        }
        text
    }

    /// The lines that this lexer needs.
    fn select<'f>(&self, file: &'f str, docs: bool) -> Vec<&'f str> {
        let indent = |line: &str| line.len() - line.trim_start().len();
        let mut kept: Vec<&str> = Vec::new();
        let mut lines = file.lines().peekable();
        while let Some(line) = lines.next() {
            let content = line.trim_start();
            match content.strip_prefix("// when: ") {
                Some(condition) if !self.features.hold(condition) => {
                    while kept
                        .pop_if(|above| above.trim_start().starts_with("//") && !above.starts_with("//!"))
                        .is_some()
                    {}
                    while lines.next().is_some_and(|first| first.trim_start().starts_with("#[")) {}
                    let continues = |next: &&str| {
                        let hangs =
                            || next.trim_start().starts_with(['}', ')', ']']) || matches!(next.trim(), "where" | "{");
                        next.is_empty() || indent(next) > indent(line) || indent(next) == indent(line) && hangs()
                    };
                    let mut blank = false;
                    while let Some(dropped) = lines.next_if(continues) {
                        blank = dropped.is_empty();
                    }
                    if blank && kept.last().is_some_and(|last| !last.is_empty()) {
                        kept.push("");
                    }
                }
                Some(_) => {}
                None if content == "use super::*;"
                    || content.is_empty() && kept.last().is_some_and(|last| last.is_empty()) => {}
                None if !self.readable && !docs && content.starts_with("//") => {}
                None => kept.push(line),
            }
        }
        kept
    }
}

fn qualify(line: &str) -> String {
    let mut text = String::with_capacity(line.len());
    for piece in line.split_inclusive(|character: char| !character.is_ascii_alphanumeric() && character != '_') {
        if piece.starts_with(|first: char| first.is_ascii_uppercase()) && !text.ends_with("::") {
            let word = piece.trim_end_matches(|last: char| !last.is_ascii_alphanumeric());
            text += PRELUDE.iter().find(|(name, _)| *name == word).map_or("", |(_, path)| path);
        }
        text += piece;
    }
    text
}
