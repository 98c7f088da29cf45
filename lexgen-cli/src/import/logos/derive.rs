//! Reads an enum that derives `Logos`: its rules, its options, and what remains without them.

use std::ops::{Range, RangeInclusive};

use proc_macro2::{Delimiter, TokenTree};

use super::notes::{Line, Note, one_line};
use super::rust::edits::Edits;
use super::rust::tokens::{
    self, each_level, indent_at, inside, is_punct, is_word, range, range_of, reindent, split_at_commas, tokenize, word,
};
use super::rust::tree::{Entry, with_comments_above};
use super::version::Version;

/// The text or regex of an attribute.
#[derive(Clone)]
pub struct Literal {
    pub bytes: Vec<u8>,
    /// It is a string, and not a byte string.
    pub is_text: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    Exact,
    Ignored,
    AsciiIgnored,
}

/// A `#[token]`, `#[regex]` or `skip`.
pub struct Rule {
    pub line: Line,
    /// `None` for a `skip`.
    pub variant: Option<Variant>,
    pub literal: Literal,
    pub is_regex: bool,
    pub case: Case,
    pub priority: Option<usize>,
    pub callback: Option<String>,
    /// The predicates of the `cfg`s and `cfg_attr`s that it stands under.
    pub cfgs: Vec<String>,
    pub comments: Comments,
}

/// What is said of a rule or a subpattern.
#[derive(Default)]
pub struct Comments {
    /// Whole lines.
    above: String,
    after: Option<String>,
}

impl Comments {
    pub fn around(&self, statement: &str) -> String {
        let above = self.above.lines().map(|line| one_line(line.trim()) + "\n");
        above
            .chain([statement.to_owned()])
            .chain(self.after.iter().map(|after| format!(" {}", one_line(after))))
            .collect()
    }
}

#[derive(Clone)]
pub struct Variant {
    pub name: String,
    /// The type of its field.
    pub field: Option<String>,
}

pub struct Subpattern {
    pub line: Line,
    pub name: String,
    pub literal: Literal,
    pub comments: Comments,
}

pub struct LogosEnum {
    pub name: String,
    pub line: Line,
    /// The docs and attributes that are not logos's, in whole lines.
    pub attributes: String,
    /// From the visibility to the closing brace.
    pub declaration: String,
    /// The input's lifetime, if the enum has it.
    pub lifetime: Option<String>,
    /// Its parameters are not those that it had.
    pub lost_parameters: bool,
    /// The variants that had a `cfg`.
    pub conditional: Vec<String>,
    pub rules: Vec<Rule>,
    pub subpatterns: Vec<Subpattern>,
    pub extras: Option<String>,
    pub error_type: Option<String>,
    pub error_callback: Option<(String, Line)>,
    /// The variant marked `#[error]`.
    pub error_variant: Option<String>,
    /// Whether the input is bytes, if `source` or `utf8` says.
    pub bytes: Option<bool>,
    /// The last name in `crate = …`.
    pub crate_name: Option<String>,
    /// Its syntax is that of these releases.
    pub versions: Vec<Version>,
    pub notes: Vec<Note>,
}

pub fn derives_logos(entry: &Entry) -> bool {
    let tokens = tokenize(&entry.text);
    let attributes = tokens.iter().map_while(|token| match token {
        TokenTree::Ident(_) => None,
        other => Some(inside(Some(other), Delimiter::Bracket).unwrap_or_default()),
    });
    attributes
        .into_iter()
        .any(|attribute| tokens::mentions(&attribute, "derive") && tokens::mentions(&attribute, "Logos"))
}

