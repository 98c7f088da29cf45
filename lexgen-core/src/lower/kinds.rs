//! The enum's variants, gathered from every rule that mentions them.

use crate::diagnostic::Diagnostic;
use crate::ir::grammar::{Conversion, Field, Kind};
use crate::ir::id::KindId;
use crate::ir::spec::{Spec, Variant};
use crate::parse::{mentions, mentions_lifetime};
use quote::ToTokens;
use std::collections::HashMap;
use syn::Type;
use syn::ext::IdentExt;

/// Kinds are stored in 16 bits, with a few values kept for other uses.
const MAX_KINDS: usize = 65_000;

/// The kinds, and the kind of each entry in `Spec::variants`.
pub fn collect(spec: &Spec, errors: &mut Vec<Diagnostic>) -> (Vec<Kind>, Vec<KindId>) {
    let mut kinds: Vec<Kind> = Vec::new();
    let mut ids = HashMap::new();
    let mut kind_of_variant = Vec::new();
    for variant in &spec.variants {
        let id = *ids.entry(variant.name.unraw().to_string()).or_insert(KindId::new(kinds.len()));
        kind_of_variant.push(id);
        if let Some(kind) = kinds.get_mut(id.index()) {
            errors.extend(mismatch(kind, variant));
            let text = |attribute: &syn::Attribute| attribute.to_token_stream().to_string();
            let known: Vec<String> = kind.attributes.iter().map(text).collect();
            kind.attributes.extend(variant.attributes.iter().filter(|new| !known.contains(&text(new))).cloned());
            continue;
        }
        errors.extend(check(spec, variant, kinds.len()));
        let field = variant.field.clone().map(|ty| Field { default: conversion(&ty, spec.header.options.bytes), ty });
        kinds.push(Kind { name: variant.name.clone(), attributes: variant.attributes.clone(), field });
    }
    if let Some(lifetime) = &spec.header.lifetime {
        let borrows = |ty: &Type| mentions_lifetime(&ty.to_token_stream(), &|name| *name == lifetime.ident).is_some();
        if errors.is_empty() && !spec.variants.iter().filter_map(|variant| variant.field.as_ref()).any(borrows) {
            errors.push(
                Diagnostic::error(lifetime.span(), format!("no field borrows for `{lifetime}`"))
                    .help(format!("write `enum {};`, or give a token the field `&{lifetime} str`", spec.header.name)),
            );
        }
    }
    (kinds, kind_of_variant)
}

fn mismatch(kind: &Kind, variant: &Variant) -> Option<Diagnostic> {
    let spell = |ty: Option<&Type>| ty.map(|ty| ty.to_token_stream().to_string().replace(' ', ""));
    (spell(kind.field.as_ref().map(|field| &field.ty)) != spell(variant.field.as_ref())).then(|| {
        Diagnostic::error(variant.name.span(), format!("`{}` has a different field here", variant.name))
            .related(kind.name.span(), "first given here")
            .help("write the same field in every rule that gives this token")
    })
}

fn check(spec: &Spec, variant: &Variant, count: usize) -> Option<Diagnostic> {
    let (name, token) = (&variant.name, &spec.header.name);
    if count == MAX_KINDS {
        return Some(
            Diagnostic::error(name.span(), format!("`{name}` is past the limit of {MAX_KINDS} variants"))
                .help("let several rules give one variant"),
        );
    }
    if ["lexer", "lexer_with", "scan", "try_scan", "VARIANTS"].iter().any(|taken| name.unraw() == taken) {
        return Some(
            Diagnostic::error(name.span(), format!("the generated code needs the name `{name}`"))
                .help("name variants in upper camel case, as in `LeftParen`"),
        );
    }
    let field = variant.field.as_ref()?;
    let declared = spec.header.lifetime.as_ref().map(|lifetime| &lifetime.ident);
    if let Type::Reference(reference) = field
        && reference.lifetime.is_none()
    {
        let lifetime = declared.map_or("s".to_owned(), ToString::to_string);
        return Some(
            Diagnostic::error(reference.and_token.span, "a borrowed field needs the input's lifetime")
                .help(format!("write `&'{lifetime} …` here, with `enum {token}<'{lifetime}>;`")),
        );
    }
    let tokens = field.to_token_stream();
    let unknown = mentions_lifetime(&tokens, &|name| name != "static" && Some(name) != declared)?;
    (!mentions(&tokens, "for")).then(|| {
        Diagnostic::error(unknown.span(), format!("the enum does not declare the lifetime `'{unknown}`"))
            .help(format!("write `enum {token}<'{unknown}>;`"))
    })
}

fn conversion(ty: &Type, bytes: bool) -> Conversion {
    let referent = match ty {
        Type::Group(group) => return conversion(&group.elem, bytes),
        Type::Reference(reference)
            if reference.lifetime.as_ref().is_some_and(|lifetime| lifetime.ident != "static") =>
        {
            reference.elem.to_token_stream().to_string().replace(' ', "")
        }
        _ => return Conversion::FromStr,
    };
    match (referent.as_str(), bytes) {
        ("str", false) | ("[u8]", true) => Conversion::Text,
        ("[u8]", false) => Conversion::AsBytes,
        ("str", true) => Conversion::FromUtf8,
        _ => Conversion::FromStr,
    }
}
