//! `r"…"` literals to patterns, through regex-syntax.

use super::anchors::Anchored;
use super::patterns::Lowerer;
use super::unicode::Flags;
use super::{advice, groups};
use crate::diagnostic::{Diagnostic, Place};
use crate::ir::edge::{Edges, Side};
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Hir, HirKind, Look};

/// A regex literal, for placing errors inside it.
struct Literal<'a> {
    place: &'a Place,
    opening: usize,
}

impl Literal<'_> {
    fn error(&self, span: &ast::Span, message: impl Into<String>) -> Diagnostic {
        self.error_at(span.start.offset..span.end.offset, message)
    }

    fn error_at(&self, offsets: std::ops::Range<usize>, message: impl Into<String>) -> Diagnostic {
        let within = Some(self.opening + offsets.start..self.opening + offsets.end);
        Diagnostic::error(Place { within, ..self.place.clone() }, message)
    }
}

impl Lowerer<'_> {
    pub fn regex(&mut self, source: &str, opening: usize, fold: bool, place: &Place) -> Anchored {
        let literal = Literal { place, opening };
        // regex-syntax counts a group and the sequence in it as two levels.
        let mut parser = ast::parse::ParserBuilder::new().nest_limit(2 * self.options.limits.nesting as u32).build();
        let mut tree = match parser.parse(source) {
            Ok(tree) => tree,
            Err(error) if matches!(error.kind(), ast::ErrorKind::NestLimitExceeded(_)) => return self.refuse_depth(),
            Err(error) => {
                if let Some((offsets, message, help)) = advice::named_pattern(&error, |name| self.defines(name)) {
                    return self.fail(literal.error_at(offsets, message).help(help));
                }
                let (message, help) = advice::explain(&error);
                return self.fail(literal.error(error.span(), message).help(help));
            }
        };
        self.group_places = match groups::places(&tree, place, opening) {
            Ok(places) => places,
            Err(error) => return self.fail(error),
        };
        let text = !self.options.bytes;
        self.classes.unicode.replace(&mut tree, &mut Flags { unicode: text, fold });
        let mut builder = hir::translate::TranslatorBuilder::new();
        match builder.unicode(text).utf8(text).case_insensitive(fold).multi_line(true).build().translate(source, &tree)
        {
            Ok(hir) if has_lazy_repeat(&tree, &mut false) => {
                let regex = self.hir(&hir, place);
                if regex.has_anchors() {
                    self.tell_line_ends_apart();
                }
                regex.leftmost_first(self.errors)
            }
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
        if let Some(class) = self.classes.stand_in(hir) {
            return class;
        }
        let mut all = |parts: &[Hir]| parts.iter().map(|part| self.hir(part, place)).collect();
        match hir.kind() {
            HirKind::Empty => Anchored::empty(),
            HirKind::Concat(parts) => Anchored::sequence(all(parts), self.errors),
            HirKind::Alternation(branches) => Anchored::either(all(branches)),
            HirKind::Literal(literal) => self.literal(&literal.0, false, place),
            HirKind::Class(class) => self.classes.class(class),
            HirKind::Look(look) => self.look(*look, place),
            HirKind::Capture(group) => {
                let mut inner = self.hir(&group.sub, place);
                if let Some((name, place)) =
                    group.name.as_deref().and_then(|name| self.group_places.get_key_value(name))
                {
                    inner.pattern = inner.pattern.into_group(name.clone(), place.clone());
                }
                inner
            }
            HirKind::Repetition(repeat) => {
                self.hir(&repeat.sub, place).repeat(repeat.min, repeat.max, repeat.greedy, self.errors)
            }
        }
    }

    fn look(&mut self, look: Look, place: &Place) -> Anchored {
        use Side::{LineFeed, Nothing, Return, ReturnLineFeed};
        let unicode = hir::LookSet::singleton(look).contains_word_unicode();
        if unicode && self.options.bytes {
            return self.fail(
                Diagnostic::error(place, "a `bytes` lexer has no Unicode word boundary")
                    .help("move it out of the `(?u)` group, or write `(?-u:\\b)`"),
            );
        }
        if hir::LookSet::singleton(look).contains_word() {
            self.classes.tell_words_apart(unicode);
        }
        let words = |test: fn(bool, bool) -> bool| Edges::new(|b, a| test(b.is_word(unicode), a.is_word(unicode)));
        let outside_crlf = !Edges::only(Return, LineFeed);
        let (edges, spelling) = match look {
            Look::Start => (Edges::new(|before, _| before == Nothing), r"\A"),
            Look::End => (Edges::new(|_, after| after == Nothing), r"\z"),
            Look::StartLF => (Edges::line_start(), "^"),
            Look::EndLF => (Edges::line_end(), "$"),
            Look::StartCRLF => {
                (Edges::new(|before, _| matches!(before, Nothing | LineFeed | Return)) & outside_crlf, "^")
            }
            Look::EndCRLF => (
                Edges::new(|_, after| matches!(after, Nothing | LineFeed | Return | ReturnLineFeed)) & outside_crlf,
                "$",
            ),
            Look::WordAscii | Look::WordUnicode => (Edges::word_boundary(unicode), r"\b"),
            Look::WordAsciiNegate | Look::WordUnicodeNegate => (!Edges::word_boundary(unicode), r"\B"),
            Look::WordStartAscii | Look::WordStartUnicode => (words(|before, after| !before && after), r"\b{start}"),
            Look::WordEndAscii | Look::WordEndUnicode => (words(|before, after| before && !after), r"\b{end}"),
            Look::WordStartHalfAscii | Look::WordStartHalfUnicode => (words(|before, _| !before), r"\b{start-half}"),
            Look::WordEndHalfAscii | Look::WordEndHalfUnicode => (words(|_, after| !after), r"\b{end-half}"),
        };
        Anchored::anchor(edges, spelling, place)
    }
}

/// `swapped` is the flag `U`, which holds from where it is set to the end of its group.
fn has_lazy_repeat(node: &Ast, swapped: &mut bool) -> bool {
    let after = |flags: &ast::Flags| flags.flag_state(ast::Flag::SwapGreed).unwrap_or(*swapped);
    match node {
        Ast::Flags(set) => {
            *swapped = after(&set.flags);
            false
        }
        Ast::Group(group) => has_lazy_repeat(&group.ast, &mut group.flags().map_or(*swapped, after)),
        Ast::Repetition(repeat) => repeat.greedy == *swapped || has_lazy_repeat(&repeat.ast, swapped),
        Ast::Concat(concat) => concat.asts.iter().any(|part| has_lazy_repeat(part, swapped)),
        Ast::Alternation(choice) => choice.asts.iter().any(|branch| has_lazy_repeat(branch, swapped)),
        _ => false,
    }
}
