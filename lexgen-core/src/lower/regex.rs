//! `r"…"` literals to patterns, through regex-syntax.

use super::anchors::Anchored;
use super::patterns::Lowerer;
use crate::diagnostic::{Diagnostic, Place};
use crate::ir::grammar::Edge;
use crate::ir::pattern::{Node, Pattern};
use regex_syntax::ast::{self, AssertionKind, Ast};
use regex_syntax::hir::{self, Class, Hir, HirKind, Look};
use regex_syntax::utf8::Utf8Sequences;

/// A regex literal, for placing errors inside it.
struct Literal<'a> {
    place: &'a Place,
    opening: usize,
}

impl Literal<'_> {
    fn error(&self, span: &ast::Span, message: impl Into<String>) -> Diagnostic {
        let within = Some(self.opening + span.start.offset..self.opening + span.end.offset);
        Diagnostic::error(Place { within, ..self.place.clone() }, message)
    }
}

/// Finds the syntax that a lexer cannot honour.
impl ast::Visitor for &Literal<'_> {
    type Output = ();
    type Err = Diagnostic;

    fn finish(self) -> Result<(), Diagnostic> {
        Ok(())
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<(), Diagnostic> {
        const UNTIL: &str = "to stop at the first closer, use `until`, as in `\"/*\" until(\"*/\")`";
        let lazy =
            |span| Err(self.error(span, "a lexer takes the longest match, so a repeat cannot be lazy").help(UNTIL));
        let swaps_greed = |flags: &ast::Flags| flags.flag_state(ast::Flag::SwapGreed) == Some(true);
        match node {
            Ast::Repetition(repeat) if !repeat.greedy => lazy(&repeat.op.span),
            Ast::Flags(set) if swaps_greed(&set.flags) => lazy(&set.span),
            Ast::Group(group) => match &group.kind {
                ast::GroupKind::CaptureName { name, .. } => Err(self
                    .error(&name.span, "named groups are not supported")
                    .help("write a plain group, and take `lex.text()` apart in an action")),
                ast::GroupKind::NonCapturing(flags) if swaps_greed(flags) => lazy(&flags.span),
                _ => Ok(()),
            },
            Ast::Assertion(assertion) => match assertion.kind {
                AssertionKind::StartLine | AssertionKind::EndLine | AssertionKind::WordBoundary => Ok(()),
                _ => Err(self.error(&assertion.span, "this assertion is not supported").help(
                    "a rule can start with `^`, and end with `$`, `\\b` or `/ !q`; `eof` matches the end of input; `<` and `>` need no backslash",
                )),
            },
            _ => Ok(()),
        }
    }
}

