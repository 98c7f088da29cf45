//! Spec files, as people save them.

use super::error::Error;
use super::escape::one_line;
use crate::diagnostic::{Diagnostic, Place};
use crate::encoding::{self, Guesses, with_line_feeds};
use proc_macro2::{LexError, Span, TokenStream, TokenTree};
use std::ops::Range;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The text of a spec, and the name that messages give it.
#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// Filled as the spec is parsed. Each file comes with the name that its spans give it.
    included: Mutex<Vec<(String, Arc<Source>)>>,
}

impl Source {
    /// Drops a byte-order mark and reads CRLF as LF, as rustc does.
    pub fn new(name: impl Into<String>, text: impl AsRef<str>) -> Self {
        Self::verbatim(name, encoding::as_rustc_reads(text.as_ref()))
    }

    pub fn verbatim(name: impl Into<String>, text: String) -> Self {
        Source { name: name.into(), text, included: Mutex::default() }
    }

    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let name = path.as_ref().display().to_string();
        let shown = one_line(&name);
        let bytes = std::fs::read(&path).map_err(|error| Error::new(format!("error: cannot read {shown}: {error}")))?;
        let text = encoding::spec_text(&bytes, first_outside_comments).map_err(|(line, cause)| {
            Error::new(format!("error: {shown}:{line}: {cause} on line {line}\n  = help: {}", encoding::HELP))
        })?;
        Ok(Source::verbatim(name, text))
    }

    pub(super) fn tokens(&self) -> Result<TokenStream, Diagnostic> {
        self.text.parse().map_err(|error| not_tokens(self, &error))
    }

    /// The tokens of a file that this spec includes at `at`.
    pub(super) fn include(&self, path: &Path, at: Span) -> Result<TokenStream, Diagnostic> {
        let text = encoding::read_included(path, at, first_outside_comments)?;
        let file = Source::verbatim(path.display().to_string(), text);
        let tokens = file.tokens();
        let inside = match &tokens {
            Ok(tokens) => tokens.clone().into_iter().next().map(|token| token.span()),
            Err(error) => Some(error.place.first),
        };
        self.list().push((inside.map(|span| span.file()).unwrap_or_default(), Arc::new(file)));
        tokens
    }

    fn list(&self) -> MutexGuard<'_, Vec<(String, Arc<Source>)>> {
        self.included.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The files that compiling the spec has read, besides its own.
    pub fn included(&self) -> Vec<Arc<Source>> {
        self.list().iter().map(|(_, file)| file.clone()).collect()
    }

    /// The included file that holds `place`, unless it lies in the spec itself. Spans only resolve
    /// on the thread that made them.
    pub fn included_at(&self, place: &Place) -> Option<Arc<Source>> {
        let name = place.first.file();
        self.list().iter().rfind(|(known, _)| *known == name).map(|(_, file)| file.clone())
    }

    /// The text at `place`, in whichever file that is.
    pub fn quote(&self, place: &Place) -> String {
        let included = self.included_at(place);
        let file = included.as_deref().unwrap_or(self);
        file.text[file.range(place)].to_owned()
    }

    /// A Rust item as it was written, after any `#[cfg]` that it inherits.
    pub(super) fn item_text(&self, item: &TokenStream) -> String {
        let (added, written): (Vec<_>, Vec<_>) =
            item.clone().into_iter().partition(|token| token.span().byte_range().is_empty());
        let mut text: String =
            added.chunks(2).map(|attribute| format!("#{}\n", attribute[attribute.len() - 1])).collect();
        if let (Some(first), Some(last)) = (written.first(), written.last()) {
            text += &self.quote(&Place::from(first.span()).to(&last.span().into()));
        }
        text
    }

    /// The bytes of `text` at `place`, which must lie in this file.
    pub(super) fn range(&self, place: &Place) -> Range<usize> {
        let (first, last) = (place.first.byte_range(), place.last.byte_range());
        let range = match &place.within {
            Some(within) => first.start + within.start..first.start + within.end,
            None => first.start..last.end.max(first.end),
        };
        let boundary =
            |at: usize| (0..=at.min(self.text.len())).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0);
        boundary(range.start)..boundary(range.end)
    }
}

/// proc-macro2 gives only the place, so the cause is read from the text there.
fn not_tokens(source: &Source, error: &LexError) -> Diagnostic {
    let mut diagnostic = Diagnostic::error(error.span(), "");
    let rest = &source.text[source.range(&diagnostic.place).start..];
    let first = rest.chars().next().unwrap_or(' ');
    let (message, help) = match first {
        '"' => (
            "this string is not closed, or has an unknown escape",
            "a regex needs a raw string, as in `r\"\\d+\"`; a backslash in text is `\\\\`",
        ),
        'r' | 'b' | 'c' => (
            "this string is not closed, or is not valid",
            "close it as it was opened; to have a `\"` in a regex, write `r#\"…\"#`",
        ),
        '\'' => ("this is not a character literal", "`'…'` holds one character; write `\"…\"` for longer text"),
        '(' | '[' | '{' => ("this bracket is never closed", "close it, or put it in quotes to match it"),
        ')' | ']' | '}' => (
            "this bracket closes nothing, or not the last one opened",
            "balance the brackets, or put it in quotes to match it",
        ),
        '/' => (
            "this comment is not closed, or holds a bare carriage return",
            "end a block comment with `*/`; comments nest",
        ),
        '“' | '”' | '‘' | '’' => ("this is a typographic quote", "write a plain `\"` or `'`"),
        _ => ("this character cannot stand outside a literal", "put literal text in `\"…\"`, and a regex in `r\"…\"`"),
    };
    diagnostic.message = message.to_owned();
    diagnostic.place.within = Some(0..first.len_utf8());
    diagnostic.help(help)
}

fn first_outside_comments(text: &str, guesses: &Guesses) -> Option<(usize, u8)> {
    let first = *guesses.first()?;
    let from = |offset| guesses.get(guesses.partition_point(|guess| guess.0 < offset)).copied();
    let mut pending = match with_line_feeds(text).parse::<TokenStream>() {
        Ok(tokens) => Vec::from_iter(tokens),
        Err(error) => return from(error.span().byte_range().start).or(Some(first)),
    };
    let mut outside = Vec::new();
    while let Some(token) = pending.pop() {
        let range = token.span().byte_range();
        match token {
            TokenTree::Group(group) => pending.extend(group.stream()),
            // The tokens of a doc comment have the comment's span.
            _ if text[range.start..].starts_with('/') => {}
            _ => outside.extend(from(range.start).filter(|guess| guess.0 < range.end)),
        }
    }
    outside.into_iter().min()
}
