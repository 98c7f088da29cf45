//! The user's side of a lexer: what each rule gives. `runtime/stand_ins/rules.rs` describes the functions.

use super::{Destination, Names, actions, fields, finders, number};
use crate::ir::grammar::{Outcome, Rule};
use crate::ir::id::{KindId, RuleId};
use crate::plan::Plan;
use crate::runtime::exits::Exit;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// With more rules that have code than this, the compiler decides which of them to inline.
const FEW_RULES: usize = 6;

pub fn rules(names: &Names, plan: &Plan) -> TokenStream {
    let (features, rules, state, token) = (&plan.features, names.rules(), names.state(), names.token());
    let (input, own, engine) = (names.lifetime(), &names.grammar.lifetimes.state, names.of("Engine"));
    let (plain, actions, (guards, conditions)) =
        (plain(names, plan), actions::actions(names, plan), actions::guards(names));
    let convert = features.code.then(|| convert(names, plan));
    let act = features.actions.then(|| act(names, plan));
    let index = (features.batch || features.edit).then(|| index(names));
    let (allow, deprecated) = (names.destination.allow(quote!(unused, unused_lifetimes)), names.allow_deprecated());
    // The compiler takes what an unnamed constant mentions to be used, and so all that the user's code does.
    let used =
        [(features.actions, quote!(act)), (features.code, quote!(convert)), (features.conditions, quote!(holds))];
    let used = used.into_iter().filter(|used| used.0 && names.destination == Destination::Macro).map(|used| used.1);
    quote! {
        #actions
        #guards

        #allow
        #deprecated
        #[allow(clippy::all, clippy::pedantic)]
        impl #rules {
            #[inline(always)]
            fn plain<#input>(__kind: ::core::primitive::u32, __text: &#input #engine::text::Text) -> #token { #plain }

            #[inline]
            fn holds<#input #(, #own)*>(__condition: ::core::primitive::usize, __state: &#state) -> ::core::primitive::bool {
                match __condition { #conditions _ => false }
            }

            #convert
            #act
            #index
        }

        #(const _: () = { let _ = #rules::#used; };)*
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
        let mut __token = ::core::option::Option::Some(#token);
        ::core::hint::black_box(());
        match __token.take() {
            ::core::option::Option::Some(__token) => __token,
            ::core::option::Option::None => ::core::unreachable!(),
        }
    }
}

/// The rules that have code, and either an action or none.
fn with_code<'a>(names: &Names<'a>, plan: &Plan, has_action: bool) -> Vec<(RuleId, Exit, &'a Rule)> {
    let rules = plan.exits.with_code().map(|(id, exit)| (id, exit, &names.grammar.rules[id.index()]));
    rules.filter(|(.., rule)| rule.action.is_some() == has_action).collect()
}

/// A function that calls one function for each rule. Were their bodies its arms, its stack frame in a
/// debug build would grow with each.
fn dispatch(
    names: &Names,
    plan: &Plan,
    has_action: bool,
    signature: [TokenStream; 4],
    body: impl Fn(RuleId, &Rule) -> TokenStream,
) -> TokenStream {
    let [generics, parameters, arguments, result] = signature;
    let (rules, name) =
        (with_code(names, plan, has_action), format_ident!("{}", if has_action { "act" } else { "convert" }));
    let inline = if rules.len() <= FEW_RULES {
        quote!(#[cfg_attr(not(debug_assertions), inline(always))])
    } else {
        quote!(#[inline])
    };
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
    let convert = dispatch(names, plan, false, signature, |id, rule| {
        let tags = rule
            .fills_fields_from_groups()
            .then(|| finders::call(names, plan, id, quote!(__cursor), quote!(__matched)));
        let (tags, outcome) = (tags.iter(), outcome(names, rule, None));
        quote!(#(let __tags = #tags;)* #outcome)
    });
    let reason = plan.features.parses.then(|| {
        let custom = names.error();
        quote! {
            #[inline(always)]
            fn reason(__reason: ::core::result::Result<#custom, #engine::message::Message>) -> #cause {
                __reason.map_or_else(#cause::Invalid, #cause::Custom)
            }
        }
    });
    quote!(#convert #reason)
}

fn act(names: &Names, plan: &Plan) -> TokenStream {
    let (action, stop, token) = (names.of("Action"), names.of("Stop"), names.token());
    let (input, own) = (names.lifetime(), &names.grammar.lifetimes.state);
    let signature = [
        quote!(#input #(, #own)*),
        quote!(__lex: &mut #action<#input #(, #own)*, '_>),
        quote!(__lex),
        quote!(::core::result::Result<#token, #stop<#input>>),
    ];
    let act = dispatch(names, plan, true, signature, |id, rule| {
        let groups = (!rule.groups.is_empty()).then(|| {
            let tags =
                finders::call(names, plan, id, quote!(__lex.cursor), quote!(__lex.driver.matched(&__lex.cursor)));
            let names = finders::names(names.grammar, id);
            quote!(let __tags = #tags; __lex.groups.set(__lex.cursor.input(), &#names, &__tags);)
        });
        let function = actions::function(id);
        let outcome = outcome(names, rule, Some(quote!(#action::#function(__lex)?)));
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

/// `call` runs the rule's action, if it has one.
fn outcome(names: &Names, rule: &Rule, call: Option<TokenStream>) -> TokenStream {
    let (engine, rules) = (names.of("Engine"), names.rules());
    let stop = match (&rule.outcome, names.kind_of(rule)) {
        (_, Some(kind)) => return fields::token(names, rule, kind, call),
        (Outcome::Error(message), _) => stop(names, call.is_some(), quote!(Rule(#message))),
        (Outcome::More, _) => quote!(#rules::stop(#engine::exits::Outcome::More)),
        _ => quote!(#rules::stop(#engine::exits::Outcome::Skip)),
    };
    let call = call.iter();
    quote!(#(#call;)* #stop)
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
