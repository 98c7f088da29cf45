//! The user's side of a lexer: what each rule gives, its action and its guard. None of it is inside
//! the private module.

use super::{Names, fields, finders, number};
use crate::ir::grammar::{Kind, Outcome, Rule};
use crate::ir::id::KindId;
use crate::ir::id::RuleId;
use crate::ir::spec::{Condition, StateTest};
use crate::plan::Plan;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub fn rules(names: &Names, plan: &Plan) -> TokenStream {
    let (grammar, features) = (names.grammar, &plan.features);
    let [engine, kind, mode, action, stop] =
        ["Engine", "Kind", "Mode", "Action", "Stop"].map(|suffix| names.of(suffix));
    let (rules, holder, queued, token, error, state) =
        (names.rules(), names.holder(), names.queued(features), names.token(), names.error(), names.state());
    let (input, own) = (names.lifetime(), &grammar.lifetimes.state);
    let (plain, run, actions, holds) = (plain(names, plan), run(names, plan), actions(names, plan), holds(names));
    let unqueue = features.queue.then(|| {
        quote! {
            #[inline]
            fn unqueue(__token: #queued) -> ::core::option::Option<#token> { ::core::option::Option::Some(__token) }
        }
    });
    let copy = (features.replays() && grammar.options().state.is_some()).then(|| {
        quote! {
            #[inline]
            fn copy(__state: &#state) -> ::core::option::Option<#state> {
                ::core::option::Option::Some(::core::clone::Clone::clone(__state))
            }

            const HAS_CELL: ::core::primitive::bool = {
                #[allow(unused_imports)]
                use #engine::Unproven as _;
                #engine::Probe::<#state>::HAS_CELL
            };
        }
    });
    let kinds = variants(names, &kind, grammar.kinds.iter().map(|kind| (&kind.name, kind.discriminant.is_some())));
    let modes = variants(names, &mode, grammar.modes.iter().map(|mode| (&mode.name, false)));
    quote! {
        #actions

        #[allow(deprecated, clippy::elidable_lifetime_names, clippy::inline_always, clippy::match_same_arms)]
        #[allow(clippy::manual_map, clippy::manual_range_patterns)]
        #[allow(clippy::match_single_binding, clippy::needless_match, clippy::too_many_lines)]
        impl<#input #(, #own)*> #engine::Rules<#input, #holder> for #rules {
            type Token = #token;
            type Queued = #queued;
            type Error = #error;
            type Kind = #kind;
            type Mode = #mode;

            #[inline(always)]
            fn plain(__kind: #engine::Exit, __text: &#input #engine::Text) -> #token { #plain }

            #[inline(always)]
            fn run(
                __exit: #engine::Exit,
                __lex: &mut #engine::#action<#input, '_, Self, #holder, #queued>,
            ) -> ::core::result::Result<#token, #engine::#stop<#input, #token, #error>> {
                #run
            }

            #[inline]
            fn kind(__token: &#token) -> #kind { __token.kind() }

            #unqueue
            #holds
            #copy
        }

        #kinds
        #modes
    }
}

/// Each variant comes with whether it has a number of its own.
fn variants<'a>(names: &Names, name: &Ident, all: impl Iterator<Item = (&'a Ident, bool)>) -> TokenStream {
    let (engine, (all, numbered)): (_, (Vec<_>, Vec<_>)) = (names.of("Engine"), all.unzip());
    let indexes = (0..all.len()).map(number);
    let index = match all.is_empty() || numbered.contains(&true) {
        true => quote!(match self { #(Self::#all => #indexes,)* }),
        false => quote!(self as ::core::primitive::usize),
    };
    quote! {
        #[allow(clippy::too_many_lines)]
        impl #engine::Variants for #name {
            const ALL: &'static [Self] = Self::VARIANTS;
            #[inline]
            fn index(self) -> ::core::primitive::usize { #index }
            #[inline]
            fn label(self) -> &'static ::core::primitive::str { self.name() }
        }

        impl ::core::fmt::Display for #name {
            #[inline]
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { __f.pad(self.name()) }
        }
    }
}

fn plain(names: &Names, plan: &Plan) -> TokenStream {
    let plain = Vec::from_iter(plan.exits.plain_kinds());
    let Some(first) = plain.first() else { return quote!(::core::unreachable!()) };
    // A gap among the arms would cost a test, so the kinds that never come here share the first arm.
    let unused = (0..plan.exits.kinds).filter(|&kind| plain.binary_search(&KindId(kind)).is_err());
    let arms = plain.iter().map(|kind| {
        let numbers = std::iter::once(kind.0).chain(unused.clone().take_while(|_| kind == first)).map(number);
        let value = fields::plain(names, &names.grammar.kinds[kind.index()]);
        quote!(#(#numbers)|* => #value,)
    });
    // The kind is data, and a jump on it would be mispredicted. The optimiser makes this a table
    // lookup if all arms write the same fields, which the move through an `Option` brings about,
    // and if the place where they meet is kept apart. Neither leaves an instruction behind.
    quote! {
        let mut __token = ::core::option::Option::Some(match __kind { #(#arms)* _ => ::core::unreachable!() });
        ::core::hint::black_box(());
        match __token.take() {
            ::core::option::Option::Some(__token) => __token,
            ::core::option::Option::None => ::core::unreachable!(),
        }
    }
}

fn run(names: &Names, plan: &Plan) -> TokenStream {
    let engine = names.of("Engine");
    let arms = plan.exits.with_code().map(|(id, exit)| {
        let (rule, action, function) =
            (&names.grammar.rules[id.index()], names.of("Action"), format_ident!("action_{}", id.0));
        let (cfg, exit) = (cfg(names, rule), number(exit));
        let body = outcome(names, rule, rule.action.as_ref().map(|_| quote!(#action::#function(__lex)?)));
        let groups = groups(names, id);
        quote!(#cfg #exit => { #groups #body })
    });
    quote!(match __exit { #(#arms)* _ => ::core::result::Result::Err(#engine::no_item(false)) })
}

/// Finds the groups for the rule's action, or else as `__groups` for its fields.
fn groups(names: &Names, id: RuleId) -> Option<TokenStream> {
    let (engine, rule, finder) = (names.of("Engine"), &names.grammar.rules[id.index()], finders::function(id));
    if rule.action.is_some() && !rule.groups.is_empty() {
        let names = finders::names(names.grammar, id);
        return Some(quote!(#engine::show_groups(__lex, &#names, #engine::finders::#finder);));
    }
    rule.fills_fields_from_groups().then(|| quote!(let __groups = #engine::groups(__lex, #engine::finders::#finder);))
}

/// Each action as a function of its own, so that its `return` and `?` end it.
fn actions(names: &Names, plan: &Plan) -> Option<TokenStream> {
    let (action, stop, input, own) =
        (names.of("Action"), names.of("Stop"), names.lifetime(), &names.grammar.lifetimes.state);
    let functions = plan.exits.with_code().filter_map(|(id, _)| {
        let rule = &names.grammar.rules[id.index()];
        let (code, function, cfg) = (rule.action.as_ref()?, format_ident!("action_{}", id.0), cfg(names, rule));
        let (parameter, body, value) = (&code.parameter, &code.body, fields::value_type(kind_of(names, rule)));
        Some(quote! {
            #cfg
            #[inline]
            fn #function(#[allow(unused_variables)] #parameter: &mut Self) -> ::core::result::Result<#value, #stop<#input>> {
                let __value: #value = #body;
                ::core::result::Result::Ok(__value)
            }
        })
    });
    let functions: TokenStream = functions.collect();
    (!functions.is_empty()).then(|| {
        quote! {
            #[allow(deprecated, unreachable_code, unused_braces, unused_parens, clippy::diverging_sub_expression)]
            #[allow(clippy::elidable_lifetime_names, clippy::let_unit_value, clippy::needless_return)]
            #[allow(clippy::result_large_err, clippy::semicolon_if_nothing_returned, clippy::unnecessary_wraps)]
            impl<#input #(, #own)*> #action<#input #(, #own)*, '_> { #functions }
        }
    })
}

/// The code of a rule that `cfg` leaves out need not compile.
fn cfg(names: &Names, rule: &Rule) -> Option<TokenStream> {
    let cfgs = &names.grammar.conditions[rule.condition?.index()].cfgs;
    Some(quote!(#(#[cfg(#cfgs)])*))
}

fn holds(names: &Names) -> Option<TokenStream> {
    let (conditions, state, engine) = (&names.grammar.conditions, names.state(), names.of("Engine"));
    let arms = conditions.iter().enumerate().map(|(index, Condition { cfgs, test })| {
        let index = number(index);
        let value = test.as_ref().map_or(quote!(true), |StateTest { parameter, body }| {
            quote!(#engine::passes(__state, |#[allow(unused_variables)] #parameter| #body))
        });
        quote!(#(#[cfg(#cfgs)])* #index => #value,)
    });
    (!conditions.is_empty()).then(|| {
        quote! {
            #[inline]
            #[allow(clippy::match_like_matches_macro, clippy::redundant_closure_for_method_calls)]
            fn holds(__condition: ::core::primitive::usize, __state: &#state) -> ::core::primitive::bool {
                match __condition { #(#arms)* _ => false }
            }
        }
    })
}

fn kind_of<'a>(names: &Names<'a>, rule: &Rule) -> Option<&'a Kind> {
    if let Outcome::Token(kind) = rule.outcome { Some(&names.grammar.kinds[kind.index()]) } else { None }
}

/// `call` runs the rule's action, if it has one.
fn outcome(names: &Names, rule: &Rule, call: Option<TokenStream>) -> TokenStream {
    let (engine, cause) = (names.of("Engine"), names.of("Cause"));
    let stop = match (&rule.outcome, kind_of(names, rule)) {
        (_, Some(kind)) => return fields::token(names, kind, &rule.origins, call),
        (Outcome::Error(message), _) => quote!(#engine::failure(#cause::Rule(#message))),
        (Outcome::More, _) => quote!(#engine::no_item(true)),
        _ => quote!(#engine::no_item(false)),
    };
    let call = call.iter();
    quote!(#(#call;)* ::core::result::Result::Err(#stop))
}
