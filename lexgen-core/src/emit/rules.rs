//! What each rule gives: plain tokens, converted fields and the user's actions.

use super::{Names, number};
use crate::ir::grammar::{Conversion, Kind, Outcome, Rule};
use crate::plan::Plan;
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

pub fn rules(names: &Names, plan: &Plan) -> TokenStream {
    let plain = plan.features.hold("plain").then(|| plain(names, plan));
    let coded = plan.features.hold("code").then(|| coded(names, plan));
    quote!(#plain #coded)
}

fn plain(names: &Names, plan: &Plan) -> TokenStream {
    let (this, lexer, engine, token, lifetime) =
        (names.of(""), names.of("Lexer"), names.of("Engine"), names.token(), names.lifetime());
    let value = |Kind { name, fields, .. }: &Kind| match fields.first() {
        None => Some(quote!(#this::#name)),
        Some(field) => (field.default == Conversion::Text).then(|| quote!(#this::#name(text))),
    };
    let kinds = names.grammar.kinds.iter().enumerate();
    let (mut indexes, mut values): (Vec<_>, Vec<_>) =
        kinds.filter_map(|(index, kind)| Some((number(index), value(kind)?))).unzip();
    let (_, last) = (indexes.pop(), values.pop());
    let mut body = quote!(match kind { #(#indexes => #values,)* _ => #last });
    // A piece's kind is data, and a jump on it would be mispredicted.
    if plan.pieces.is_some() {
        body = quote!(#engine::by_table(#body));
    }
    quote! {
        #[allow(unused_variables, deprecated, clippy::match_single_binding)]
        impl<#lifetime> #lexer<#lifetime> {
            #[inline]
            fn plain(kind: u32, text: &#lifetime #engine::Text) -> #token {
                #body
            }
        }
    }
}

fn coded(names: &Names, plan: &Plan) -> TokenStream {
    let (action, stop, token, lifetime) = (names.of("Action"), names.of("Stop"), names.token(), names.lifetime());
    let (mut exits, mut bodies, mut functions) = (Vec::new(), Vec::new(), Vec::new());
    for (id, exit) in plan.exits.with_code() {
        let rule = &names.grammar.rules[id.index()];
        let call = rule.action.as_ref().map(|code| {
            let (function, parameter, body) = (format_ident!("action_{}", id.0), &code.parameter, &code.body);
            let field = kind_of(names, rule).and_then(|kind| kind.fields.first()).map(|field| &field.ty);
            let result = field.map_or(quote!(()), |ty| quote!(#ty));
            functions.push(quote! {
                #[inline]
                fn #function(#[allow(unused_variables)] #parameter: &mut Self) -> ::core::result::Result<#result, #stop<#lifetime>> {
                    let _value: #result = #body;
                    ::core::result::Result::Ok(_value)
                }
            });
            let may_starve = (code.powers.reads_ahead && plan.features.hold("replay"))
                .then(|| quote!(self.attempt.may_starve = self.may_starve();));
            (may_starve, quote!(Self::#function(self)?))
        });
        let (before, call) = call.unzip();
        let body = outcome(names, rule, call);
        exits.push(number(exit));
        bodies.push(quote!({ #before #body }));
    }
    let (_, last) = (exits.pop(), bodies.pop());
    quote! {
        #[allow(deprecated, unreachable_code, unused_imports, unused_braces, unused_parens)]
        #[allow(clippy::diverging_sub_expression, clippy::let_unit_value, clippy::match_single_binding)]
        #[allow(clippy::needless_return, clippy::used_underscore_binding, clippy::result_large_err, clippy::unit_arg)]
        impl<#lifetime> #action<#lifetime, '_> {
            #[inline(always)]
            fn rule(&mut self, #[allow(unused_variables)] exit: u32) -> ::core::result::Result<#token, #stop<#lifetime>> {
                match exit { #(#exits => #bodies)* _ => #last }
            }

            #(#functions)*
        }
    }
}

fn kind_of<'a>(names: &Names<'a>, rule: &Rule) -> Option<&'a Kind> {
    if let Outcome::Token(kind) = rule.outcome { Some(&names.grammar.kinds[kind.index()]) } else { None }
}

/// `call` runs the rule's action, if it has one.
fn outcome(names: &Names, rule: &Rule, call: Option<TokenStream>) -> TokenStream {
    let (this, stop, outcome, cause) = (names.of(""), names.of("Stop"), names.of("Outcome"), names.of("Cause"));
    let stop_with = |how: TokenStream| quote!(::core::result::Result::Err(#stop::new(#outcome::#how)));
    let result = match (&rule.outcome, kind_of(names, rule)) {
        (_, Some(kind @ Kind { name, .. })) if !kind.fields.is_empty() => {
            let value = call.unwrap_or_else(|| convert(names, kind));
            return quote!(::core::result::Result::Ok(#this::#name(#value)));
        }
        (_, Some(Kind { name, .. })) => quote!(::core::result::Result::Ok(#this::#name)),
        (Outcome::Error(message), _) => stop_with(quote!(Fail(#cause::Rule(#message)))),
        (Outcome::More, _) => stop_with(quote!(More)),
        _ => stop_with(quote!(Skip)),
    };
    let call = call.iter();
    quote!(#(#call;)* #result)
}

/// The field of a rule that has no action.
fn convert(names: &Names, kind: &Kind) -> TokenStream {
    let Some(field) = kind.fields.first() else { return quote!() };
    let (engine, stop, outcome, name, ty) =
        (names.of("Engine"), names.of("Stop"), names.of("Outcome"), kind.name.to_string(), &field.ty);
    let custom = names.grammar.options().error.clone().unwrap_or(quote!(::core::convert::Infallible));
    let or_fail = |result: TokenStream| {
        quote!(#result.map_err(|error| {
            use #engine::{ByDisplay as _, ByFrom as _, ByName as _};
            #stop::new(#outcome::Fail(#engine::Reason(error, #name, ::core::marker::PhantomData::<#custom>).cause()))
        })?)
    };
    let text = match names.grammar.options().bytes {
        true => or_fail(quote!(::core::str::from_utf8(self.text()))),
        false => quote!(self.text()),
    };
    match field.default {
        Conversion::Text => quote!(self.text()),
        Conversion::AsBytes => quote!(self.text().as_bytes()),
        Conversion::FromUtf8 => text,
        Conversion::FromStr => {
            // With the field's span, a missing `FromStr` is reported there.
            let parse = quote_spanned!(ty.span()=> <#ty as ::core::str::FromStr>::from_str);
            or_fail(quote!(#parse(#text)))
        }
    }
}
