//! From regex-syntax's faithful tree to an [`Expression`]. Only leaves go through its translator,
//! which would otherwise turn `a|b` into `[ab]`.

use std::collections::HashMap;
use std::ops::Range;

use lexgen_core::internal::{self as core, Limits, SetId, Sets};
use regex_syntax::ast::{self, Ast, Flag, GroupKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{self, Class, HirKind};

use super::{Expression, Leaf, Node, NodeId, Position};
use crate::explain::automaton::{Alphabet, ClassLabeller};
use crate::explain::budget::{Budget, TooLarge};
use crate::explain::report::visible;

/// Enough for `a{1,n}` to have as many positions as there may be states.
const NODES_PER_STATE: usize = 3;

#[derive(Debug, PartialEq)]
pub enum ParseError {
    /// What is wrong, and at which bytes.
    Invalid(String, Range<usize>),
    /// A lexer can have `^`, `$` and `\b`, but they are no part of a classic expression.
    Anchor(Range<usize>),
    TooDeep(usize),
    TooLarge,
}

impl From<TooLarge> for ParseError {
    fn from(_: TooLarge) -> Self {
        ParseError::TooLarge
    }
}

fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

fn invalid(message: impl ToString, span: &ast::Span) -> ParseError {
    ParseError::Invalid(message.to_string(), range(span))
}

const LAZY: &str = "an automaton has no order of preference, so a repeat cannot be lazy";

impl Expression {
    pub fn parse(source: &str, max_states: usize) -> Result<Self, ParseError> {
        // regex-syntax counts a group and the sequence in it as two levels.
        let nesting = Limits::default().nesting;
        let parsed = ast::parse::ParserBuilder::new().nest_limit(2 * nesting as u32).build().parse(source);
        let tree = parsed.map_err(|error| match error.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => ParseError::TooDeep(nesting),
            kind => invalid(kind, error.span()),
        })?;
        let mut builder = Builder {
            source,
            budget: Budget::new(max_states),
            max_nodes: max_states * NODES_PER_STATE,
            nodes: Vec::new(),
            occurrences: Vec::new(),
            sets: Sets::default(),
            leaves: Vec::new(),
            leaf_indexes: HashMap::new(),
        };
        builder.add(&tree, &mut Flags { case_insensitive: false, dot_all: false, crlf: false, unicode: true })?;

        let generator = core::Alphabet::new(builder.sets.all(), char::MAX.into(), &mut builder.budget.lend())?;
        let alphabet = Alphabet::new(generator, &builder.sets, ClassLabeller::new(source, false));
        let leaves = builder.leaves.into_iter().map(|(typed, set)| {
            let symbols = alphabet.members(set);
            Leaf { text: typed.map_or_else(|| alphabet.label(&symbols), visible), set, symbols }
        });
        Ok(Expression { nodes: builder.nodes, leaves: leaves.collect(), occurrences: builder.occurrences, alphabet })
    }
}

/// Those that change what a leaf matches.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Flags {
    case_insensitive: bool,
    dot_all: bool,
    crlf: bool,
    unicode: bool,
}

impl Flags {
    fn apply(&mut self, flags: &ast::Flags) -> Result<(), ParseError> {
        for (flag, value) in [
            (Flag::CaseInsensitive, &mut self.case_insensitive),
            (Flag::DotMatchesNewLine, &mut self.dot_all),
            (Flag::CRLF, &mut self.crlf),
            (Flag::Unicode, &mut self.unicode),
        ] {
            *value = flags.flag_state(flag).unwrap_or(*value);
        }
        if flags.flag_state(Flag::SwapGreed) == Some(true) { Err(invalid(LAZY, &flags.span)) } else { Ok(()) }
    }
}

