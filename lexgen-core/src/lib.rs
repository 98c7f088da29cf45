//! The pipeline of lexgen, a lex/flex-style lexer generator, and its entry point for build
//! scripts: [`build`].
//!
//! For a lexer written in place, use the `lexgen-macro` crate. For a standalone file, install
//! `lexgen-cli`.

// Some stages keep data that only the command line reads.
#![cfg_attr(not(feature = "internal-tools"), allow(dead_code))]

#[cfg(feature = "internal-tools")]
extern crate alloc;

mod alphabet;
mod automaton;
#[cfg(feature = "internal-tools")]
mod coverage;
mod derivatives;
mod dfa;
mod diagnostic;
mod emit;
mod expand;
#[cfg(feature = "build")]
mod files;
mod glushkov;
mod grammar;
mod id;
#[cfg(feature = "internal-tools")]
mod interpreter;
mod limits;
mod lints;
mod lookalikes;
mod lower;
mod minimise;
mod parse;
mod pattern;
mod pipeline;
mod plan;
mod runtime;
mod spec;
mod subsets;

#[cfg(feature = "build")]
pub use files::{Error, build};

/// For `lexgen-macro` and `lexgen-cli`, which pin this crate's exact version. Anything here can
/// change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::expand::expand;
    #[cfg(feature = "internal-tools")]
    pub use crate::{
        alphabet::Alphabet,
        automaton::{Automaton, Split, start_index},
        coverage::shortest_unmatched,
        dfa::{DEAD, Dfa},
        diagnostic::{Diagnostic, Lint, Place},
        files::{Source, compile_source, render, standalone, with_deep_stack},
        glushkov::{Fragment, Glushkov, Marked, Position},
        grammar::{Edge, Grammar, Guard, Matcher, Outcome, Rule},
        id::{ClassId, GuardId, KindId, ModeId, PositionId, RuleId, SetId, StateId},
        interpreter::{Interpreter, Item, Stream},
        limits::{Budget, Limits, TooLarge},
        minimise::minimise,
        pattern::{CharSet, Node, Pattern, Sets},
        pipeline::Compiled,
        runtime::program::{Halt, Input, Line, exit_status},
        spec::{Expr, ExprKind, ModeChange, RulePattern, Spec},
        subsets::{Subsets, determinise},
    };
}