pub fn read(entry: &Entry) -> Result<LogosEnum, Note> {
    let text = &entry.text;
    let item: syn::ItemEnum = syn::parse_str(text).map_err(|error| Note::new(&entry.line, error.to_string()))?;
    let head = if let syn::Visibility::Inherited = item.vis { range(&item.enum_token) } else { range(&item.vis) }.start;
    let lexer = LogosEnum {
        name: item.ident.to_string(),
        line: entry.line.below(text[..head].matches('\n').count()),
        attributes: String::new(),
        declaration: String::new(),
        lifetime: item.generics.lifetimes().next().map(|parameter| parameter.lifetime.to_string()),
        lost_parameters: false,
        conditional: Vec::new(),
        rules: Vec::new(),
        subpatterns: Vec::new(),
        extras: None,
        error_type: None,
        error_callback: None,
        error_variant: None,
        bytes: None,
        crate_name: None,
        versions: Version::ALL.to_vec(),
        notes: Vec::new(),
    };
    let mut reader = Reader { entry, lexer, edits: Edits::default(), derive_cfgs: Vec::new(), types: Vec::new() };
    reader.attributes(&item.attrs, None, &[])?;
    reader.parameters(&item)?;
    for variant in &item.variants {
        reader.variant(variant)?;
    }

    let Reader { mut lexer, edits, derive_cfgs, .. } = reader;
    // The spec is a lexer whatever the features, so the condition for being one is none on a rule.
    lexer.rules.iter_mut().for_each(|rule| rule.cfgs.retain(|cfg| !derive_cfgs.contains(cfg)));
    if let Some(cfg) = derive_cfgs.first() {
        let message = format!("the enum derived `Logos` only under `cfg({cfg})`, and the spec is always a lexer");
        lexer.notes.push(Note::new(&lexer.line, message));
    }
    let whole = edits.apply(text);
    let declaration = edits.apply_within(text, head..text.len());
    lexer.attributes = whole.strip_suffix(&declaration).unwrap_or_default().trim().to_owned();
    lexer.declaration = closed_up(&declaration);
    if let Some(ty) = lexer.error_type.as_ref().filter(|ty| ty.replace("'static", "").contains('\'')) {
        let message =
            format!("lexgen's errors cannot borrow the input: let `{ty}` own its text, or use the error's span");
        lexer.notes.push(Note::new(&lexer.line, message));
    }
    Ok(lexer)
}

struct Reader<'a> {
    entry: &'a Entry,
    lexer: LogosEnum,
    edits: Edits,
    derive_cfgs: Vec<String>,
    /// Each `type T = …`.
    types: Vec<(String, String)>,
}

impl Reader<'_> {
    fn text(&self, tokens: &[TokenTree]) -> String {
        let (text, place) = (&self.entry.text, range_of(tokens));
        reindent(&text[place.clone()], indent_at(text, place.start), "")
    }

    fn line(&self, offset: usize) -> Line {
        self.entry.line.below(self.entry.text[..offset].matches('\n').count())
    }

    fn note(&self, tokens: &[TokenTree], message: impl Into<String>) -> Note {
        Note::new(&self.line(range_of(tokens).start), message)
    }

    fn needs(&mut self, versions: RangeInclusive<Version>) {
        self.lexer.versions.retain(|version| versions.contains(version));
    }

    /// A token enum has one lifetime at most, so each type parameter gives way to its type.
    fn parameters(&mut self, item: &syn::ItemEnum) -> Result<(), Note> {
        let borrows = self
            .types
            .iter()
            .any(|(_, ty)| with_lifetime(ty, "'s", |name| name != "'static").replace("'static", "").contains('\''));
        if borrows && self.lexer.lifetime.is_none() {
            self.lexer.lifetime = Some("'s".to_owned());
        }
        if let Some(lifetime) = self.lexer.lifetime.clone() {
            // In logos's attributes, `'s` is the input's lifetime whatever the enum calls it.
            let options = [&mut self.lexer.extras, &mut self.lexer.error_type].into_iter().flatten();
            for ty in options.chain(self.types.iter_mut().map(|(_, ty)| ty)) {
                *ty = with_lifetime(ty, &lifetime, |name| name != "'static");
            }
        }
        if item.generics.params.len() == item.generics.lifetimes().count().min(1) {
            return Ok(());
        }
        let line = self.lexer.line.clone();
        let is_given = |name: &syn::Ident| self.types.iter().any(|(given, _)| name == given);
        if let Some(parameter) = item.generics.type_params().find(|parameter| !is_given(&parameter.ident)) {
            let name = &parameter.ident;
            return Err(Note::new(&line, format!("`{name}` has no `#[logos(type {name} = …)]`")));
        }
        let parameters = self.lexer.lifetime.as_ref().map(|name| format!("<{name}>")).unwrap_or_default();
        let body = item.brace_token.span.join().byte_range();
        self.edits.replace(range(&item.ident).end..body.start, format!("{parameters} "));
        for field in item.variants.iter().flat_map(|variant| &variant.fields) {
            let (place, mut edits) = (range(&field.ty), Edits::default());
            let ty = &self.entry.text[place.clone()];
            each_level(&tokenize(ty), &mut |level| {
                for (token, (name, given)) in
                    level.iter().flat_map(|token| self.types.iter().map(move |ty| (token, ty)))
                {
                    if is_word(Some(token), name) {
                        edits.replace(range(token), given);
                    }
                }
            });
            let lifetime = self.lexer.lifetime.as_deref().unwrap_or("'static");
            self.edits.replace(place, with_lifetime(&edits.apply(ty), lifetime, |name| name != "'static"));
        }
        self.lexer.lost_parameters = true;
        let (name, old) = (&item.ident, &self.entry.text[range(&item.generics)]);
        let message = format!("`{name}{old}` is now `{name}{parameters}`: a token enum has no other parameters");
        self.lexer.notes.push(Note::new(&line, message));
        Ok(())
    }

    fn variant(&mut self, variant: &syn::Variant) -> Result<(), Note> {
        let field = variant.fields.iter().next();
        let field = field.map(|field| self.edits.apply_within(&self.entry.text, range(&field.ty)));
        let cfgs = variant.attrs.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        let cfgs = cfgs.filter_map(|attribute| attribute.meta.require_list().ok());
        let cfgs: Vec<String> = cfgs.map(|list| self.text(&Vec::from_iter(list.tokens.clone()))).collect();
        self.attributes(&variant.attrs, Some(&Variant { name: variant.ident.to_string(), field }), &cfgs)
    }

    /// Reads logos's attributes and takes them out of the text.
    fn attributes(&mut self, all: &[syn::Attribute], variant: Option<&Variant>, cfgs: &[String]) -> Result<(), Note> {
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
                self.lexer.error_callback = callback.map(|callback| (self.text(callback), line));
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
}

