//! The enum's variants, from its body or from every rule that mentions them.

use super::fields::conversion;
use crate::diagnostic::Diagnostic;
use crate::ir::grammar::{Field, Kind, Shape};
use crate::ir::id::KindId;
use crate::ir::spec::{Header, Spec, Variant};
use crate::parse::{mentions, mentions_lifetime};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::collections::{HashMap, HashSet};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Fields, Type};

/// Kinds are stored in 16 bits, with a few values kept for other uses.
pub const MAX_KINDS: usize = 65_000;

/// The kinds, and the kind of each entry in `Spec::variants`.
pub fn collect(spec: &Spec, errors: &mut Vec<Diagnostic>) -> (Vec<Kind>, Vec<KindId>) {
    let header = &spec.header;
    let mut table = Table { header, kinds: Vec::new(), ids: HashMap::new(), attributes: HashSet::new(), errors };
    for variant in header.body.iter().flatten() {
        match table.find(&variant.name) {
            None => _ = table.declare(variant),
            Some(id) => table.errors.push(
                Diagnostic::error(variant.name.span(), format!("the enum has `{}` twice", variant.name))
                    .related(table.kinds[id.index()].name.span(), "first given here")
                    .help("list it once; several rules may give it"),
            ),
        }
    }
    let kind_of_variant = spec.variants.iter().map(|variant| table.mention(variant)).collect();
    let kinds = table.kinds;
    if let Some(lifetime) = &header.lifetime {
        let borrows =
            |field: &Field| mentions_lifetime(&field.ty.to_token_stream(), &|name| *name == lifetime.ident).is_some();
        if errors.is_empty() && !kinds.iter().flat_map(|kind| &kind.fields).any(borrows) {
            let plain = if header.body.is_some() { " { … }" } else { ";" };
            errors.push(
                Diagnostic::error(lifetime.span(), format!("no field borrows for `{lifetime}`"))
                    .help(format!("write `enum {}{plain}`, or give a token the field `&{lifetime} str`", header.name)),
            );
        }
    }
    (kinds, kind_of_variant)
}

struct Table<'a> {
    header: &'a Header,
    kinds: Vec<Kind>,
    ids: HashMap<String, KindId>,
    /// The text of each kind's attributes, since several rules may repeat one.
    attributes: HashSet<(KindId, String)>,
    errors: &'a mut Vec<Diagnostic>,
}

impl Table<'_> {
    fn find(&self, name: &Ident) -> Option<KindId> {
        self.ids.get(&name.unraw().to_string()).copied()
    }

    fn declare(&mut self, variant: &Variant) -> KindId {
        let id = KindId::new(self.kinds.len());
        self.errors.extend(check(self.header, variant, id));
        self.ids.insert(variant.name.unraw().to_string(), id);
        let (shape, fields) = fields(self.header, &variant.fields);
        let name = variant.name.clone();
        let discriminant = variant.discriminant.clone().map(|number| without_self(self.header, number));
        self.kinds.push(Kind { name, attributes: Vec::new(), shape, fields, discriminant, literal: None });
        self.add_attributes(id, variant);
        id
    }

    /// A variant at the head of a rule, or on its own.
    fn mention(&mut self, variant: &Variant) -> KindId {
        let Some(id) = self.find(&variant.name) else {
            self.errors.extend(self.header.body.as_ref().map(|body| not_in_body(self.header, body, &variant.name)));
            return self.declare(variant);
        };
        self.errors.extend(mismatch(self.header, &self.kinds[id.index()], variant));
        self.add_attributes(id, variant);
        id
    }

    fn add_attributes(&mut self, id: KindId, variant: &Variant) {
        let key = |attribute: &syn::Attribute| (id, attribute.to_token_stream().to_string());
        let new = variant.attributes.iter().filter(|attribute| !self.attributes.contains(&key(attribute)));
        self.kinds[id.index()].attributes.extend(new.cloned());
        self.attributes.extend(variant.attributes.iter().map(key));
    }
}

fn fields(header: &Header, fields: &Fields) -> (Shape, Vec<Field>) {
    let shape = match fields {
        Fields::Unit => Shape::Unit,
        Fields::Unnamed(_) => Shape::Tuple,
        Fields::Named(_) => Shape::Named,
    };
    let field = |field: &syn::Field| {
        let tokens = field.ty.to_token_stream();
        let written_out = mentions(&tokens, "Self").then(|| syn::parse2(without_self(header, tokens)).ok());
        let ty = written_out.flatten().unwrap_or_else(|| field.ty.clone());
        Field {
            attributes: field.attrs.clone(),
            name: field.ident.clone(),
            conversion: conversion(&ty, header.options.bytes),
            ty,
        }
    };
    (shape, fields.iter().map(field).collect())
}

