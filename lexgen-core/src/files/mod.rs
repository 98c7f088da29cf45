//! Spec files in, Rust files and rendered messages out. The macro compiles none of this.

mod build;
mod render;
mod source;
mod standalone;

pub use build::build;
pub use render::render;
pub use source::Source;
pub use standalone::standalone;

use crate::diagnostic::Diagnostic;
use crate::ir::spec::Spec;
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
    let tokens = source.text.parse::<TokenStream>().map_err(|error| vec![not_tokens(source, &error)])?;
    compile(tokens, check_rust)
}

fn check_rust(spec: &Spec, errors: &mut Vec<Diagnostic>) {
    let actions = spec.rules.iter().filter_map(|rule| rule.action.as_ref());
    for (body, parameter) in actions.map(|action| (&action.body, &action.parameter)) {
        if let Err(error) = syn::parse2::<syn::Expr>(body.clone()) {
            let span = if error.span().byte_range().is_empty() { parameter.span() } else { error.span() };
            errors.push(
                Diagnostic::error(span, format!("this action is not a Rust expression: {error}"))
                    .help("an action is one expression or a `{ … }` block, and the rule ends with `;`"),
            );
        }
    }
    for error in spec.items.iter().filter_map(|item| syn::parse2::<syn::Item>(item.clone()).err()) {
        errors.push(Diagnostic::from(error).help("this is read as a Rust item, because of the keyword that starts it"));
    }
}

/// Runs `job` with room for the deepest nesting that `max_nesting` allows, in a debug build too.
/// Where address space is short, it runs on the caller's stack.
pub fn with_deep_stack<T: Send>(job: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| match std::thread::Builder::new().stack_size(256 << 20).spawn_scoped(scope, &job) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => job(),
    })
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
