//! `~'"'` used as ANTLR uses it, for one character that is not a quote. Here it is any text but that one.

use super::lookalikes::search;
use crate::diagnostic::{Diagnostic, Lint};
use crate::ir::spec::{Expr, ExprKind, Spec};
use regex_syntax::ast::{self, Ast};
use std::collections::HashMap;

/// How many parts of a pattern one question may look at. Names can make a pattern exponentially large.
const MOST_VISITS: usize = 200;

/// Each note, with the lints that are allowed where it stands.
pub fn negated_characters(spec: &Spec) -> Vec<(&[Lint], Diagnostic)> {
    let named = spec.definitions.iter().filter_map(|named| Some((named.name.to_string(), named.pattern.as_ref()?)));
    let named = HashMap::from_iter(named);
    search(spec, &|expr| {
        // As an operand of `&`, or as a whole rule, a complement is used for what it is.
        let operands = match &*expr.kind {
            ExprKind::Repeat { inner, .. } => std::slice::from_ref(inner),
            ExprKind::Sequence(parts) if parts.len() > 1 => parts,
            _ => &[],
        };
        operands.iter().find_map(|operand| Reader { named: &named, visits: 0 }.note(operand, operand))
    })
}

struct Reader<'a> {
    named: &'a HashMap<String, &'a Expr>,
    visits: usize,
}

impl<'a> Reader<'a> {
    /// What `expr` is, behind any name.
    fn open(&mut self, expr: &'a Expr) -> Option<&'a ExprKind> {
        self.visits += 1;
        match &*expr.kind {
            _ if self.visits > MOST_VISITS => None,
            ExprKind::Name(name) => self.open(self.named.get(name)?),
            ExprKind::Sequence(parts) if parts.len() == 1 => self.open(&parts[0]),
            kind => Some(kind),
        }
    }

    /// The note at `used`, if `expr` or one of its branches is the complement of single characters.
    fn note(&mut self, expr: &'a Expr, used: &Expr) -> Option<Diagnostic> {
        let inner = match self.open(expr)? {
            ExprKind::Either(branches) => return branches.iter().find_map(|branch| self.note(branch, used)),
            ExprKind::Not(inner) => inner,
            _ => return None,
        };
        // ANTLR reads `~'"'*` as `(~'"')*`.
        let members = self.members(if let ExprKind::Repeat { inner, .. } = &*inner.kind { inner } else { inner })?;
        let fence = if members.contains('"') { "#" } else { "" };
        let message = "`~` gives any other text, of any length, and not one other character";
        let help = format!("for one character that is none of these, write a class: `r{fence}\"[^{members}]\"{fence}`");
        Some(Diagnostic::warning(Lint::NegatedCharacter, &used.place, message).help(help))
    }

    /// The inside of a regex's class, if `expr` plainly matches single characters.
    fn members(&mut self, expr: &'a Expr) -> Option<String> {
        match self.open(expr)? {
            ExprKind::Text(text) => text.parse().ok().map(member),
            ExprKind::Bytes(bytes) if bytes.len() == 1 => Some(format!("\\x{:02X}", bytes[0])),
            ExprKind::Either(branches) => branches.iter().map(|branch| self.members(branch)).collect(),
            ExprKind::Regex { source, .. } => match &ast::parse::Parser::new().parse(source).ok()? {
                Ast::Literal(literal) => Some(member(literal.c)),
                Ast::ClassBracketed(class) if !class.negated => Some(source[1..source.len() - 1].to_owned()),
                Ast::ClassBracketed(_) | Ast::ClassPerl(_) | Ast::ClassUnicode(_) => Some(source.clone()),
                _ => None,
            },
            _ => None,
        }
    }
}

fn member(character: char) -> String {
    match character {
        '\\' | '[' | ']' | '^' | '-' | '&' | '~' => format!("\\{character}"),
        '"' | '\'' => character.to_string(),
        '\0' => r"\x00".to_owned(),
        _ => character.escape_debug().to_string(),
    }
}
