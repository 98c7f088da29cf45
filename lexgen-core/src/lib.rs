//! The lexgen pipeline.

mod alphabet;
mod automaton;
mod derivatives;
mod dfa;
mod diagnostic;
#[cfg(feature = "build")]
mod files;
mod glushkov;
mod grammar;
mod id;
mod limits;
mod lints;
mod lower;
mod minimise;
mod parse;
mod pattern;
mod pipeline;
mod spec;
mod subsets;

#[cfg(feature = "build")]
pub use files::Error;

/// For `lexgen-macro` and `lexgen-cli`, which pin this crate's exact version. Anything here can
/// change in any release.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "internal-tools")]
    pub use crate::{
        alphabet::Alphabet,
        automaton::{Automaton, Split, start_index},
        dfa::{DEAD, Dfa},
        diagnostic::{Diagnostic, Lint, Place},
        files::{Source, compile_source, render},
        glushkov::{Fragment, Glushkov, Marked, Position},
        grammar::{Edge, Grammar, Guard, Matcher, Outcome, Rule},
        id::{ClassId, GuardId, KindId, ModeId, PositionId, RuleId, SetId, StateId},
        limits::{Budget, Limits, TooLarge},
        minimise::minimise,
        pattern::{CharSet, Node, Pattern, Sets},
        pipeline::Compiled,
        spec::{Expr, ExprKind, ModeChange, RulePattern, Spec},
        subsets::{Subsets, determinise},
    };
}
