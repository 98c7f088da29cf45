//! Reads an enum that derives `Logos`: its rules, its options, and what remains without them.

mod attributes;
mod layout;
mod parameters;

use proc_macro2::{Delimiter, TokenTree};

use super::model::{LogosEnum, Variant};
use super::notes::{Line, Note};
use super::rust::edits::Edits;
use super::rust::tokens::{self, indent_at, inside, is_word, range, range_of, reindent, tokenize};
use super::rust::tree::{Entry, EntryId, Tree};
use super::version::Version;
use layout::closed_up;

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

/// Whether `Logos` is derived anywhere in the code, even inside a macro or a block.
pub fn holds_lexer(code: &str) -> bool {
    tokens::any(&tokenize(code), |level, index| {
        is_word(level.get(index), "derive") && tokens::mentions(&level[index..], "Logos")
    })
}

pub fn read(tree: &Tree, token: EntryId) -> Result<LogosEnum, Note> {
    let entry = &tree[token];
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
    let mut reader = Reader { tree, entry, lexer, edits: Edits::default(), derive_cfgs: Vec::new(), types: Vec::new() };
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
    tree: &'a Tree,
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

    fn variant(&mut self, variant: &syn::Variant) -> Result<(), Note> {
        let field = variant.fields.iter().next();
        let field = field.map(|field| self.edits.apply_within(&self.entry.text, range(&field.ty)));
        let cfgs = variant.attrs.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        let cfgs = cfgs.filter_map(|attribute| attribute.meta.require_list().ok());
        let cfgs: Vec<String> = cfgs.map(|list| self.text(&Vec::from_iter(list.tokens.clone()))).collect();
        self.attributes(&variant.attrs, Some(&Variant { name: variant.ident.to_string(), field }), &cfgs)
    }
}
