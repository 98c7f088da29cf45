//! A pattern as logos reads it.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::Hir;

use super::super::model::{Case, Literal, Rule, Subpattern};
use super::super::version::Version;

/// Subpatterns can double a regex with each level, so its length is bounded.
const MAX_LENGTH: usize = 1 << 20;

#[derive(Clone)]
pub struct Regex {
    /// With no `(?&name)` left.
    pub source: String,
    pub unicode: bool,
    pub case: Case,
}

impl Regex {
    pub fn of(rule: &Rule, subpatterns: &[Subpattern], version: Version) -> Result<Regex, String> {
        let unicode = rule.literal.is_text;
        let source = match rule.is_regex {
            true => expand(&source(&rule.literal), unicode, subpatterns, version)?,
            false if unicode => regex_syntax::escape(&source(&rule.literal)),
            false => rule.literal.bytes.iter().map(|&byte| escape(byte, true)).collect(),
        };
        // Bytes have only ASCII's cases.
        let case = if rule.case == Case::AsciiIgnored && !unicode { Case::Ignored } else { rule.case };
        let regex = Regex { source, unicode, case };
        regex.hir().map(|_| regex)
    }

    pub fn ast(&self) -> Option<Ast> {
        parse_ast(&self.source)
    }

    /// Its meaning, but for `Case::AsciiIgnored`, which logos applies afterwards.
    pub fn hir(&self) -> Result<Hir, String> {
        parse_hir(&self.source, self.unicode, self.case == Case::Ignored)
    }
}

pub fn parse_ast(source: &str) -> Option<Ast> {
    ast::parse::Parser::new().parse(source).ok()
}

pub fn parse_hir(source: &str, unicode: bool, ignore_case: bool) -> Result<Hir, String> {
    let mut parser = regex_syntax::ParserBuilder::new();
    parser.utf8(false).unicode(unicode).case_insensitive(ignore_case).build().parse(source).map_err(|error| match error
    {
        regex_syntax::Error::Parse(error) => format!("this regex is not valid: {}", error.kind()),
        regex_syntax::Error::Translate(error) => format!("this regex is not valid: {}", error.kind()),
        _ => "this regex is not valid".to_owned(),
    })
}

/// A literal as the text of a regex.
pub fn source(literal: &Literal) -> String {
    match literal.is_text {
        true => String::from_utf8_lossy(&literal.bytes).into_owned(),
        false => literal.bytes.iter().map(|&byte| escape(byte, false)).collect(),
    }
}

fn escape(byte: u8, is_literal: bool) -> String {
    match char::from(byte) {
        c if !c.is_ascii() => format!(r"\x{byte:02X}"),
        c if is_literal && regex_syntax::is_meta_character(c) => format!(r"\{c}"),
        c => c.to_string(),
    }
}

/// Each `(?&name)`, and its place.
pub fn references(source: &str) -> impl Iterator<Item = (&str, Range<usize>)> {
    source.match_indices("(?&").filter_map(|(start, _)| {
        let name = source[start + 3..].split_once(')')?.0;
        name.chars().all(|c| c.is_alphanumeric() || c == '_').then(|| (name, start..start + name.len() + 4))
    })
}

/// Writes out the subpatterns. Each sees only those before it.
pub fn expand(text: &str, unicode: bool, subpatterns: &[Subpattern], version: Version) -> Result<String, String> {
    let (mut expanded, mut done) = (String::new(), 0);
    for (name, place) in references(text) {
        let index = subpatterns.iter().position(|subpattern| subpattern.name == name);
        let index = index.ok_or_else(|| format!("there is no subpattern `{name}` before this"))?;
        let literal = &subpatterns[index].literal;
        // Since 0.16 a subpattern keeps its own kind of string. Before, it took that of the regex around it.
        let (flag, unicode) = match (version >= Version::V16 && literal.is_text != unicode, literal.is_text) {
            (false, _) => ("", unicode),
            (true, true) => ("u", true),
            (true, false) => ("-u", false),
        };
        let inner = expand(&source(literal), unicode, &subpatterns[..index], version)?;
        expanded += &format!("{}(?{flag}:{inner})", &text[done..place.start]);
        done = place.end;
        if expanded.len() > MAX_LENGTH {
            return Err("this regex is too long, with its subpatterns written out".to_owned());
        }
    }
    Ok(expanded + &text[done..])
}

pub fn place(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

pub fn children(ast: &Ast) -> &[Ast] {
    match ast {
        Ast::Concat(concat) => &concat.asts,
        Ast::Alternation(alternation) => &alternation.asts,
        Ast::Repetition(repetition) => std::slice::from_ref(&repetition.ast),
        Ast::Group(group) => std::slice::from_ref(&group.ast),
        _ => &[],
    }
}

/// The flags that are in force at a place in a regex.
#[derive(Clone, Copy)]
pub struct Flags {
    pub unicode: bool,
    pub ignore_case: bool,
    pub multi_line: bool,
    pub verbose: bool,
}

impl Flags {
    pub fn new(unicode: bool, ignore_case: bool) -> Flags {
        Flags { unicode, ignore_case, multi_line: false, verbose: false }
    }

    fn set(&mut self, flags: &ast::Flags) {
        use ast::Flag::*;
        let Flags { unicode, ignore_case, multi_line, verbose } = self;
        let all =
            [(Unicode, unicode), (CaseInsensitive, ignore_case), (MultiLine, multi_line), (IgnoreWhitespace, verbose)];
        for (flag, state) in all {
            *state = flags.flag_state(flag).unwrap_or(*state);
        }
    }
}

/// Folds a regex from its leaves up. `combine` gets each node, its flags and its children's results.
pub fn fold<T>(ast: &Ast, flags: &mut Flags, combine: &mut impl FnMut(&Ast, Flags, Vec<T>) -> T) -> T {
    let outer = *flags;
    match ast {
        Ast::Flags(set) => flags.set(&set.flags),
        Ast::Group(group) => group.flags().into_iter().for_each(|set| flags.set(set)),
        _ => {}
    }
    let results = children(ast).iter().map(|child| fold(child, flags, combine)).collect();
    if let Ast::Group(_) = ast {
        *flags = outer;
    }
    combine(ast, outer, results)
}
