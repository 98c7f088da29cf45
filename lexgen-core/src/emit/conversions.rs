//! Fields from text, in rules that have no action.

use super::{Names, actions, number};
use crate::ir::grammar::{Conversion, Field, Kind, Make, Origin, Rule, View};
use crate::plan::has_only_digits;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use std::collections::HashMap;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

/// Writes each conversion that can fail once, as a function that all its rules share.
pub struct Conversions<'a> {
    names: &'a Names<'a>,
    inline: TokenStream,
    /// By the text of all but its name.
    known: HashMap<String, Ident>,
    pub functions: TokenStream,
}

impl<'a> Conversions<'a> {
    /// `inline` is the attribute of those functions.
    pub fn new(names: &'a Names<'a>, inline: TokenStream) -> Self {
        Conversions { names, inline, known: HashMap::new(), functions: quote!() }
    }

    /// The value of a field. The ends of the rule's groups are in `__tags`.
    pub fn value(&mut self, rule: &Rule, kind: &Kind, field: &Field, origin: Origin) -> TokenStream {
        let (engine, option) = (self.names.of("Engine"), quote!(::core::option::Option));
        let (text, span) = match origin {
            Origin::Absent => return quote!(#option::None),
            Origin::Whole => (quote!(__cursor.text()), quote!(__cursor.span())),
            Origin::Group(index) => {
                let index = number(index);
                (
                    quote!(#engine::groups::text(__cursor.input(), __tags[#index])),
                    quote!(__tags[#index][0]..__tags[#index][1]),
                )
            }
        };
        let mut convert = |text: TokenStream| match field.conversion.make {
            _ if !field.conversion.can_fail() => make(&field.conversion, text),
            how => {
                let name =
                    field.name.as_ref().map_or(kind.name.to_string(), |own| format!("{}.{}", kind.name, own.unraw()));
                let function = self.function(rule, &field.conversion, origin);
                let text = if let Make::Parse(Some(_)) = how { quote!(__cursor.input(), #span) } else { text };
                quote!(Self::#function(#text, #name)?)
            }
        };
        match (origin, field.conversion.optional) {
            (Origin::Group(_), false) => convert(quote!(#text.unwrap_or_default())),
            (Origin::Group(_), true) => {
                let value = convert(quote!(__text));
                quote!(match #text { #option::Some(__text) => #option::Some(#value), #option::None => #option::None })
            }
            (_, false) => convert(text),
            (_, true) => {
                let value = convert(text);
                quote!(#option::Some(#value))
            }
        }
    }

    fn function(&mut self, rule: &Rule, conversion: &Conversion, origin: Origin) -> Ident {
        let (names, target) = (self.names, &conversion.target);
        let (engine, cause, input, cfg) =
            (names.of("Engine"), names.of("Cause"), names.lifetime(), actions::cfg(names, rule));
        let (text, result) = (quote!(&#input #engine::text::Text), quote!(::core::result::Result));
        let checked = (conversion.view == View::FromUtf8).then(|| {
            let text = or_fail(names, quote!(::core::str::from_utf8(__text)));
            quote!(let __text = #text?;)
        });
        let (parameters, body) = match conversion.make {
            Make::Parse(Some(_)) => {
                let digits = has_only_digits(names.grammar, rule, origin);
                let value = or_fail(names, quote!(#engine::numbers::from_str::<#target>(__text)));
                let body = quote! {
                    use #engine::numbers::{NoPrimitive as _, Number as __Number};
                    let __value = __Number::<#target>::read::<#digits>(#engine::text::bytes(__input), &__span);
                    if let ::core::option::Option::Some(__value) = __value {
                        return #result::Ok(__value);
                    }
                    let __text = __input.get(__span).unwrap_or_default();
                    #checked
                    #value
                };
                (quote!(__input: #text, __span: ::core::ops::Range<::core::primitive::usize>), body)
            }
            Make::Parse(None) => {
                let value = or_fail(names, make(conversion, quote!(__text)));
                (quote!(__text: #text), quote!(#checked #value))
            }
            _ => {
                let value = make(conversion, quote!(__text));
                (quote!(__text: #text), quote!(#checked #result::Ok(#value)))
            }
        };
        let rest = quote!(<#input>(#parameters, __name: &'static ::core::primitive::str) -> #result<#target, #cause> { #body });
        let (count, inline) = (self.known.len(), &self.inline);
        let name = self.known.entry(quote!(#cfg #rest).to_string()).or_insert_with(|| {
            let name = format_ident!("field_{count}");
            self.functions.extend(quote!(#cfg #inline fn #name #rest));
            name
        });
        name.clone()
    }
}

/// The field, or for one that is parsed, a result. The text has been checked, if it has to be.
fn make(Conversion { view, make, target, .. }: &Conversion, text: TokenStream) -> TokenStream {
    let text = if *view == View::AsBytes { quote!(#text.as_bytes()) } else { text };
    // With the field's span, a missing `From` or `FromStr` is reported there.
    let from = quote_spanned!(target.span()=> ::core::convert::From::from);
    let parse = quote_spanned!(target.span()=> <#target as ::core::str::FromStr>::from_str);
    match make {
        Make::Borrow => text,
        Make::From => quote!(#from(#text)),
        Make::OwnedCow => quote!(<#target>::Owned(#from(#text))),
        Make::Parse(_) => quote!(#parse(#text)),
    }
}

/// `result`, with its error as a cause.
fn or_fail(names: &Names, result: TokenStream) -> TokenStream {
    let (engine, cause, custom) = (names.of("Engine"), names.of("Cause"), names.error());
    let by_from = names.grammar.options().error.is_some().then(|| quote!(, ByFrom as _));
    quote!(#result.map_err(|__error| {
        use #engine::reason::{ByDisplay as _, ByName as _ #by_from};
        let __custom = ::core::marker::PhantomData::<#custom>;
        let __reason = #engine::reason::Reason(__error, __name, __custom).reason();
        __reason.map_or_else(#cause::Invalid, #cause::Custom)
    }))
}
