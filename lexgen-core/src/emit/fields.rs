//! Tokens from their fields, and fields from the text.

use super::Names;
use crate::ir::grammar::{Conversion, Field, Kind, Shape};
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

/// The token of a kind whose rule has no code. Any field is `__text`.
pub fn plain(names: &Names, kind: &Kind) -> TokenStream {
    variant(names, kind, kind.fields.iter().map(|_| quote!(__text)))
}

/// What an action gives: nothing, the field, or a tuple of the fields.
pub fn value_type(kind: Option<&Kind>) -> TokenStream {
    match &Vec::from_iter(kind.iter().flat_map(|kind| &kind.fields).map(|field| &field.ty))[..] {
        [only] => quote!(#only),
        types => quote!((#(#types),*)),
    }
}

/// Statements that end in `Ok(token)`. `call` runs the rule's action, if it has one.
pub fn token(names: &Names, kind: &Kind, call: Option<TokenStream>) -> TokenStream {
    let locals = Vec::from_iter((0..kind.fields.len()).map(|index| format_ident!("__field_{index}")));
    let (before, token) = match (call, &locals[..]) {
        (None, _) => (quote!(), variant(names, kind, kind.fields.iter().map(|field| convert(names, kind, field)))),
        (Some(call), []) => (quote!(#call;), variant(names, kind, std::iter::empty())),
        (Some(call), [_]) => (quote!(), variant(names, kind, std::iter::once(call))),
        (Some(call), _) => {
            (quote!(let (#(#locals),*) = #call;), variant(names, kind, locals.iter().map(|local| quote!(#local))))
        }
    };
    quote!(#before ::core::result::Result::Ok(#token))
}

fn variant(names: &Names, kind: &Kind, values: impl Iterator<Item = TokenStream>) -> TokenStream {
    let (this, name, fields) = (names.of(""), &kind.name, kind.fields.iter().map(|field| &field.name));
    match kind.shape {
        Shape::Unit => quote!(#this::#name),
        Shape::Tuple => quote!(#this::#name(#(#values),*)),
        Shape::Named => quote!(#this::#name { #(#fields: #values),* }),
    }
}

/// The field of a rule that has no action.
fn convert(names: &Names, kind: &Kind, field: &Field) -> TokenStream {
    let (engine, name, ty, custom) = (names.of("Engine"), kind.name.to_string(), &field.ty, names.error());
    let or_fail = |result: TokenStream| {
        quote!(#result.map_err(|__error| {
            #[allow(unused_imports)]
            use #engine::{ByDisplay as _, ByFrom as _, ByName as _};
            #engine::failure(#engine::Reason(__error, #name, ::core::marker::PhantomData::<#custom>).cause())
        })?)
    };
    let text = match names.grammar.options().bytes {
        true => or_fail(quote!(::core::str::from_utf8(__lex.text()))),
        false => quote!(__lex.text()),
    };
    match field.default {
        Conversion::Text => quote!(__lex.text()),
        Conversion::AsBytes => quote!(__lex.text().as_bytes()),
        Conversion::FromUtf8 => text,
        Conversion::FromStr => {
            // With the field's span, a missing `FromStr` is reported there.
            let parse = quote_spanned!(ty.span()=> <#ty as ::core::str::FromStr>::from_str);
            or_fail(quote!(#parse(#text)))
        }
    }
}
