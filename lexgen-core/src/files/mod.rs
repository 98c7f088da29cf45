//! Spec files in, Rust files and rendered messages out. The macro compiles none of this.

mod build;
#[cfg(feature = "internal-tools")]
mod embedded;
mod error;
pub mod escape;
mod layout;
mod render;
mod source;
mod standalone;

pub use build::build;
#[cfg(feature = "internal-tools")]
pub use embedded::Embedded;
pub use error::Error;
pub use render::render;
pub use source::Source;
pub use standalone::standalone;

use crate::diagnostic::Diagnostic;
use crate::ir::spec::Spec;
use crate::parse::Includes;
use crate::pipeline::{Compiled, compile};
use std::path::Path;

pub fn compile_source(source: &Source) -> Result<Compiled, Vec<Diagnostic>> {
    let tokens = source.tokens().map_err(|error| vec![error])?;
    compile(tokens, Includes::beside(Path::new(&source.name), &|path, at| source.include(path, at)), check_rust)
}

fn check_rust(spec: &Spec, errors: &mut Vec<Diagnostic>) {
    const ACTION: &str = "an action is one expression or a `{ … }` block, and the rule ends with `;`";
    const GUARD: &str = "a guard is one expression or a `{ … }` block, and ends at `->`, `=>` or `;`";
    for rule in &spec.rules {
        let guard = rule.condition.test.iter().map(|test| ("guard", GUARD, &test.parameter, &test.body));
        let action = rule.action.iter().map(|action| ("action", ACTION, &action.parameter, &action.body));
        for (what, help, parameter, body) in guard.chain(action) {
            let Err(error) = syn::parse2::<syn::Expr>(body.clone()) else { continue };
            let spans = [error.span(), parameter.span()];
            let span = spans.into_iter().find(|span| !span.byte_range().is_empty()).unwrap_or(rule.place.first);
            errors.push(Diagnostic::error(span, format!("this {what} is not a Rust expression: {error}")).help(help));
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
