//! The user's own code: actions and guards, each as a function, so that its `return` and `?` end it.

use super::{Destination, Names, fields};
use crate::ir::grammar::Rule;
use crate::ir::id::RuleId;
use crate::ir::spec::{Condition, StateTest};
use crate::plan::Plan;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

pub fn function(rule: RuleId) -> Ident {
    format_ident!("action_{}", rule.0)
}

/// The code of a rule that `cfg` leaves out need not compile.
pub fn cfg(names: &Names, rule: &Rule) -> Option<TokenStream> {
    let cfgs = &names.grammar.conditions[rule.condition?.index()].cfgs;
    Some(quote!(#(#[cfg(#cfgs)])*))
}

pub fn actions(names: &Names, plan: &Plan) -> Option<TokenStream> {
    let (action, stop, input, own) = (names.of("Action"), names.of("Stop"), names.lifetime(), names.state_lifetimes());
    let functions = plan.exits.with_code().filter_map(|(id, _)| {
        let rule = &names.grammar.rules[id.index()];
        let (code, function, cfg) = (rule.action.as_ref()?, function(id), cfg(names, rule));
        let (parameter, used, value) =
            (&code.parameter, used(&code.parameter), fields::value_type(names.kind_of(rule)));
        let body = quiet(names, &code.body);
        Some(quote! {
            #cfg
            #[inline]
            fn #function(#parameter: &mut Self) -> ::core::result::Result<#value, #stop<#input>> {
                #used
                let __value: #value = #body;
                ::core::result::Result::Ok(__value)
            }
        })
    });
    let functions: TokenStream = functions.collect();
    let allow = allow(names);
    (!functions.is_empty()).then(|| {
        quote! {
            #allow
            #[allow(clippy::needless_return, clippy::result_large_err, clippy::semicolon_if_nothing_returned)]
            #[allow(clippy::let_unit_value, clippy::unnecessary_wraps, clippy::no_effect_underscore_binding)]
            impl<#input #(, #own)*> #action<#input #(, #own)*, '_> { #functions }
        }
    })
}

pub fn guard(condition: usize) -> Ident {
    format_ident!("__guard_{condition}")
}

/// In a guard, `Self` is the enum.
pub fn guards(names: &Names) -> Option<TokenStream> {
    let (state, token, input, own) = (names.state(), names.static_token(), names.lifetime(), names.state_lifetimes());
    let functions = names.grammar.conditions.iter().enumerate().filter_map(|(index, Condition { cfgs, test })| {
        let StateTest { parameter, body } = test.as_ref()?;
        let (function, used, body) = (guard(index), used(parameter), quiet(names, body));
        Some(quote! {
            #(#[cfg(#cfgs)])*
            #[inline]
            fn #function<#input #(, #own)*>(#parameter: &#state) -> ::core::primitive::bool {
                #used
                let __holds = #body;
                __holds
            }
        })
    });
    let (functions, allow) = (TokenStream::from_iter(functions), allow(names));
    (!functions.is_empty()).then(|| {
        quote! {
            #allow
            #[allow(clippy::extra_unused_lifetimes, clippy::let_and_return, clippy::needless_lifetimes)]
            #[allow(clippy::ptr_arg, clippy::trivially_copy_pass_by_ref, clippy::borrowed_box, clippy::ref_option)]
            impl #token { #functions }
        }
    })
}

/// The user's code is linted as any other, but for what comes of the function around it.
fn allow(names: &Names) -> TokenStream {
    let rustc = quote!(dead_code, deprecated, unreachable_code, unused_braces, unused_lifetimes, unused_parens);
    let rustc = names.destination.allow(rustc);
    quote!(#rustc #[allow(clippy::diverging_sub_expression, clippy::elidable_lifetime_names, clippy::mut_mut)])
}

/// A statement that uses a parameter, which the user's code need not.
fn used(parameter: &Ident) -> Option<TokenStream> {
    (parameter != "_").then(|| quote!(let _ = &#parameter;))
}

/// An expression that the compiler does not warn of for its brackets, or for never giving a value.
fn quiet(names: &Names, body: &TokenStream) -> TokenStream {
    let (Destination::Macro, Some(first)) = (names.destination, body.clone().into_iter().next()) else {
        return body.clone();
    };
    let is_one_word = !matches!(first, TokenTree::Group(_)) && body.clone().into_iter().nth(1).is_none();
    let (engine, mut bracketed) = (names.of("Engine"), Group::new(Delimiter::Parenthesis, body.clone()));
    // The compiler gives an expression the span of its brackets, if that holds its own.
    bracketed.set_span(Span::call_site().located_at(first.span()));
    if is_one_word { body.clone() } else { quote!(if true { #bracketed } else { #engine::hints::never() }) }
}
