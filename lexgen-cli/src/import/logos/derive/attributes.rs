//! logos's attributes: `#[logos(…)]`, `#[token(…)]`, `#[regex(…)]` and `#[error]`.

use std::ops::RangeInclusive;

use proc_macro2::{Delimiter, TokenTree};

use super::super::model::{Case, Comments, ErrorCallback, Literal, Rule, Subpattern, Variant};
use super::super::notes::{Line, Note};
use super::super::rust::tokens::{
    self, inside, is_punct, is_word, range, range_of, split_at_commas, with_comments_above, word,
};
use super::super::version::Version;
use super::Reader;
use super::layout::with_its_line;

impl Reader<'_> {
    /// Reads logos's attributes and takes them out of the text.
    pub(super) fn attributes(
        &mut self,
        all: &[syn::Attribute],
        variant: Option<&Variant>,
        cfgs: &[String],
    ) -> Result<(), Note> {
        for attribute in all.iter().filter(|attribute| !attribute.path().is_ident("doc")) {
            let whole = Vec::from_iter(quote::ToTokens::to_token_stream(&attribute.meta));
            let (rules, subpatterns) = (self.lexer.rules.len(), self.lexer.subpatterns.len());
            if let Some(rest) = self.attribute(&whole, variant, cfgs)? {
                self.edits.replace(range_of(&whole), rest);
                continue;
            }
            let rule = self.lexer.rules.get_mut(rules).map(|rule| &mut rule.comments);
            let comments = rule.or(self.lexer.subpatterns.get_mut(subpatterns).map(|it| &mut it.comments));
            let text = &self.entry.text;
            let (mut place, after) = with_its_line(text, range(attribute), comments.is_some());
            if let Some(comments) = comments {
                // A comment above a variant, or above the enum's first attribute, is about that.
                let (start, end) = (with_comments_above(text, place.start), place.start);
                let is_its = variant.is_none() && start > range(&all[0]).start && !text[start..end].contains("///");
                place.start = if is_its { start } else { end };
                *comments = Comments { above: text[place.start..end].trim_end().to_owned(), after };
            }
            self.edits.replace(place, "");
        }
        Ok(())
    }

    /// Gives what remains of the attribute, which is what stands between `#[` and `]`.
    fn attribute(
        &mut self,
        whole: &[TokenTree],
        variant: Option<&Variant>,
        cfgs: &[String],
    ) -> Result<Option<String>, Note> {
        let name = word(whole.first()).unwrap_or_default();
        let list = inside(whole.get(1), Delimiter::Parenthesis).unwrap_or_default();
        let parts: Vec<&[TokenTree]> = split_at_commas(&list).collect();
        match (name.as_str(), variant) {
            ("cfg_attr", _) if !parts.is_empty() => {
                let predicate = self.text(parts[0]);
                let cfgs = [cfgs, std::slice::from_ref(&predicate)].concat();
                let mut rest = Vec::new();
                for part in &parts[1..] {
                    rest.extend(self.attribute(part, variant, &cfgs)?);
                }
                return Ok((!rest.is_empty()).then(|| format!("cfg_attr({predicate}, {})", rest.join(", "))));
            }
            ("derive", None) if tokens::mentions(&list, "Logos") => {
                self.derive_cfgs = cfgs.to_vec();
                let rest = parts.iter().filter(|path| !is_word(path.last(), "Logos")).map(|path| self.text(path));
                let rest: Vec<String> = rest.collect();
                return Ok((!rest.is_empty()).then(|| format!("derive({})", rest.join(", "))));
            }
            ("logos", None) => parts.iter().try_for_each(|option| self.option(option, cfgs))?,
            ("token" | "regex", Some(_)) => self.rule(whole, &list, variant, name == "regex", cfgs)?,
            // Left from before 0.11. Later releases let them pass.
            ("end" | "extras", _) => {}
            ("cfg", Some(variant)) => {
                let message =
                    format!("the variants under `{}` are now always there; their rules keep it", self.text(whole));
                if self.lexer.notes.iter().all(|note| note.message != message) {
                    self.lexer.notes.push(self.note(whole, message));
                }
                self.lexer.conditional.push(variant.name.clone());
            }
            ("error", Some(variant)) if whole.len() == 1 => {
                self.needs(Version::V12..=Version::V12);
                self.lexer.error_variant = Some(variant.name.clone());
            }
            _ => return Ok(Some(self.entry.text[range_of(whole)].to_owned())),
        }
        Ok(None)
    }

    /// One part of `#[logos(…)]`.
    fn option(&mut self, option: &[TokenTree], cfgs: &[String]) -> Result<(), Note> {
        use Version::*;
        let name = word(option.first()).unwrap_or_default();
        let list = inside(option.get(1), Delimiter::Parenthesis);
        let value = option.iter().position(|token| is_punct(Some(token), '=')).map_or(&[][..], |at| &option[at + 1..]);
        let (text, line) = (self.text(value), self.line(range_of(option).start));
        let is_replaced = match (name.as_str(), list) {
            ("skip", list) => {
                self.needs(if list.is_some() { V15 } else { V13 }..=V16);
                return self.rule(option, list.as_deref().unwrap_or(&option[1..]), None, true, cfgs);
            }
            ("subpattern", None) => {
                let name = word(option.get(1)).unwrap_or_default();
                let literal = self.literal(option, value)?;
                let is_replaced = self.lexer.subpatterns.iter().any(|other| other.name == name);
                self.lexer.subpatterns.retain(|other| other.name != name);
                self.lexer.subpatterns.push(Subpattern { line, name, literal, comments: Comments::default() });
                is_replaced
            }
            ("extras", None) if !value.is_empty() => self.lexer.extras.replace(text).is_some(),
            ("error", None) if !value.is_empty() => {
                self.needs(V13..=V16);
                self.lexer.error_type.replace(text).is_some()
            }
            ("error", Some(list)) if !list.is_empty() => {
                self.needs(V15..=V16);
                let end = end_of_type(&list);
                let callback = split_at_commas(&list[end..]).next().map(|part| named(part, "callback").unwrap_or(part));
                self.lexer.error_callback = callback.map(|callback| self.error_callback(callback, line));
                let ty = self.text(&list[..end]);
                self.lexer.error_type.replace(ty).is_some()
            }
            ("type", None) => {
                self.types.push((word(option.get(1)).unwrap_or_default(), text));
                false
            }
            ("source", None) => {
                self.needs(V13..=V15);
                self.lexer.bytes = Some(text.contains("u8"));
                if !["str", "[u8]"].contains(&text.trim_matches(['(', ')', '&'])) {
                    let message = format!("the input was `{text}`; lexgen takes `&str`, or `&[u8]` with `bytes`");
                    self.lexer.notes.push(Note::new(&line, message));
                }
                false
            }
            ("utf8", None) => {
                self.needs(V16..=V16);
                self.lexer.bytes.replace(text == "false").is_some()
            }
            ("lifetime", None) => {
                self.needs(V16..=V16);
                if text.starts_with('\'') {
                    self.lexer.lifetime = Some(text);
                } else if let Some(lifetime) = &self.lexer.lifetime {
                    self.lexer.notes.push(Note::new(&line, format!("`{lifetime}` is now the input's lifetime")));
                }
                false
            }
            ("crate", None) => std::mem::replace(&mut self.lexer.crate_name, word(value.last())).is_some(),
            ("export_dir", None) => {
                self.lexer.notes.push(Note::new(&line, "`export_dir` is gone: `lexgen explain` draws the automaton"));
                false
            }
            _ => {
                let message = format!("`{}` is no option of logos 0.12 to 0.16, and is left out", self.text(option));
                self.lexer.notes.push(Note::new(&line, message));
                false
            }
        };
        if is_replaced {
            self.lexer.notes.push(self.note(option, format!("`{name}` is given twice, and the spec has this one")));
        } else if cfgs.iter().any(|cfg| !self.derive_cfgs.contains(cfg)) {
            self.lexer.notes.push(self.note(option, format!("`{name}` was under `cfg_attr`, and now always holds")));
        }
        Ok(())
    }

    fn error_callback(&self, callback: &[TokenTree], line: Line) -> ErrorCallback {
        if !is_punct(callback.first(), '|') {
            return ErrorCallback { line, function: self.text(callback), closure: None };
        }
        let function = self.tree.free_name("make_error", |name| tokens::mentions(callback, name));
        ErrorCallback { line, function, closure: Some(self.text(callback)) }
    }

    fn rule(
        &mut self,
        whole: &[TokenTree],
        arguments: &[TokenTree],
        variant: Option<&Variant>,
        is_regex: bool,
        cfgs: &[String],
    ) -> Result<(), Note> {
        let mut parts = split_at_commas(arguments);
        let literal = self.literal(whole, parts.next().unwrap_or_default())?;
        let (mut case, mut priority, mut callback) = (Case::Exact, None, None);
        for (index, part) in parts.enumerate() {
            let flags = inside(part.get(1), Delimiter::Parenthesis).filter(|_| is_word(part.first(), "ignore"));
            if let Some(number) = named(part, "priority") {
                let number = self.text(number).parse();
                priority = Some(number.map_err(|_| self.note(part, "a priority is a whole number"))?);
            } else if named(part, "allow_greedy").is_some() {
                self.needs(Version::V16..=Version::V16);
            } else if flags.as_ref().is_some_and(|flags| tokens::mentions(flags, "ascii_case")) {
                self.needs(Version::V12..=Version::V15);
                case = Case::AsciiIgnored;
            } else if flags.as_ref().is_some_and(|flags| tokens::mentions(flags, "case")) {
                case = Case::Ignored;
            } else if let Some(code) = named(part, "callback") {
                callback = Some(self.text(code));
            } else if index == 0 && flags.is_none() && !is_punct(part.get(1), '=') {
                callback = Some(self.text(part));
            } else {
                return Err(self.note(part, format!("logos has no argument `{}`", self.text(part))));
            }
        }
        if variant.is_none() && std::mem::replace(&mut case, Case::Exact) != Case::Exact {
            self.lexer.notes.push(self.note(whole, "logos takes no notice of `ignore` on a `skip`, so it is left out"));
        }
        let (line, variant, cfgs) = (self.line(range_of(whole).start), variant.cloned(), cfgs.to_vec());
        self.lexer.rules.push(Rule {
            line,
            variant,
            literal,
            is_regex,
            case,
            priority,
            callback,
            cfgs,
            comments: Comments::default(),
        });
        Ok(())
    }

    fn literal(&self, whole: &[TokenTree], tokens: &[TokenTree]) -> Result<Literal, Note> {
        match syn::parse2(tokens.iter().cloned().collect()) {
            Ok(syn::Lit::Str(text)) => Ok(Literal { bytes: text.value().into_bytes(), is_text: true }),
            Ok(syn::Lit::ByteStr(bytes)) => Ok(Literal { bytes: bytes.value(), is_text: false }),
            _ => Err(self.note(whole, "a pattern is a string or a byte string")),
        }
    }

    fn needs(&mut self, versions: RangeInclusive<Version>) {
        self.lexer.versions.retain(|version| versions.contains(version));
    }
}

/// The value of `name = value`.
fn named<'a>(part: &'a [TokenTree], name: &str) -> Option<&'a [TokenTree]> {
    (is_word(part.first(), name) && is_punct(part.get(1), '=')).then(|| &part[2..])
}

/// The first comma that is in no `<…>`, or the end.
fn end_of_type(tokens: &[TokenTree]) -> usize {
    let mut index = 0;
    while index < tokens.len() && !is_punct(tokens.get(index), ',') {
        index += tokens::generic_arguments(&tokens[index..]).map_or(1, |(_, length)| length);
    }
    index
}
