//! The pipeline up to the minimal automaton, which every way in shares.

use crate::automaton::Automaton;
use crate::diagnostic::Diagnostic;
use crate::ir::grammar::Grammar;
use crate::ir::spec::Spec;
use crate::lints::{lints, notes};
use crate::lower::{MAX_KINDS, lower, repair};
use crate::parse::{Includes, Unknown, parse, salvage};
use proc_macro2::TokenStream;

/// A spec that has no errors, with each stage's result.
pub struct Compiled {
    pub spec: Spec,
    pub grammar: Grammar,
    pub automaton: Automaton,
    pub warnings: Vec<Diagnostic>,
}

impl Compiled {
    /// None under `strict`, which has made them warnings.
    pub fn notes(&self) -> Vec<Diagnostic> {
        if self.grammar.options().strict { Vec::new() } else { notes(&self.spec, &self.grammar, &self.automaton) }
    }
}

/// `check_rust` may add faults in the spec's Rust code. The macro leaves those to the compiler.
pub fn compile(
    tokens: TokenStream,
    includes: Includes,
    check_rust: fn(&Spec, &mut Vec<Diagnostic>),
) -> Result<Compiled, Vec<Diagnostic>> {
    let mut errors = Vec::new();
    let Some(spec) = parse(tokens, includes, &mut errors) else { return Err(errors) };
    check_rust(&spec, &mut errors);
    let grammar = lower(&spec, &mut errors);
    if !errors.is_empty() {
        return Err(errors);
    }
    let automaton = Automaton::new(&grammar)?;
    let mut warnings = lints(&spec, &grammar, &automaton);
    if grammar.options().strict {
        warnings.extend(notes(&spec, &grammar, &automaton));
    }
    Ok(Compiled { spec, grammar, automaton, warnings })
}

/// For a spec that has errors: a lexer with its types and its Rust code, but not its patterns. Where there is none, as
/// with no enum, the spec's Rust items.
pub fn stand_in(
    tokens: TokenStream,
    includes: Includes,
    unknown: &Unknown,
) -> Result<(Grammar, Automaton), TokenStream> {
    let grammar = repair(salvage(tokens, includes, unknown)?, unknown);
    match (grammar.kinds.len() <= MAX_KINDS).then(|| Automaton::new(&grammar)) {
        Some(Ok(automaton)) => Ok((grammar, automaton)),
        _ => Err(grammar.items.into_iter().collect()),
    }
}
