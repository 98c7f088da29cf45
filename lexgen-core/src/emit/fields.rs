//! Tokens from their fields.

use super::Names;
use crate::ir::grammar::{Kind, Shape};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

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

/// Statements that end in `Ok(token)`, where `call` runs the action that gives its fields.
pub fn token(names: &Names, kind: &Kind, call: TokenStream) -> TokenStream {
    let locals = Vec::from_iter((0..kind.fields.len()).map(|index| format_ident!("__field_{index}")));
    let (before, token) = match &locals[..] {
        [] => (quote!(#call;), variant(names, kind, std::iter::empty())),
        [_] => (quote!(), variant(names, kind, std::iter::once(call))),
        _ => (quote!(let (#(#locals),*) = #call;), variant(names, kind, locals.iter().map(|local| quote!(#local)))),
    };
    quote!(#before ::core::result::Result::Ok(#token))
}

pub fn variant(names: &Names, kind: &Kind, values: impl Iterator<Item = TokenStream>) -> TokenStream {
    let (this, name, fields) = (names.of(""), &kind.name, kind.fields.iter().map(|field| &field.name));
    match kind.shape {
        Shape::Unit => quote!(#this::#name),
        Shape::Tuple => quote!(#this::#name(#(#values),*)),
        Shape::Named => quote!(#this::#name { #(#fields: #values),* }),
    }
}
