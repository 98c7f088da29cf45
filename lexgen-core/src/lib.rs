//! The pipeline of lexgen, a lex/flex-style lexer generator, and its entry point for build
//! scripts: [`build`].
//!
//! For a lexer written in place, use the `lexgen-macro` crate. For a standalone file, install
//! `lexgen-cli`.

// Some stages keep data that only the command line reads.
#![cfg_attr(not(feature = "internal-tools"), allow(dead_code))]

#[cfg(feature = "internal-tools")]
extern crate alloc;

mod automaton;
#[cfg(feature = "internal-tools")]
mod coverage;
mod diagnostic;
mod emit;
mod encoding;
mod expand;
#[cfg(feature = "build")]
mod files;
#[cfg(feature = "internal-tools")]
mod interpreter;
mod ir;
mod limits;
mod lints;
mod lower;
mod parse;
mod pipeline;
mod plan;
mod runtime;

#[cfg(feature = "build")]
pub use files::{Error, build};

/// For `lexgen-macro` and `lexgen-cli`, which pin this crate's exact version. Anything here can
/// change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::expand::expand;
    #[cfg(feature = "internal-tools")]
    pub use crate::{
        automaton::alphabet::Alphabet,
        automaton::dfa::{DEAD, Dfa},
        automaton::glushkov::{Fragment, Glushkov, Marked, Position},
        automaton::minimise::minimise,
        automaton::subsets::{Subsets, determinise},
        automaton::{Automaton, Split, start_index},
        coverage::shortest_unmatched,
        diagnostic::{Diagnostic, Lint, Place},
        files::{Embedded, Source, compile_source, escape, render, standalone, with_deep_stack},
        interpreter::{Interpreter, Item, Stream},
        ir::edge::{Edges, Side},
        ir::grammar::{Grammar, Guard, Matcher, Outcome, Rule},
        ir::id::{ClassId, ConditionId, GuardId, KindId, ModeId, PositionId, RuleId, SetId, StateId},
        ir::pattern::{CharSet, Node, Pattern, Sets},
        ir::spec::{Bom, Condition, Expr, ExprKind, ModeChange, RulePattern, Spec},
        limits::{Budget, Limits, TooLarge},
        pipeline::Compiled,
        runtime::json::Line,
        runtime::session::{Halt, Input, exit_status, note_byte_order_mark},
        runtime::tables::TRIVIA,
    };
}
