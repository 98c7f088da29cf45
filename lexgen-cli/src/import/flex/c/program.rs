//! The C that is in no action: the file's macros and functions.

use std::collections::BTreeMap;
use std::ops::Range;

use super::macros::Macros;
use super::statements::is_control_word;
use super::tokens::{Token, bracketed, tokens};
use crate::import::flex::read::FlexFile;

pub struct Program<'t> {
    pub text: &'t [u8],
    pub file: &'t FlexFile,
    pub macros: Macros<'t>,
    /// Every definition of each name, since an `#if` or an overload may give it several.
    definitions: BTreeMap<&'t str, Vec<Definition<'t>>>,
    /// The tokens that are in no `#define`.
    pub code: Vec<Token<'t>>,
    /// The name and the body of each `#define`.
    pub defines: Vec<Token<'t>>,
}

pub struct Definition<'t> {
    pub offset: usize,
    pub is_macro: bool,
    /// A function's parameter list. A macro's counts as part of its body.
    pub parameters: Vec<Token<'t>>,
    pub body: Vec<Token<'t>>,
}

impl<'t> Program<'t> {
    pub fn new(text: &'t [u8], file: &'t FlexFile) -> Self {
        let mut definitions: BTreeMap<_, Vec<_>> = BTreeMap::new();
        let (mut code, mut defines, mut macros) = (Vec::new(), Vec::new(), Vec::new());
        for span in &file.code {
            let tokens = tokens(text, span.clone());
            for line in tokens.chunk_by(|a, b| a.is("\\") || !text[a.end()..b.offset].contains(&b'\n')) {
                if let [hash, define, head, body @ ..] = line
                    && let Some(name) = head.word().filter(|_| hash.is("#") && define.is("define"))
                {
                    let mut body = with_plain_names(body, &file.prefix);
                    body.retain(|token| !token.is("\\"));
                    defines.extend([*head].iter().chain(&body));
                    macros.push((*head, body.clone()));
                    definitions.entry(name).or_default().push(Definition {
                        offset: head.offset,
                        is_macro: true,
                        parameters: Vec::new(),
                        body,
                    });
                } else {
                    code.extend(with_plain_names(line, &file.prefix));
                }
            }
        }
        for (name, definition) in functions(&code) {
            definitions.entry(name).or_default().push(definition);
        }
        Program { text, file, macros: Macros::new(&macros), definitions, code, defines }
    }

    /// The tokens of an action, before any macro is expanded.
    pub fn written(&self, action: &Range<usize>) -> Vec<Token<'t>> {
        with_plain_names(&tokens(self.text, action.clone()), &self.file.prefix)
    }

    pub fn function_bodies(&self) -> impl Iterator<Item = &[Token<'t>]> {
        self.definitions.values().flatten().filter(|found| !found.is_macro).map(|found| &found.body[..])
    }

    pub fn definitions(&self, name: &str) -> &[Definition<'t>] {
        self.definitions.get(name).map_or(&[], Vec::as_slice)
    }
}

/// Writes `yytext` and `yyleng` for their other spellings: under a prefix, in C++ and through a getter.
fn with_plain_names<'t>(mut tokens: &[Token<'t>], prefix: &str) -> Vec<Token<'t>> {
    let mut plain = Vec::new();
    while let [first, after @ ..] = tokens {
        let word = first.word().unwrap_or_default();
        let stem = word.strip_prefix("yy").filter(|stem| stem.starts_with("get_")).or(word.strip_prefix(prefix));
        let after_call = || after.iter().take(3).position(|token| token.is(")")).map(|close| &after[close + 1..]);
        let (name, rest) = match (word, stem) {
            (_, Some("text")) if !prefix.is_empty() => ("yytext", Some(after)),
            (_, Some("leng")) if !prefix.is_empty() => ("yyleng", Some(after)),
            ("YYText", _) | (_, Some("get_text")) => ("yytext", after_call()),
            ("YYLeng", _) | (_, Some("get_leng")) => ("yyleng", after_call()),
            _ => ("", None),
        };
        plain.push(if rest.is_some() { Token { text: name.as_bytes(), ..*first } } else { *first });
        tokens = rest.unwrap_or(after);
    }
    plain
}

/// Each `name(…) {…}`, also inside a namespace or a class.
fn functions<'t>(mut tokens: &[Token<'t>]) -> Vec<(&'t str, Definition<'t>)> {
    let mut found = Vec::new();
    while let [head, after @ ..] = tokens {
        tokens = after;
        let Some(name) = head.word().filter(|_| after.first().is_some_and(|open| open.is("("))) else { continue };
        let Some((parameters, after_parameters)) = bracketed(after) else { break };
        let qualifiers = after_parameters.iter().take_while(|token| token.is("const") || token.is("noexcept")).count();
        tokens = &after_parameters[qualifiers..];
        if !is_control_word(name) && tokens.first().is_some_and(|open| open.is("{")) {
            let (body, rest) = bracketed(tokens).unwrap_or((tokens, &[]));
            found.push((
                name,
                Definition {
                    offset: head.offset,
                    is_macro: false,
                    parameters: parameters.to_vec(),
                    body: body.to_vec(),
                },
            ));
            tokens = rest;
        }
    }
    found
}
