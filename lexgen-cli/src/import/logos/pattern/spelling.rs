//! Writes a pattern as a spec spells it: text as a string, and a subpattern by its name.

use std::collections::BTreeSet;
use std::ops::Range;

use regex_syntax::ast::Ast;
use regex_syntax::hir::{Capture, Class, Hir, HirKind, Repetition};

use super::super::model::{Case, Literal, Rule, Subpattern};
use super::super::version::Version;
use super::regex::{self, Flags, Regex, children, fold, parse_ast, parse_hir, place, references};
use super::tidy::{tidy, with_ascii_cases};
use crate::io::text::raw_string;

pub struct Speller<'a> {
    subpatterns: &'a [Subpattern],
    version: Version,
    /// The lexer reads bytes, so that its regexes are under `(?-u)`.
    bytes: bool,
    /// The subpatterns that were written by name.
    pub named: BTreeSet<String>,
}

/// How tightly a pattern holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    Repeat,
    Atom,
}

impl<'a> Speller<'a> {
    pub fn new(subpatterns: &'a [Subpattern], version: Version, bytes: bool) -> Self {
        Speller { subpatterns, version, bytes, named: BTreeSet::new() }
    }

    pub fn rule(&mut self, rule: &Rule, regex: &Regex) -> String {
        let by_names = (rule.is_regex && regex.case != Case::AsciiIgnored && self.folds_alike(regex))
            .then(|| self.with_names(&rule.literal))
            .flatten();
        match by_names {
            Some(pattern) if regex.case == Case::Ignored => format!("nocase({pattern})"),
            Some(pattern) => pattern,
            None => self.regex(regex),
        }
    }

    pub fn subpattern(&mut self, index: usize) -> Result<String, String> {
        let literal = &self.subpatterns[index].literal;
        let source = regex::expand(&regex::source(literal), literal.is_text, &self.subpatterns[..index], self.version)?;
        parse_hir(&source, literal.is_text, false)?;
        Ok(self.with_names(literal).unwrap_or_else(|| self.piece(&source, literal.is_text)))
    }

    /// As one piece.
    pub fn regex(&self, regex: &Regex) -> String {
        match regex.case {
            Case::Ignored if self.folds_alike(regex) => format!("nocase({})", self.piece(&regex.source, regex.unicode)),
            _ => self.piece(&exact_source(regex), regex.unicode),
        }
    }

    /// Whether `nocase`, which in a lexer of bytes knows only ASCII, does what the regex's flag does.
    fn folds_alike(&self, regex: &Regex) -> bool {
        regex.case == Case::Exact || !self.needs_flag(&exact_source(regex), regex.unicode)
    }

    /// Whether the regex would mean something else under the lexer's own setting of `u`.
    fn needs_flag(&self, source: &str, unicode: bool) -> bool {
        let meaning = |unicode| parse_hir(source, unicode, false).map(|hir| with_ascii_as_bytes(&hir));
        unicode == self.bytes && meaning(true) != meaning(false)
    }

    fn piece(&self, source: &str, unicode: bool) -> String {
        let mut is_plain = true;
        if let Some(ast) = parse_ast(source) {
            fold(&ast, &mut Flags::new(true, false), &mut |ast, _, _| {
                is_plain &= matches!(ast, Ast::Literal(_) | Ast::Concat(_));
            });
        }
        match parse_hir(source, unicode, false).map(Hir::into_kind) {
            Ok(HirKind::Literal(literal)) if is_plain => quoted(&literal.0),
            _ if self.needs_flag(source, unicode) => {
                raw(&format!("(?{}u){}", if unicode { "" } else { "-" }, tidy(source)))
            }
            _ => raw(&tidy(source)),
        }
    }

    /// The regex in pieces, between the names of its subpatterns. `None` if it has none, or if a flag
    /// or another kind of string would reach from one piece into another.
    fn with_names(&mut self, literal: &Literal) -> Option<String> {
        let source = regex::source(literal);
        let found: Vec<(&str, Range<usize>)> = references(&source).collect();
        let is_alike =
            self.version >= Version::V16 || self.subpatterns.iter().all(|sub| sub.literal.is_text == literal.is_text);
        if found.is_empty() || !is_alike {
            return None;
        }
        // With `:` for `&`, a reference parses as a group and nothing moves.
        let ast = parse_ast(&source.replace("(?&", "(?:"))?;
        let mut splitter =
            Splitter { speller: self, source: &source, unicode: literal.is_text, found: &found, named: 0 };
        let (pattern, _) = splitter.node(&ast)?;
        (splitter.named == found.len()).then(|| {
            self.named.extend(found.iter().map(|(name, _)| name.to_string()));
            pattern
        })
    }
}

