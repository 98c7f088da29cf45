//! What the pattern parser asks about a `{name}`, and what it is told.

use std::ops::Range;

use super::flags::Flags;
use super::options::Options;
use crate::import::flex::pattern::DefinitionId;
use crate::import::flex::text::{Fault, Note};

/// What a pattern is read in. A definition is itself a pattern, so `expand` may call the parser.
pub trait Scope {
    fn options(&self) -> Options;
    fn notes(&mut self) -> &mut Vec<Note>;
    fn expand(&mut self, name: &str, at: &Use) -> Result<Expansion, Fault>;
}

/// A definition, parsed by itself under some flags.
#[derive(Clone, Copy)]
pub struct Reading {
    pub id: DefinitionId,
    /// Whether it has an operator outside parentheses that would reach the text around it.
    pub is_open: bool,
}

/// The surroundings of a `{name}`.
pub struct Use {
    pub span: Range<usize>,
    pub flags: Flags,
    pub depth: usize,
    pub ends_context: bool,
    pub has_operator_after: bool,
    /// Whether it is all of a branch.
    pub is_alone: bool,
}

pub enum Expansion {
    Named(Reading),
    Text { body: Range<usize>, parenthesised: bool },
}