/// Where blank lines only kept the attributes apart, the bare variants no longer need them.
fn closed_up(declaration: &str) -> String {
    let lines: Vec<&str> = declaration.lines().collect();
    let is_bare = |line: &str| line.trim_start().starts_with(char::is_alphabetic) && line.ends_with(',');
    let is_gap = |index: usize| matches!(lines.get(index.wrapping_sub(1)..index + 2), Some([above, "", below]) if is_bare(above) && is_bare(below));
    let neighbours = lines.windows(2).filter(|pair| pair.iter().all(|line| is_bare(line))).count();
    let closes = (0..lines.len()).filter(|&index| is_gap(index)).count() > neighbours;
    (0..lines.len())
        .filter(|&index| !(closes && is_gap(index)))
        .map(|index| lines[index])
        .collect::<Vec<_>>()
        .join("\n")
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

/// The type with `lifetime` in place of each that `is_input` picks, and on each bare `&`.
fn with_lifetime(ty: &str, lifetime: &str, is_input: impl Fn(&str) -> bool) -> String {
    let (tokens, mut edits) = (tokenize(ty), Edits::default());
    for (_, place) in tokens::lifetimes(&tokens).into_iter().filter(|(name, _)| is_input(name)) {
        edits.replace(place, lifetime);
    }
    each_level(&tokens, &mut |level| {
        for pair in level.windows(2).filter(|pair| is_punct(pair.first(), '&') && !is_punct(pair.last(), '\'')) {
            edits.insert(range(&pair[0]).end, format!("{lifetime} "));
        }
    });
    edits.apply(ty)
}

/// What to delete with an attribute: the blanks after it, or its lines if it has them to itself.
/// With `takes_comment`, a comment at the end of the line goes too, and is given back.
fn with_its_line(text: &str, place: Range<usize>, takes_comment: bool) -> (Range<usize>, Option<String>) {
    let after = text[place.end..].split('\n').next().unwrap_or_default();
    let comment = Some(after.trim()).filter(|rest| takes_comment && rest.starts_with("//") && !rest.starts_with("///"));
    if comment.is_none() && !after.trim().is_empty() {
        return (place.start..place.end + after.len() - after.trim_start().len(), None);
    }
    // Taking the next line's indent leaves that line where this one started.
    let end = (place.end + after.len() + 1).min(text.len());
    (place.start..end + indent_at(text, end).len(), comment.map(str::to_owned))
}
