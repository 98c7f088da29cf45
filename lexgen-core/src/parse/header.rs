//! The token enum: its attributes, name, lifetime and body.

use super::attributes;
use super::tokens::Result;
use crate::diagnostic::Diagnostic;
use crate::ir::spec::{Header, Variant};
use proc_macro2::Ident;
use quote::ToTokens;
use syn::Token;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};

pub const HEADER_HELP: &str = "start the spec with `pub enum Token;`, and write the rules after it";

pub fn parse(input: ParseStream, errors: &mut Vec<Diagnostic>) -> Result<Header> {
    let usage = |error: syn::Error| Diagnostic::from(error).help(HEADER_HELP);
    let mut attributes = attributes::parse(input)?;
    attributes::no_cfg(&attributes, "the enum", "put the `#[cfg]` on the module that holds the whole lexer")?;
    let options = attributes::take_options(&mut attributes, errors);
    let visibility = input.parse().map_err(usage)?;
    input.parse::<Token![enum]>().map_err(usage)?;
    let name: Ident = input.parse().map_err(usage)?;
    let name = name.unraw();
    if syn::parse2::<Ident>(name.to_token_stream()).is_err() {
        return Err(Diagnostic::error(name.span(), "the enum's name cannot be a keyword, even a raw one")
            .help("choose a name that is not a keyword: the generated types are named after it"));
    }
    let mut lifetime = None;
    if input.parse::<Option<Token![<]>>()?.is_some() {
        let one = |span| {
            Diagnostic::error(span, "the enum takes one lifetime and no other parameters")
                .help(format!("write `enum {name}<'s>;` if a field borrows the input"))
        };
        let found: syn::Lifetime = input.parse().map_err(|error| one(error.span()))?;
        if found.ident == "static" || found.ident == "_" {
            return Err(one(found.span()));
        }
        lifetime = Some(found);
        input.parse::<Option<Token![,]>>()?;
        input.parse::<Token![>]>().map_err(|error| one(error.span()))?;
    }
    let body = input.peek(syn::token::Brace).then(|| body(input)).transpose()?;
    Ok(Header { attributes, visibility, name, lifetime, options, body })
}

fn body(input: ParseStream) -> Result<Vec<Variant>> {
    let braces: proc_macro2::Group = input.parse()?;
    let variants = syn::punctuated::Punctuated::<syn::Variant, Token![,]>::parse_terminated.parse2(braces.stream());
    let variants = variants.map_err(|error| {
        Diagnostic::from(error).help("the body lists variants, as in Rust; write the rules after its closing brace")
    })?;
    let variant = |variant: syn::Variant| Variant {
        attributes: variant.attrs,
        name: variant.ident,
        fields: variant.fields,
        discriminant: variant.discriminant.map(|(_, value)| value.into_token_stream()),
    };
    Ok(variants.into_iter().map(variant).collect())
}