struct Builder<'a> {
    source: &'a str,
    budget: Budget,
    max_nodes: usize,
    nodes: Vec<Node>,
    occurrences: Vec<usize>,
    sets: Sets,
    /// Each with its text, unless that would hide what it matches.
    leaves: Vec<(Option<&'a str>, SetId)>,
    leaf_indexes: HashMap<(&'a str, Flags), usize>,
}

impl Builder<'_> {
    fn push(&mut self, node: Node) -> Result<NodeId, ParseError> {
        self.nodes.push(node);
        if self.nodes.len() > self.max_nodes { Err(ParseError::TooLarge) } else { Ok(NodeId(self.nodes.len() - 1)) }
    }

    /// Joins `right` on to what there is so far.
    fn join(
        &mut self,
        left: Option<NodeId>,
        operator: fn(NodeId, NodeId) -> Node,
        right: NodeId,
    ) -> Result<Option<NodeId>, ParseError> {
        left.map_or(Ok(right), |left| self.push(operator(left, right))).map(Some)
    }

    fn add(&mut self, tree: &Ast, flags: &mut Flags) -> Result<NodeId, ParseError> {
        let mut whole = None;
        match tree {
            Ast::Empty(_) => {}
            Ast::Flags(set) => flags.apply(&set.flags)?,
            Ast::Assertion(assertion) => return Err(ParseError::Anchor(range(&assertion.span))),
            Ast::Literal(_) | Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => {
                let leaf = self.leaf(tree, *flags)?;
                self.occurrences.push(leaf);
                return self.push(Node::Symbol(Position(self.occurrences.len())));
            }
            Ast::Group(group) => {
                let mut inner = *flags;
                match &group.kind {
                    GroupKind::CaptureIndex(_) | GroupKind::CaptureName { .. } => {}
                    GroupKind::NonCapturing(set) => inner.apply(set)?,
                }
                return self.add(&group.ast, &mut inner);
            }
            Ast::Repetition(repeat) if !repeat.greedy => return Err(invalid(LAZY, &repeat.op.span)),
            Ast::Repetition(repeat) => whole = self.repeat(repeat, flags)?,
            Ast::Alternation(union) => {
                for branch in &union.asts {
                    let branch = self.add(branch, flags)?;
                    whole = self.join(whole, Node::Union, branch)?;
                }
            }
            Ast::Concat(concat) => {
                self.budget.spend(concat.asts.len())?;
                for part in &concat.asts {
                    if let Ast::Flags(set) = part {
                        flags.apply(&set.flags)?;
                    } else {
                        let part = self.add(part, flags)?;
                        whole = self.join(whole, Node::Concat, part)?;
                    }
                }
            }
        }
        whole.map_or_else(|| self.push(Node::Epsilon), Ok)
    }

    /// Writes `a{2,}` as `aa+`, and `a{1,3}` as `a(aa?)?`, as the generator does.
    fn repeat(&mut self, repeat: &ast::Repetition, flags: &mut Flags) -> Result<Option<NodeId>, ParseError> {
        let (min, max) = match repeat.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        let mut whole = None;
        for _ in 0..if max.is_some() { min } else { min.saturating_sub(1) } {
            let copy = self.add(&repeat.ast, flags)?;
            whole = self.join(whole, Node::Concat, copy)?;
        }
        let mut tail = None;
        if let Some(max) = max {
            let copies = (min..max).map(|_| self.add(&repeat.ast, flags)).collect::<Result<Vec<_>, _>>()?;
            for copy in copies.into_iter().rev() {
                let inner = tail.map_or(Ok(copy), |tail| self.push(Node::Concat(copy, tail)))?;
                tail = Some(self.push(Node::Optional(inner))?);
            }
        } else {
            let copy = self.add(&repeat.ast, flags)?;
            tail = Some(self.push(if min == 0 { Node::Star(copy) } else { Node::Plus(copy) })?);
        }
        tail.map_or(Ok(whole), |tail| self.join(whole, Node::Concat, tail))
    }

    fn leaf(&mut self, tree: &Ast, flags: Flags) -> Result<usize, ParseError> {
        let text = &self.source[range(tree.span())];
        self.budget.spend(text.len())?;
        if let Some(&index) = self.leaf_indexes.get(&(text, flags)) {
            return Ok(index);
        }
        let mut translator = hir::translate::TranslatorBuilder::new();
        translator.case_insensitive(flags.case_insensitive).unicode(flags.unicode);
        translator.dot_matches_new_line(flags.dot_all).crlf(flags.crlf);
        let hir =
            translator.build().translate(self.source, tree).map_err(|error| invalid(error.kind(), error.span()))?;
        let ranges: Vec<(u32, u32)> = match hir.kind() {
            HirKind::Literal(literal) => {
                String::from_utf8_lossy(&literal.0).chars().map(|c| (c.into(), c.into())).collect()
            }
            HirKind::Class(Class::Unicode(class)) => class.iter().map(|r| (r.start().into(), r.end().into())).collect(),
            HirKind::Class(Class::Bytes(class)) => class.iter().map(|r| (r.start().into(), r.end().into())).collect(),
            _ => return Err(invalid("this is not a character or a class", tree.span())),
        };
        self.budget.spend(16 * ranges.len())?;
        let is_plain = !matches!(tree, Ast::Literal(_)) && !flags.case_insensitive && flags.unicode;
        self.leaves.push((is_plain.then_some(text), self.sets.intern(ranges)));
        self.leaf_indexes.insert((text, flags), self.leaves.len() - 1);
        Ok(self.leaves.len() - 1)
    }
}