struct Splitter<'a> {
    speller: &'a Speller<'a>,
    source: &'a str,
    unicode: bool,
    found: &'a [(&'a str, Range<usize>)],
    /// How many references were written as names.
    named: usize,
}

impl Splitter<'_> {
    fn has_reference(&self, ast: &Ast) -> bool {
        self.found.iter().any(|(_, reference)| place(ast.span()).contains(&reference.start))
    }

    fn piece(&self, place: Range<usize>) -> (String, Binding) {
        (self.speller.piece(&self.source[place], self.unicode), Binding::Atom)
    }

    fn operand(&mut self, ast: &Ast, least: Binding) -> Option<String> {
        let (pattern, binding) = self.node(ast)?;
        Some(if binding < least { format!("({pattern})") } else { pattern })
    }

    fn node(&mut self, ast: &Ast) -> Option<(String, Binding)> {
        if !self.has_reference(ast) {
            return (!sets_flags(ast)).then(|| self.piece(place(ast.span())));
        }
        let reference = self.found.iter().find(|(_, reference)| *reference == place(ast.span()));
        match (ast, reference) {
            (Ast::Group(_), Some((name, _))) => {
                self.named += 1;
                Some((pattern_name(name), Binding::Atom))
            }
            (Ast::Group(group), None) if group.flags().is_none_or(|set| set.items.is_empty()) => self.node(&group.ast),
            (Ast::Repetition(repetition), _) => {
                let operator = &self.source[place(&repetition.op.span)];
                let operator = &operator[..operator.len() - usize::from(!repetition.greedy)];
                Some((self.operand(&repetition.ast, Binding::Atom)? + operator, Binding::Repeat))
            }
            (Ast::Alternation(choices), _) => {
                let choices = choices.asts.iter().map(|choice| self.operand(choice, Binding::Choice));
                Some((choices.collect::<Option<Vec<_>>>()?.join(" | "), Binding::Choice))
            }
            (Ast::Concat(parts), _) if !sets_flags(ast) => {
                let runs: Vec<&[Ast]> =
                    parts.asts.chunk_by(|a, b| !self.has_reference(a) && !self.has_reference(b)).collect();
                let runs = runs.into_iter().map(|run| match run {
                    [first, .., last] => Some(self.piece(first.span().start.offset..last.span().end.offset).0),
                    _ => self.operand(&run[0], Binding::Sequence),
                });
                Some((runs.collect::<Option<Vec<_>>>()?.join(" "), Binding::Sequence))
            }
            _ => None,
        }
    }
}

/// Whether it sets a flag for what follows it.
fn sets_flags(ast: &Ast) -> bool {
    matches!(ast, Ast::Flags(_)) || !matches!(ast, Ast::Group(_)) && children(ast).iter().any(sets_flags)
}

/// The regex with its `ignore` written into it.
pub fn exact_source(regex: &Regex) -> String {
    match regex.case {
        Case::Exact => regex.source.clone(),
        Case::Ignored => format!("(?i){}", regex.source),
        Case::AsciiIgnored => with_ascii_cases(&regex.source),
    }
}

/// A subpattern's name in the spec, where some words are taken.
pub fn pattern_name(name: &str) -> String {
    let is_taken = ["eof", "nocase", "until"].contains(&name) || syn::parse_str::<syn::Ident>(name).is_err();
    if is_taken { format!("{name}_pattern") } else { name.to_owned() }
}

/// A class of ASCII characters is the same as one of those bytes, and this makes them equal.
fn with_ascii_as_bytes(hir: &Hir) -> Hir {
    let each = |parts: &[Hir]| parts.iter().map(with_ascii_as_bytes).collect();
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            class.to_byte_class().map_or(hir.clone(), |class| Hir::class(Class::Bytes(class)))
        }
        HirKind::Repetition(repetition) => {
            Hir::repetition(Repetition { sub: Box::new(with_ascii_as_bytes(&repetition.sub)), ..repetition.clone() })
        }
        HirKind::Capture(Capture { sub, .. }) => with_ascii_as_bytes(sub),
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(choices) => Hir::alternation(each(choices)),
        _ => hir.clone(),
    }
}

/// A string, or if they are not UTF-8 a byte string.
pub fn quoted(bytes: &[u8]) -> String {
    match std::str::from_utf8(bytes) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}

fn raw(regex: &str) -> String {
    // Only a verbose regex can still hold one, and there it is a blank.
    raw_string(&regex.replace('\r', " "))
}
