//! The user's side of a lexer: what each rule gives. `runtime/stand_ins/rules.rs` describes the functions.

use super::conversions::Conversions;
use super::{Destination, Names, actions, fields, finders, number};
use crate::ir::grammar::{Outcome, Rule};
use crate::ir::id::{KindId, RuleId};
use crate::ir::spec::Condition;
use crate::plan::Plan;
use crate::runtime::exits::Exit;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// With more rules that have code than this, the compiler decides which of them to inline.
const FEW_RULES: usize = 6;
/// So many rules that convert fields would make one function that takes many times as long to optimise.
const MANY_CONVERSIONS: usize = 48;

pub fn rules(names: &Names, plan: &Plan) -> TokenStream {
    let (features, rules, token, input) = (&plan.features, names.rules(), names.token(), names.lifetime());
    let (engine, plain, holds, allow) = (names.of("Engine"), plain(names, plan), holds(names), names.allow_all());
    let convert = features.code.then(|| convert(names, plan));
    let act = features.actions.then(|| act(names, plan));
    let index = (features.batch || features.edit || features.after).then(|| index(names));
    // The compiler takes what an unnamed constant mentions to be used, and so all that the user's code does.
    let used =
        [(features.actions, quote!(act)), (features.code, quote!(convert)), (features.conditions, quote!(holds))];
    let used = used.into_iter().filter(|used| used.0 && names.destination == Destination::Macro).map(|used| used.1);
    quote! {
        #allow
        impl #rules {
            #[inline(always)]
            fn plain<#input>(__kind: ::core::primitive::u32, __text: &#input #engine::text::Text) -> #token { #plain }

            #holds
            #convert
            #act
            #index
        }

        #(const _: () = { let _ = #rules::#used; };)*
    }
}