impl Lowerer<'_> {
    pub fn regex(&mut self, source: &str, opening: usize, fold: bool, place: &Place) -> Anchored {
        let literal = Literal { place, opening };
        // regex-syntax counts a group and the sequence in it as two levels.
        let mut parser = ast::parse::ParserBuilder::new().nest_limit(2 * self.options.limits.nesting as u32).build();
        let tree = match parser.parse(source) {
            Ok(tree) => tree,
            Err(error) if matches!(error.kind(), ast::ErrorKind::NestLimitExceeded(_)) => return self.refuse_depth(),
            Err(error) => {
                return self.fail(
                    literal
                        .error(error.span(), format!("invalid regex: {}", error.kind()))
                        .help(syntax_help(error.kind())),
                );
            }
        };
        if let Err(error) = ast::visit(&tree, &literal) {
            return self.fail(error);
        }
        let text = !self.options.bytes;
        let mut builder = hir::translate::TranslatorBuilder::new();
        match builder.unicode(text).utf8(text).case_insensitive(fold).multi_line(true).build().translate(source, &tree)
        {
            Ok(hir) => self.hir(&hir, place),
            Err(error) => {
                let help = match error.kind() {
                    hir::ErrorKind::UnicodeNotAllowed => {
                        "a `bytes` lexer matches bytes; write `(?u:…)` to match the UTF-8 of a Unicode class"
                    }
                    hir::ErrorKind::InvalidUtf8 => "to lex raw bytes, put `#[lexer(bytes)]` on the enum",
                    _ => "Unicode classes look like `\\p{L}`, `\\p{Greek}` or `\\p{XID_Start}`",
                };
                self.fail(literal.error(error.span(), format!("invalid regex: {}", error.kind())).help(help))
            }
        }
    }

    fn hir(&mut self, hir: &Hir, place: &Place) -> Anchored {
        let mut all = |parts: &[Hir]| parts.iter().map(|part| self.hir(part, place)).collect();
        match hir.kind() {
            HirKind::Empty => Anchored::empty(),
            HirKind::Concat(parts) => Anchored::sequence(all(parts), self.errors),
            HirKind::Alternation(branches) => Anchored::either(all(branches), self.errors),
            HirKind::Literal(literal) => self.literal(&literal.0, false, place),
            HirKind::Class(class) => self.class(class).into(),
            HirKind::Look(look) => self.look(*look, place),
            HirKind::Capture(group) => self.hir(&group.sub, place),
            HirKind::Repetition(repeat) => {
                let inner = self.hir(&repeat.sub, place).inner(self.errors);
                Node::Repeat { inner, min: repeat.min, max: repeat.max }.into()
            }
        }
    }

    fn class(&mut self, class: &Class) -> Node {
        let sets = &mut self.sets;
        match class {
            Class::Bytes(class) => {
                Node::Set(sets.intern(class.iter().map(|range| (range.start().into(), range.end().into()))))
            }
            Class::Unicode(class) if !self.options.bytes || class.is_ascii() => {
                Node::Set(sets.intern(class.iter().map(|range| (range.start().into(), range.end().into()))))
            }
            Class::Unicode(class) => {
                let encodings = class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
                let sequences = encodings.map(|encoding| {
                    let bytes = encoding.as_slice().iter();
                    let bytes =
                        bytes.map(|range| Node::Set(sets.intern([(range.start.into(), range.end.into())])).into());
                    Pattern::from(Node::Sequence(bytes.collect()))
                });
                Node::Either(sequences.collect())
            }
        }
    }

    fn look(&mut self, look: Look, place: &Place) -> Anchored {
        let word = match look {
            Look::Start | Look::StartLF | Look::StartCRLF => {
                return Anchored { line_start: Some(place.clone()), ..Anchored::empty() };
            }
            Look::End | Look::EndLF | Look::EndCRLF => {
                return Anchored { edge: Some((Edge::LineEnd, place.clone())), ..Anchored::empty() };
            }
            Look::WordAscii => r"(?-u)\w",
            _ => r"\w",
        };
        if let Ok(HirKind::Class(class)) = regex_syntax::parse(word).map(Hir::into_kind)
            && let Node::Set(set) = self.class(&class)
        {
            return Anchored { edge: Some((Edge::WordBoundary(set), place.clone())), ..Anchored::empty() };
        }
        self.fail(
            Diagnostic::error(place, "a `bytes` lexer has no Unicode word boundary")
                .help("move `\\b` out of the `(?u)` group"),
        )
    }
}

fn syntax_help(kind: &ast::ErrorKind) -> &'static str {
    use ast::ErrorKind::*;
    match kind {
        ClassUnclosed => "close the class with `]`, or write `\\[` for the character",
        GroupUnclosed | GroupUnopened => "balance the parentheses, or write `\\(` and `\\)` for the characters",
        ClassRangeInvalid => "put the lower character first, or write `\\-` for a dash",
        UnsupportedLookAround => "look ahead with trailing context: `p / q` or `p / !q`",
        UnsupportedBackreference => "match the opener, then find its closer in an action with `lex.eat_until(…)`",
        _ => "escape special characters with `\\`, or drop the `r` to match the text as it stands",
    }
}
