//! Tokens from their fields, and fields from the text.

use super::{Names, number};
use crate::ir::grammar::{Conversion, Field, Kind, Make, Origin, Rule, Shape, View};
use crate::plan::has_only_digits;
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
pub fn token(names: &Names, rule: &Rule, kind: &Kind, call: Option<TokenStream>) -> TokenStream {
    let locals = Vec::from_iter((0..kind.fields.len()).map(|index| format_ident!("__field_{index}")));
    let (before, token) = match (call, &locals[..]) {
        (None, _) => {
            let values =
                kind.fields.iter().zip(&rule.origins).map(|(field, &origin)| value(names, rule, kind, field, origin));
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

/// A field of a rule that has no action. The ends of its groups are in `__tags`.
fn value(names: &Names, rule: &Rule, kind: &Kind, field: &Field, origin: Origin) -> TokenStream {
    let (engine, some, none) =
        (names.of("Engine"), quote!(::core::option::Option::Some), quote!(::core::option::Option::None));
    let digits = matches!(field.conversion.make, Make::Parse(Some(_))) && has_only_digits(names.grammar, rule, origin);
    let convert = |text, span| convert(names, kind, field, text, span, digits);
    let Origin::Group(index) = origin else {
        let value = convert(quote!(__cursor.text()), quote!(__cursor.span()));
        return match (origin, field.conversion.optional) {
            (Origin::Absent, _) => none,
            (_, true) => quote!(#some(#value)),
            (_, false) => value,
        };
    };
    let index = number(index);
    let (text, span) =
        (quote!(#engine::groups::text(__cursor.input(), __tags[#index])), quote!(__tags[#index][0]..__tags[#index][1]));
    if !field.conversion.optional {
        return convert(quote!(#text.unwrap_or_default()), span);
    }
    let value = convert(quote!(__text), span);
    quote!(match #text { #some(__text) => #some(#value), #none => #none })
}

/// With `digits`, the text at `span` is known to have nothing else.
fn convert(
    names: &Names,
    kind: &Kind,
    field: &Field,
    text: TokenStream,
    span: TokenStream,
    digits: bool,
) -> TokenStream {
    let (engine, custom, Conversion { view, make, target, .. }) =
        (names.of("Engine"), names.error(), &field.conversion);
    let name = match &field.name {
        Some(field) => format!("{}.{}", kind.name, field.unraw()),
        None => kind.name.to_string(),
    };
    let or_fail = |result: TokenStream| {
        quote!(match #result {
            ::core::result::Result::Ok(__value) => __value,
            ::core::result::Result::Err(__error) => {
                use #engine::reason::{ByDisplay as _, ByFrom as _, ByName as _};
                let __reason = #engine::reason::Reason(__error, #name, ::core::marker::PhantomData::<#custom>).reason();
                return ::core::result::Result::Err(Self::reason(__reason));
            }
        })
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
        Make::Parse(None) => {
            let parse = quote_spanned!(target.span()=> <#target as ::core::str::FromStr>::from_str);
            or_fail(quote!(#parse(#text)))
        }
        Make::Parse(Some(_)) => {
            let otherwise = or_fail(quote!(#engine::numbers::from_str::<#target>(#text)));
            quote!({
                use #engine::numbers::NoPrimitive as _;
                match #engine::numbers::Number::<#target>::read::<#digits>(#engine::text::bytes(__cursor.input()), #span) {
                    ::core::option::Option::Some(__value) => __value,
                    ::core::option::Option::None => #otherwise,
                }
            })
        }
    }
}
