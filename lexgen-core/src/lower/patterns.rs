//! Token-level patterns to [`Pattern`]s: expands names and folds case.

use super::anchors::Anchored;
use super::classes::{Classes, members};
use crate::diagnostic::{Diagnostic, Place};
use crate::ir::pattern::Sets;
use crate::ir::spec::{Definition, Expr, ExprKind, Options, Spec};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use std::collections::HashMap;

/// One level of brackets can hold a choice, an intersection, a sequence and a repeat.
const NODES_PER_LEVEL: usize = 4;

pub struct Lowerer<'a> {
    pub options: &'a Options,
    pub classes: Classes,
    pub errors: &'a mut Vec<Diagnostic>,
    /// Where each group of the regex in hand stands.
    pub group_places: HashMap<String, Place>,
    definitions: &'a [Definition],
    by_name: HashMap<String, usize>,
    /// By definition and case folding. `None` while it is being lowered.
    expanded: HashMap<(usize, bool), Option<Anchored>>,
    /// Leaves by character and case folding: a long keyword list repeats few of them.
    leaves: HashMap<(u32, bool), Anchored>,
    depth: usize,
    too_deep: bool,
}

impl<'a> Lowerer<'a> {
    pub fn new(spec: &'a Spec, errors: &'a mut Vec<Diagnostic>) -> Self {
        let mut by_name = HashMap::new();
        for (index, Definition { name, .. }) in spec.definitions.iter().enumerate() {
            let first = *by_name.entry(name.to_string()).or_insert(index);
            if first != index {
                errors.push(
                    Diagnostic::error(name.span(), format!("the pattern `{name}` is defined twice"))
                        .related(spec.definitions[first].name.span(), "first defined here")
                        .help("rename one of them"),
                );
            }
        }
        Lowerer {
            options: &spec.header.options,
            classes: Classes::new(&spec.header.options),
            errors,
            group_places: HashMap::new(),
            definitions: &spec.definitions,
            by_name,
            expanded: HashMap::new(),
            leaves: HashMap::new(),
            depth: 0,
            too_deep: false,
        }
    }

    /// The sets that the rules use, and the definitions that they do not.
    pub fn finish(mut self) -> (Sets, Vec<Definition>) {
        let used = |index| self.expanded.contains_key(&(index, false)) || self.expanded.contains_key(&(index, true));
        let unused: Vec<usize> = (0..self.definitions.len()).filter(|&index| !used(index)).collect();
        // Unused patterns are checked too, but must not split the alphabet.
        let sets = self.classes.sets.clone();
        for &index in &unused {
            let name = &self.definitions[index].name;
            let expr = Expr { place: name.span().into(), kind: Box::new(ExprKind::Name(name.to_string())) };
            self.rule_part(&expr, &name.to_string());
        }
        (sets, unused.into_iter().map(|index| self.definitions[index].clone()).collect())
    }

    /// Lowers the head or the context of the rule `name`.
    pub fn rule_part(&mut self, expr: &Expr, name: &str) -> Anchored {
        let lowered = self.lower(expr, self.options.ignore_case);
        if std::mem::take(&mut self.too_deep) {
            let limit = self.options.limits.nesting;
            self.errors.push(
                Diagnostic::error(&expr.place, format!("`{name}` nests more than {limit} levels deep"))
                    .help("flatten it, or raise the limit with `#[lexer(max_nesting = …)]`"),
            );
        }
        lowered
    }

    /// Records that the pattern is past `max_nesting`, and stands in for it.
    pub fn refuse_depth(&mut self) -> Anchored {
        self.too_deep = true;
        Anchored::empty()
    }

    fn lower(&mut self, expr: &Expr, fold: bool) -> Anchored {
        let limit = self.options.limits.nesting * NODES_PER_LEVEL;
        if self.depth > limit {
            return self.refuse_depth();
        }
        self.depth += 1;
        let lowered = self.lower_kind(expr, fold);
        self.depth -= 1;
        if lowered.pattern.depth > limit { self.refuse_depth() } else { lowered }
    }