fn holds(names: &Names) -> TokenStream {
    let (state, token, input, own) = (names.state(), names.static_token(), names.lifetime(), names.state_lifetimes());
    let arms = names.grammar.conditions.iter().enumerate().map(|(index, Condition { cfgs, test })| {
        let (function, index) = (actions::guard(index), number(index));
        let value = test.as_ref().map_or(quote!(true), |_| quote!(<#token>::#function(__state)));
        quote!(#(#[cfg(#cfgs)])* #index => #value,)
    });
    let body = if arms.len() == 0 { quote!(true) } else { quote!(match __condition { #(#arms)* _ => false }) };
    quote! {
        #[inline]
        fn holds<#input #(, #own)*>(__condition: ::core::primitive::usize, __state: &#state) -> ::core::primitive::bool { #body }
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
    let token = quote!(match __kind { #(#arms)* _ => ::core::unreachable!() });
    // A keyword's kind is data, and a jump on it would be mispredicted. The optimiser makes this a
    // table lookup if all arms write the same fields, which the move through an `Option` brings about,
    // and if the place where they meet is kept apart. Neither leaves an instruction behind.
    quote! {
        let __token = #token;
        let mut __token = ::core::option::Option::Some(__token);
        ::core::hint::black_box(());
        __token.take().unwrap()
    }
}

/// The rules that have code, and either an action or none.
fn with_code<'a>(names: &Names<'a>, plan: &Plan, has_action: bool) -> Vec<(RuleId, Exit, &'a Rule)> {
    let rules = plan.exits.with_code().map(|(id, exit)| (id, exit, &names.grammar.rules[id.index()]));
    rules.filter(|(.., rule)| rule.action.is_some() == has_action).collect()
}

/// The attribute for the functions of so many rules.
fn inline(rules: usize, has_action: bool) -> TokenStream {
    match rules {
        ..=FEW_RULES => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
        MANY_CONVERSIONS.. if !has_action => quote!(#[inline(never)]),
        _ => quote!(#[inline]),
    }
}

/// A function that calls one function for each rule. Were their bodies its arms, its stack frame in a
/// debug build would grow with each.
fn dispatch(
    names: &Names,
    plan: &Plan,
    has_action: bool,
    signature: [TokenStream; 4],
    mut body: impl FnMut(RuleId, &Rule) -> TokenStream,
) -> TokenStream {
    let [generics, parameters, arguments, result] = signature;
    let (rules, name) =
        (with_code(names, plan, has_action), format_ident!("{}", if has_action { "act" } else { "convert" }));
    let inline = inline(rules.len(), has_action);
    let (mut arms, mut functions) = (quote!(), quote!());
    for (id, exit, rule) in rules {
        let (cfg, exit, function, body) =
            (actions::cfg(names, rule), number(exit), format_ident!("rule_{}", id.0), body(id, rule));
        arms.extend(quote!(#cfg #exit => Self::#function(#arguments),));
        functions.extend(quote!(#cfg #inline fn #function<#generics>(#parameters) -> #result { #body }));
    }
    // No other exit comes here. Giving an error spares the code of a panic.
    let otherwise = stop(names, has_action, quote!(Unfinished));
    quote! {
        #inline
        fn #name<#generics>(__exit: ::core::primitive::u32, #parameters) -> #result {
            match __exit { #arms _ => #otherwise }
        }

        #functions
    }
}

fn convert(names: &Names, plan: &Plan) -> TokenStream {
    let (engine, token, input, cause) = (names.of("Engine"), names.token(), names.lifetime(), names.of("Cause"));
    let signature = [
        quote!(#input),
        quote!(__cursor: &#engine::cursor::Cursor<#input>, __matched: ::core::ops::Range<::core::primitive::usize>),
        quote!(__cursor, __matched),
        quote!(::core::result::Result<#token, #cause>),
    ];
    let mut conversions = Conversions::new(names, inline(with_code(names, plan, false).len(), false));
    let convert = dispatch(names, plan, false, signature, |id, rule| {
        let Some(kind) = names.kind_of(rule) else { return outcome(names, rule) };
        let tags =
            rule.fills_fields_from_groups().then(|| finders::call(names, id, quote!(__cursor), quote!(__matched)));
        let values =
            kind.fields.iter().zip(&rule.origins).map(|(field, &origin)| conversions.value(rule, kind, field, origin));
        let (tags, token) = (tags.iter(), fields::variant(names, kind, values));
        quote!(#(let __tags = #tags;)* ::core::result::Result::Ok(#token))
    });
    [convert, conversions.functions].into_iter().collect()
}

fn act(names: &Names, plan: &Plan) -> TokenStream {
    let (action, stop, token) = (names.of("Action"), names.of("Stop"), names.token());
    let (input, own) = (names.lifetime(), names.state_lifetimes());
    let signature = [
        quote!(#input #(, #own)*),
        quote!(__lex: &mut #action<#input #(, #own)*, '_>),
        quote!(__lex),
        quote!(::core::result::Result<#token, #stop<#input>>),
    ];
    let act = dispatch(names, plan, true, signature, |id, rule| {
        let groups = (!rule.groups.is_empty()).then(|| {
            let tags = finders::call(names, id, quote!(__lex.cursor), quote!(__lex.driver.matched(&__lex.cursor)));
            let names = finders::names(names.grammar, id);
            quote!(let __tags = #tags; __lex.groups.set(__lex.cursor.input(), &#names, &__tags);)
        });
        let function = actions::function(id);
        let (call, otherwise) = (quote!(#action::#function(__lex)?), outcome(names, rule));
        let outcome = names.kind_of(rule).map_or(quote!(#call; #otherwise), |kind| fields::token(names, kind, call));
        quote!(#groups #outcome)
    });
    let exits = Vec::from_iter(with_code(names, plan, true).into_iter().map(|(_, exit, _)| number(exit)));
    let has_action = match (exits.is_empty(), with_code(names, plan, false).is_empty()) {
        (true, _) => quote!(false),
        (_, true) => quote!(true),
        _ => quote!(::core::matches!(__exit, #(#exits)|*)),
    };
    quote! {
        #[inline(always)]
        fn has_action(__exit: ::core::primitive::u32) -> ::core::primitive::bool { #has_action }

        #act
    }
}

/// The result of a rule that gives no token.
fn outcome(names: &Names, rule: &Rule) -> TokenStream {
    let (engine, rules) = (names.of("Engine"), names.rules());
    match &rule.outcome {
        Outcome::Error(message) => stop(names, rule.action.is_some(), quote!(Rule(#message))),
        Outcome::More => quote!(#rules::stop(#engine::exits::Outcome::More)),
        _ => quote!(#rules::stop(#engine::exits::Outcome::Skip)),
    }
}

/// The result of a rule that fails with this variant of the cause.
fn stop(names: &Names, has_action: bool, variant: TokenStream) -> TokenStream {
    let (engine, rules, cause) = (names.of("Engine"), names.rules(), names.of("Cause"));
    match has_action {
        true => quote!(#rules::stop(#engine::exits::Outcome::Fail(#cause::#variant))),
        false => quote!(::core::result::Result::Err(#cause::#variant)),
    }
}

fn index(names: &Names) -> TokenStream {
    let (kind, kinds) = (names.of("Kind"), &names.grammar.kinds);
    let (all, indexes) = (kinds.iter().map(|kind| &kind.name), (0..kinds.len()).map(number));
    let index = match kinds.is_empty() || kinds.iter().any(|kind| kind.discriminant.is_some()) {
        true => quote!(match __kind { #(#kind::#all => #indexes,)* }),
        false => quote!(__kind as ::core::primitive::u32),
    };
    quote!(#[inline] fn index(__kind: #kind) -> ::core::primitive::u32 { #index })
}
