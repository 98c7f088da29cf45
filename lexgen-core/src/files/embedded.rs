//! The specs in the `lexer!` calls of a Rust file.

use super::{Source, check_rust};
use crate::diagnostic::Diagnostic;
use crate::parse::{Includes, is_punct, is_word, parse};
use crate::pipeline::{Compiled, compile};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use std::path::{Path, PathBuf};
use syn::ext::IdentExt;

/// A call of `lexer!`.
pub struct Embedded {
    /// The enum's name, after those of the modules and functions around it, as in `json::Token`. `None` if the spec
    /// declares no enum.
    pub path: Option<String>,
    pub line: usize,
    /// It stands in a `macro_rules!` and has a `$name`, so only the compiler sees the spec.
    pub is_template: bool,
    body: Group,
}

impl Embedded {
    /// The calls in a Rust file, in order.
    pub fn all(source: &Source) -> Result<Vec<Embedded>, Diagnostic> {
        let tokens = source.tokens()?;
        let (names, mut calls) = (macro_names(tokens.clone()), Vec::new());
        // Each open bracket's contents, with the path to them and whether a `macro_rules!` is around them.
        let mut pending = vec![(tokens, String::new(), false)];
        while let Some((tokens, path, in_rules)) = pending.pop() {
            let (tokens, mut item) = (Vec::from_iter(tokens), None);
            for (index, token) in tokens.iter().enumerate() {
                match (&tokens[..index], token) {
                    ([.., word], TokenTree::Ident(name)) if is_word(word, "mod") || is_word(word, "fn") => {
                        item = Some(format!("{path}{}::", name.unraw()));
                    }
                    ([.., TokenTree::Ident(name), bang], TokenTree::Group(body))
                        if is_punct(bang, '!') && names.contains(&name.unraw()) =>
                    {
                        calls.push(Embedded {
                            path: enum_name(source, body).map(|name| format!("{path}{name}")),
                            line: name.span().start().line,
                            is_template: in_rules && has_variable(body.stream()),
                            body: body.clone(),
                        });
                    }
                    (before, TokenTree::Group(group)) => {
                        let inner = item.take_if(|_| group.delimiter() == Delimiter::Brace);
                        let defines = matches!(before, [.., word, _, _] if is_word(word, "macro_rules"));
                        pending.push((group.stream(), inner.unwrap_or_else(|| path.clone()), in_rules || defines));
                    }
                    _ if is_punct(token, ';') => item = None,
                    _ => {}
                }
            }
        }
        calls.sort_by_key(|call| call.body.span().byte_range().start);
        Ok(calls)
    }

    /// Compiles the spec as the macro does. `source` is the file that it was found in.
    pub fn compile(&self, source: &Source) -> Result<Compiled, Vec<Diagnostic>> {
        let read = |path: &Path, at| source.include(path, at);
        let mut compiled = compile(self.body.stream(), Includes::in_folder(package(source), &read), check_rust);
        // A fault with no token of its own would be shown at the start of the file.
        for error in compiled.as_mut().err().into_iter().flatten() {
            if error.place.first.byte_range() == (0..0) && source.included_at(&error.place).is_none() {
                error.place = self.body.span_open().into();
            }
        }
        compiled
    }
}

/// The folder that the macro's `include`s start at: the nearest one with a `Cargo.toml`, or else the file's own.
fn package(source: &Source) -> PathBuf {
    let file = Path::new(&source.name);
    let has_manifest = |folder: &&Path| folder.join("Cargo.toml").is_file();
    let (own, whole) = (file.parent().unwrap_or(file), file.canonicalize().unwrap_or_default());
    let Some(found) = whole.ancestors().skip(1).find(has_manifest) else { return own.to_owned() };
    // Messages name included files, so keep the user's spelling of the folder where there is one.
    let is_found = |folder: &&Path| Path::new(".").join(folder).canonicalize().is_ok_and(|whole| whole == found);
    own.ancestors().find(is_found).unwrap_or(found).to_owned()
}

fn enum_name(source: &Source, body: &Group) -> Option<Ident> {
    // The files that this reads must not count as those of the spec that is chosen.
    let apart = Source::verbatim("", String::new());
    let read = |path: &Path, at| apart.include(path, at);
    let spec = parse(body.stream(), Includes::in_folder(package(source), &read), &mut Vec::new());
    spec.map(|spec| spec.header.name)
}

/// The contents of the file and of every bracket in it.
fn levels(tokens: TokenStream) -> impl Iterator<Item = Vec<TokenTree>> {
    let mut pending = vec![tokens];
    std::iter::from_fn(move || {
        let level = Vec::from_iter(pending.pop()?);
        let inside = |token: &TokenTree| if let TokenTree::Group(group) = token { Some(group.stream()) } else { None };
        pending.extend(level.iter().filter_map(inside));
        Some(level)
    })
}

/// `lexer`, and each `name` of a `use lexgen_macro::lexer as name`.
fn macro_names(tokens: TokenStream) -> Vec<Ident> {
    let mut names = vec![Ident::new("lexer", proc_macro2::Span::call_site())];
    for level in levels(tokens) {
        names.extend(level.windows(3).filter_map(|words| match words {
            [old, word, TokenTree::Ident(new)] if is_word(old, "lexer") && is_word(word, "as") => Some(new.unraw()),
            _ => None,
        }));
    }
    names
}

/// A spec's own `$` ends a pattern, so no name but `if` follows it.
fn has_variable(tokens: TokenStream) -> bool {
    let is_variable = |pair: &[TokenTree]| {
        is_punct(&pair[0], '$') && !matches!(pair[1], TokenTree::Punct(_)) && !is_word(&pair[1], "if")
    };
    levels(tokens).any(|level| level.windows(2).any(is_variable))
}