    fn lower_kind(&mut self, expr: &Expr, fold: bool) -> Anchored {
        match &*expr.kind {
            ExprKind::Text(text) => self.literal(text.as_bytes(), fold, &expr.place),
            ExprKind::Bytes(bytes) => self.literal(bytes, fold, &expr.place),
            ExprKind::Regex { source, opening } => self.regex(source, *opening, fold, &expr.place),
            ExprKind::Name(name) => self.named(name, fold, &expr.place),
            ExprKind::Sequence(parts) => Anchored::sequence(self.all(parts, fold), self.errors),
            ExprKind::Either(branches) => Anchored::either(self.all(branches, fold)),
            ExprKind::Both(parts) => Anchored::both(self.all(parts, fold)),
            ExprKind::Not(inner) => self.lower(inner, fold).complement(self.errors),
            ExprKind::Repeat { inner, min, max } => self.lower(inner, fold).repeat(*min, *max, true, self.errors),
            ExprKind::NoCase(inner) => self.lower(inner, true),
            ExprKind::Until(inner) => self.lower(inner, fold).until(self.errors),
        }
    }

    fn all(&mut self, parts: &[Expr], fold: bool) -> Vec<Anchored> {
        parts.iter().map(|part| self.lower(part, fold)).collect()
    }

    /// Gives `\n` and `\r` classes of their own, for an automaton that must test an anchor itself.
    pub fn tell_line_ends_apart(&mut self) {
        self.leaf('\n', false);
        self.leaf('\r', false);
    }

    pub fn defines(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    pub fn fail(&mut self, error: Diagnostic) -> Anchored {
        self.errors.push(error);
        Anchored::empty()
    }

    fn named(&mut self, name: &str, fold: bool, place: &Place) -> Anchored {
        let Some(&index) = self.by_name.get(name) else {
            let help = match name {
                "skip" | "more" | "error" | "mode" => "the statement before this needs a `;`".to_owned(),
                "otherwise" => "`otherwise` is a rule's whole pattern, as in `Text = otherwise;`".to_owned(),
                _ => format!("define it with `let {name} = …;`, or write `\"{name}\"` for the text itself"),
            };
            let error = Diagnostic::error(place, format!("there is no pattern named `{name}`"));
            let error = error.suggest(name, self.by_name.keys().map(String::as_str), help);
            return self.fail(error);
        };
        match self.expanded.get(&(index, fold)) {
            Some(Some(known)) => return known.clone(),
            Some(None) => {
                return self.fail(
                    Diagnostic::error(place, format!("the pattern `{name}` is defined in terms of itself"))
                        .help("use `*` to repeat, or a mode with `push` and `pop` to nest"),
                );
            }
            None => self.expanded.insert((index, fold), None),
        };
        let lowered = match &self.definitions[index].pattern {
            Some(pattern) => self.lower(pattern, fold),
            None => Anchored::empty(),
        };
        self.expanded.insert((index, fold), Some(lowered.clone()));
        lowered
    }

    pub fn literal(&mut self, bytes: &[u8], fold: bool, place: &Place) -> Anchored {
        let leaves = match std::str::from_utf8(bytes) {
            _ if self.options.bytes => bytes.iter().map(|&byte| self.leaf(char::from(byte), fold)).collect(),
            Ok(text) => text.chars().map(|character| self.leaf(character, fold)).collect(),
            Err(_) => {
                return self.fail(
                    Diagnostic::error(place, "these bytes are not UTF-8, so no text can match them")
                        .help("to lex raw bytes, put `#[lexer(bytes)]` on the enum"),
                );
            }
        };
        Anchored::sequence(leaves, self.errors)
    }

    fn leaf(&mut self, character: char, fold: bool) -> Anchored {
        let leaf = self.leaves.entry((character.into(), fold)).or_insert_with(|| {
            let single = |character| ClassUnicodeRange::new(character, character);
            let mut class = ClassUnicode::new([single(character)]);
            if fold && self.options.bytes {
                class = ClassUnicode::new([character.to_ascii_uppercase(), character.to_ascii_lowercase()].map(single));
            } else if fold {
                class.case_fold_simple();
            }
            self.classes.set(members(&class))
        });
        leaf.clone()
    }
}
