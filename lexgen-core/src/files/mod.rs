//! Spec files in, Rust files and rendered messages out. The macro compiles none of this.

mod render;
mod source;

pub use render::render;
pub use source::Source;

use crate::diagnostic::Diagnostic;
use crate::pipeline::{Compiled, compile};
use proc_macro2::{LexError, TokenStream};
use std::fmt;

/// Why a lexer could not be generated.
///
/// `Debug` prints the same rendered diagnostics as `Display`, so that `?` and `unwrap` in a
/// build script both show them.
pub struct Error {
    rendered: String,
}

impl Error {
    fn new(rendered: String) -> Self {
        Error { rendered }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.rendered.trim_end())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "lexgen could not generate the lexer\n{self}")
    }
}

impl std::error::Error for Error {}

pub fn compile_source(source: &Source) -> Result<Compiled, Vec<Diagnostic>> {
    compile(source.text.parse::<TokenStream>().map_err(|error| vec![not_tokens(source, &error)])?)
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
