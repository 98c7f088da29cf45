//! The two enums with no fields: `TokenKind` and `TokenMode`.

use super::Names;
use crate::ir::grammar::Kind;
use crate::runtime::tables::TRIVIA;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Token;
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;

const DERIVES: [&str; 8] = ["Clone", "Copy", "Debug", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash"];
const INTEGERS: [&str; 12] = ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

pub fn kind_enum(names: &Names) -> TokenStream {
    let (header, kinds, name) = (&names.grammar.header, &names.grammar.kinds, names.of("Kind"));
    let is = |path: &syn::Path, name: &str| path.segments.last().is_some_and(|last| last.ident == name);
    let derives =
        Vec::from_iter(header.options.kind_derive.iter().filter(|path| !DERIVES.iter().any(|known| is(path, known))));
    let is_marked = |kind: &Kind| kind.attributes.iter().any(|attribute| attribute.path().is_ident("default"));
    let default = derives.iter().any(|path| is(path, "Default")).then(|| kinds.iter().position(is_marked).unwrap_or(0));
    let variants = kinds.iter().enumerate().map(|(index, Kind { name, discriminant, .. })| {
        let (doc, mark, number) =
            (format!(" `{name}`"), (default == Some(index)).then(|| quote!(#[default])), discriminant.iter());
        let name = names.declared(name);
        quote!(#[doc = #doc] #mark #name #(= #number)*)
    });
    let derive = (!derives.is_empty()).then(|| quote!(#[derive(#(#derives),*)]));
    let repr = integer_repr(&header.attributes.passed).into_iter();
    let doc = format!(" A [`{}`] without its fields.", header.name);
    let definition = definition(names, &name, &doc, quote!(#derive #(#[repr(#repr)])*), variants);

    let all = Vec::from_iter(kinds.iter().map(|kind| &kind.name));
    let dense = kinds.iter().all(|kind| kind.discriminant.is_none());
    let (common, allow) = (common_items(&all, dense), names.allow_all());
    let literals = kinds.iter().map(|kind| match &kind.literal {
        Some(text) => quote!(::core::option::Option::Some(#text)),
        None => quote!(::core::option::Option::None),
    });
    let text = quote!(::core::option::Option<&'static ::core::primitive::str>);
    let literal = look_up(&all, dense, &quote!(::core::option::Option<&::core::primitive::str>), literals);
    // Only a spec with the option has it, so that a user's own function of this name keeps working.
    let is_trivia = header.options.trivia.is_some().then(|| {
        let values = names.grammar.previous.classes.iter().map(|&class| class == TRIVIA).map(|is| quote!(#is));
        let value = look_up(&all, dense, &quote!(::core::primitive::bool), values);
        quote! {
            /// Whether the option `trivia` lists it, so that it is never the previous token.
            #[inline]
            #[must_use]
            pub const fn is_trivia(self) -> ::core::primitive::bool { #value }
        }
    });
    quote! {
        #definition

        #allow
        impl #name {
            #common

            /// Its text, if it has only one spelling.
            #[inline]
            #[must_use]
            pub const fn literal(self) -> #text { #literal }

            #is_trivia
        }
    }
}

pub fn mode_enum(names: &Names) -> TokenStream {
    let (name, modes) = (names.of("Mode"), Vec::from_iter(names.grammar.modes.iter().map(|mode| &mode.name)));
    let variants = modes.iter().map(|mode| {
        let (doc, mode) = (format!(" `{mode}`"), names.declared(mode));
        quote!(#[doc = #doc] #mode)
    });
    let definition = definition(names, &name, " A set of rules that the lexer can be using.", quote!(), variants);
    let (common, allow) = (common_items(&modes, true), names.allow_all());
    quote! {
        #definition

        #allow
        impl #name { #common }
    }
}

fn definition(
    names: &Names,
    name: &Ident,
    doc: &str,
    attributes: TokenStream,
    variants: impl Iterator<Item = TokenStream>,
) -> TokenStream {
    let visibility = &names.grammar.header.visibility;
    let allow = names.allow_all();
    quote! {
        #[doc = #doc]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord)]
        #attributes
        #allow
        #visibility enum #name { #(#variants,)* }

        impl ::core::fmt::Display for #name {
            #[inline]
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { __f.pad(Self::name(*self)) }
        }
    }
}

fn common_items(variants: &[&Ident], dense: bool) -> TokenStream {
    let texts = variants.iter().map(|variant| variant.unraw().to_string()).map(|text| quote!(#text));
    let name = look_up(variants, dense, &quote!(&::core::primitive::str), texts);
    quote! {
        /// Every variant, in order.
        pub const VARIANTS: &'static [Self] = &[#(Self::#variants),*];

        /// The name that the spec gives it.
        #[inline]
        pub const fn name(self) -> &'static ::core::primitive::str { #name }
    }
}

/// The value for `self`. A table compiles faster than a `match`, but needs numbers that count from 0.
fn look_up(
    variants: &[&Ident],
    dense: bool,
    ty: &TokenStream,
    values: impl Iterator<Item = TokenStream>,
) -> TokenStream {
    match dense {
        true => quote!(const VALUES: &[#ty] = &[#(#values),*]; VALUES[self as ::core::primitive::usize]),
        false => quote!(match self { #(Self::#variants => #values,)* }),
    }
}

/// The `u16` of `#[repr(u16)]` or `#[repr(C, u16)]`.
fn integer_repr(attributes: &[syn::Attribute]) -> Option<Ident> {
    let lists = attributes.iter().filter(|attribute| attribute.path().is_ident("repr"));
    let hints =
        lists.filter_map(|list| list.parse_args_with(Punctuated::<syn::Meta, Token![,]>::parse_terminated).ok());
    let mut names = hints.flatten().filter_map(|hint| hint.path().get_ident().cloned());
    names.find(|name| INTEGERS.iter().any(|integer| name == integer))
}
