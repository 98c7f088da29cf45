//! Tokens from their fields, and fields from the text.

use super::{Names, number};
use crate::ir::grammar::{Conversion, Field, Kind, Make, Origin, Shape, View};
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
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
pub fn token(names: &Names, kind: &Kind, origins: &[Origin], call: Option<TokenStream>) -> TokenStream {
    let locals = Vec::from_iter((0..kind.fields.len()).map(|index| format_ident!("__field_{index}")));
    let (before, token) = match (call, &locals[..]) {
        (None, _) => {
            let values = kind.fields.iter().zip(origins).map(|(field, &origin)| value(names, kind, field, origin));
            (quote!(), variant(names, kind, values))
        }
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

/// A field of a rule that has no action. Its groups are in `__groups`.
fn value(names: &Names, kind: &Kind, field: &Field, origin: Origin) -> TokenStream {
    let (some, none) = (quote!(::core::option::Option::Some), quote!(::core::option::Option::None));
    let convert = |text| convert(names, kind, field, text);
    match (origin, field.conversion.optional) {
        (Origin::Absent, _) => none,
        (Origin::Whole, false) => convert(quote!(__lex.text())),
        (Origin::Whole, true) => {
            let value = convert(quote!(__lex.text()));
            quote!(#some(#value))
        }
        (Origin::Group(index), false) => {
            let index = number(index);
            convert(quote!(__groups[#index].unwrap_or_default()))
        }
        (Origin::Group(index), true) => {
            let (index, value) = (number(index), convert(quote!(__text)));
            quote!(match __groups[#index] { #some(__text) => #some(#value), #none => #none })
        }
    }
}

fn convert(names: &Names, kind: &Kind, field: &Field, text: TokenStream) -> TokenStream {
    let (engine, custom, Conversion { view, make, target, .. }) =
        (names.of("Engine"), names.error(), &field.conversion);
    let name = match &field.name {
        Some(field) => format!("{}.{}", kind.name, field.unraw()),
        None => kind.name.to_string(),
    };
    let or_fail = |result: TokenStream| {
        quote!(#result.map_err(|__error| {
            #[allow(unused_imports)]
            use #engine::{ByDisplay as _, ByFrom as _, ByName as _};
            #engine::failure(#engine::Reason(__error, #name, ::core::marker::PhantomData::<#custom>).cause())
        })?)
    };
    let text = match view {
        View::Text => text,
        View::AsBytes => quote!(#text.as_bytes()),
        View::FromUtf8 => or_fail(quote!(::core::str::from_utf8(#text))),
    };
    // With the field's span, a missing `From` or `FromStr` is reported there.
    let from = quote_spanned!(target.span()=> ::core::convert::From::from);
    match make {
        Make::Borrow => text,
        Make::From => quote!(#from(#text)),
        Make::OwnedCow => quote!(<#target>::Owned(#from(#text))),
        Make::Parse => {
            let parse = quote_spanned!(target.span()=> <#target as ::core::str::FromStr>::from_str);
            or_fail(quote!(#parse(#text)))
        }
    }
}
