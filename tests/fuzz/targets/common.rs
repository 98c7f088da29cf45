//! What both targets do first.

use lexgen_tests::interpreted::Interpreted;

/// Low limits, so that the time goes into many specs and not into a few huge ones.
const LIMITS: &str = "#[lexer(max_states = 300, max_positions = 600)]";

/// Compiles a spec and renders its errors or warnings. `None` if it is refused.
pub fn compile(spec: &str) -> Option<Interpreted> {
    // proc-macro2 would otherwise keep the text of every spec that it has seen.
    proc_macro2::extra::invalidate_current_thread_spans();
    match Interpreted::new(&format!("{LIMITS}\n{spec}")) {
        Ok(lexer) => {
            lexer.warnings();
            Some(lexer)
        }
        Err(message) => {
            assert!(message.starts_with("error"), "refused with no error: {message:?}");
            None
        }
    }
}