fn without_self(header: &Header, tokens: TokenStream) -> TokenStream {
    let (name, lifetime) = (&header.name, &header.lifetime);
    let replace = |token| match token {
        // With `::`, this also holds in the expression of an array's length.
        TokenTree::Ident(word) if word == "Self" && lifetime.is_some() => quote!(#name::<#lifetime>),
        TokenTree::Ident(word) if word == "Self" => quote!(#name),
        TokenTree::Group(old) => {
            let mut new = Group::new(old.delimiter(), without_self(header, old.stream()));
            new.set_span(old.span());
            quote!(#new)
        }
        other => other.into(),
    };
    tokens.into_iter().map(replace).collect()
}

fn not_in_body(header: &Header, body: &[Variant], name: &Ident) -> Diagnostic {
    let known: Vec<String> = body.iter().map(|variant| variant.name.to_string()).collect();
    Diagnostic::error(name.span(), format!("`{}` has no variant `{name}`", header.name))
        .related(header.name.span(), "the token enum, whose body lists every variant")
        .suggest(&name.to_string(), known.iter().map(String::as_str), format!("add `{name}` to the enum's body"))
}

pub fn mismatch(header: &Header, kind: &Kind, variant: &Variant) -> Option<Diagnostic> {
    let (shape, fields) = fields(header, &variant.fields);
    let spell = |Field { name, ty, .. }: &Field| quote!(#name: #ty).to_string().replace([' ', ':'], "");
    let same = shape == kind.shape && fields.iter().map(spell).eq(kind.fields.iter().map(spell));
    let help = match header.body {
        Some(_) if shape == Shape::Unit => return None,
        Some(_) => format!("write `{} = …` with no fields: the enum's body gives them", variant.name),
        None => "write the same field in every rule that gives this token".to_owned(),
    };
    (!same).then(|| {
        Diagnostic::error(variant.name.span(), format!("`{}` has a different field here", variant.name))
            .related(kind.name.span(), "first given here")
            .help(help)
    })
}

/// Whether the generated code needs the name for itself.
pub fn is_taken(name: &Ident) -> bool {
    ["lexer", "lexer_with", "scan", "try_scan", "VARIANTS"].iter().any(|taken| name.unraw() == taken)
}

fn check(header: &Header, variant: &Variant, id: KindId) -> Option<Diagnostic> {
    let name = &variant.name;
    if id.index() == MAX_KINDS {
        return Some(
            Diagnostic::error(name.span(), format!("`{name}` is past the limit of {MAX_KINDS} variants"))
                .help("let several rules give one variant"),
        );
    }
    if is_taken(name) {
        return Some(
            Diagnostic::error(name.span(), format!("the generated code needs the name `{name}`"))
                .help("name variants in upper camel case, as in `LeftParen`"),
        );
    }
    let mut attributes = variant.attributes.iter().chain(variant.fields.iter().flat_map(|field| &field.attrs));
    if let Some(cfg) = attributes.find(|attribute| attribute.path().is_ident("cfg")) {
        return Some(
            Diagnostic::error(cfg.bracket_token.span.join(), "`#[cfg]` cannot remove a variant or a field")
                .help("put the `#[cfg]` on its rules: the variant stays, so that kinds keep their numbers"),
        );
    }
    let mut names = HashSet::new();
    if let Some(twice) = variant.fields.iter().flat_map(|field| &field.ident).find(|name| !names.insert(name.unraw())) {
        return Some(
            Diagnostic::error(twice.span(), format!("`{name}` has two fields named `{twice}`")).help("rename one"),
        );
    }
    variant.fields.iter().find_map(|field| check_field(header, field))
}

pub fn check_field(header: &Header, field: &syn::Field) -> Option<Diagnostic> {
    let (token, end) = (&header.name, if header.body.is_some() { " { … }" } else { ";" });
    if !matches!(field.vis, syn::Visibility::Inherited) {
        return Some(
            Diagnostic::error(field.vis.span(), "a variant's fields are as visible as the enum").help("remove this"),
        );
    }
    let declared = header.lifetime.as_ref().map(|lifetime| &lifetime.ident);
    if let Type::Reference(reference) = &field.ty
        && reference.lifetime.is_none()
    {
        let lifetime = declared.map_or("s".to_owned(), ToString::to_string);
        return Some(
            Diagnostic::error(reference.and_token.span, "a borrowed field needs the input's lifetime")
                .help(format!("write `&'{lifetime} …` here, with `enum {token}<'{lifetime}>{end}`")),
        );
    }
    let tokens = field.ty.to_token_stream();
    let unknown = mentions_lifetime(&tokens, &|name| name != "static" && Some(name) != declared)?;
    (!mentions(&tokens, "for")).then(|| {
        Diagnostic::error(unknown.span(), format!("the enum does not declare the lifetime `'{unknown}`"))
            .help(format!("write `enum {token}<'{unknown}>{end}`"))
    })
}
