//! Takes the faults out of a salvaged spec, so that it gives the types and the user's code of the spec that was meant.
//!
//! Its lexer never runs, so each pattern gives way to one that is quick to build.

use super::{conditions, kinds, lifetimes, lower};
use crate::ir::grammar::{self, Grammar, Outcome};
use crate::ir::spec::{Context, Expr, ExprKind, Head, Header, Rule, RulePattern, Spec, Variant};
use crate::limits::Limits;
use crate::parse::{Unknown, always, mentions_lifetime};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use std::collections::HashSet;
use syn::ext::IdentExt;

/// `unknown` takes the place of each type and action that the compiler would only find fault with again.
pub fn repair(mut spec: Spec, unknown: &Unknown) -> Grammar {
    mend_options(&mut spec.header, unknown);
    mend_variants(&mut spec, unknown);
    spec.blocks.iter_mut().for_each(|block| block.names.retain(|name| name.unraw() != "VARIANTS"));
    let (written, rules) = (lower(&spec, &mut Vec::new()), std::mem::take(&mut spec.rules));
    for (rule, lowered) in rules.into_iter().zip(&written.rules) {
        let rule = mend_rule(&spec, &written, rule, lowered, unknown);
        spec.rules.push(rule);
    }
    // A rule with code brings `TokenAction` for the user's functions, even if every other such rule is lost.
    let last = spec.rules.last().cloned().map(|rule| Rule {
        head: Head::Error(String::new()),
        pattern: simple_pattern(&rule, spec.rules.len(), &[]),
        action: None,
        ..rule
    });
    spec.rules.extend(last);
    spec.definitions.clear();
    let (most, limits) = (u32::MAX as usize, &mut spec.header.options.limits);
    *limits = Limits { states: most, positions: most, nesting: Limits::default().nesting, ..*limits };
    lower(&spec, &mut Vec::new())
}

fn mend_options(header: &mut Header, unknown: &Unknown) {
    let mut errors = Vec::new();
    let borrows = lifetimes::of(header, &mut errors).input_in_state.is_some();
    let options = &mut header.options;
    let state_is_refused = !errors.is_empty() || borrows && (options.stream || options.edit);
    if let Some(state) = options.state.as_mut().filter(|state| state.is_empty() || state_is_refused) {
        *state = unknown.ty.clone();
    }
    let is_refused = |ty: &TokenStream| ty.is_empty() || mentions_lifetime(ty, &|name| name != "static").is_some();
    if let Some(error) = options.error.as_mut().filter(|error| is_refused(error)) {
        *error = unknown.ty.clone();
    }
}

fn mend_variants(spec: &mut Spec, unknown: &Unknown) {
    let header = spec.header.clone();
    let listed = spec.header.body.iter_mut().flatten();
    listed.chain(&mut spec.variants).for_each(|variant| mend_variant(&header, variant, unknown));
    // The one variant that borrows may be half typed, and the compiler refuses a lifetime that nothing uses.
    let Some(lifetime) = &header.lifetime else { return };
    let mut fields = spec.header.body.iter().flatten().chain(&spec.variants).flat_map(|variant| &variant.fields);
    let borrows = |field: &syn::Field| mentions_lifetime(&field.ty.to_token_stream(), &|name| *name == lifetime.ident);
    if fields.all(|field| borrows(field).is_none()) {
        let mut field: syn::FieldsUnnamed = syn::parse_quote!((u8));
        let ty = &unknown.ty;
        field.unnamed[0].ty = syn::Type::Verbatim(quote!(&#lifetime #ty));
        let name = format_ident!("__Borrowing");
        let variant = Variant { attributes: Vec::new(), name, fields: syn::Fields::Unnamed(field), discriminant: None };
        spec.header.body.as_mut().unwrap_or(&mut spec.variants).push(variant);
    }
}

fn mend_variant(header: &Header, variant: &mut Variant, unknown: &Unknown) {
    let is_kept = |attribute: &syn::Attribute| !attribute.path().is_ident("cfg");
    variant.attributes.retain(is_kept);
    if kinds::is_taken(&variant.name) {
        variant.name = format_ident!("{}_", variant.name);
    }
    if let syn::Fields::Named(fields) = &mut variant.fields {
        let (mut seen, all) = (HashSet::new(), std::mem::take(&mut fields.named));
        fields.named.extend(all.into_iter().filter(|field| seen.insert(field.ident.as_ref().map(IdentExt::unraw))));
    }
    for field in &mut variant.fields {
        field.attrs.retain(is_kept);
        field.vis = syn::Visibility::Inherited;
        let (ty, lifetime) = (&unknown.ty, header.lifetime.iter());
        if kinds::check_field(header, field).is_some() || field.ty.to_token_stream().to_string() == ty.to_string() {
            // It may have been the one field that uses the enum's lifetime.
            field.ty = syn::Type::Verbatim(quote!(#(&#lifetime)* #ty));
        }
    }
}

/// `lowered` is the rule as it is in `written`, and `spec` has the mended rules before it.
fn mend_rule(spec: &Spec, written: &Grammar, mut rule: Rule, lowered: &grammar::Rule, unknown: &Unknown) -> Rule {
    let header = &spec.header;
    let mut is_refused = header.options.stream && rule.action.as_ref().is_some_and(|it| it.powers.source.is_some());
    if let (&Head::Token(variant), Outcome::Token(kind)) = (&rule.head, &lowered.outcome) {
        let kind = &written.kinds[kind.index()];
        is_refused |= kinds::mismatch(header, kind, &spec.variants[variant]).is_some();
        if rule.action.is_none() && lowered.origins.len() != kind.fields.len() {
            rule.head = Head::Skip;
        }
    }
    if let Some(action) = rule.action.as_mut().filter(|_| is_refused) {
        action.body = unknown.value.clone();
    }
    if conditions::check(&rule.condition, &header.options).is_some() {
        rule.condition.test = Some(always());
    }
    let mut groups = Vec::from_iter(lowered.groups.iter().map(|group| group.name.as_str()));
    // A faulty pattern may have lost the groups that its action asks for.
    if groups.is_empty() && rule.action.is_some() {
        groups.push("lost");
    }
    Rule { pattern: simple_pattern(&rule, spec.rules.len(), &groups), after: None, ..rule }
}

/// A pattern with these groups, whose text no rule of another `number` matches.
fn simple_pattern(rule: &Rule, number: usize, groups: &[&str]) -> RulePattern {
    let source = groups.iter().fold(number.to_string(), |source, name| source + &format!("(?<{name}>a)"));
    let head = Expr { place: rule.place.clone(), kind: Box::new(ExprKind::Regex { source, opening: 0 }) };
    // Trailing context bears on the order of the actions, which must not change as an editor tries a completion.
    let splits = matches!(&rule.pattern, RulePattern::Text { context: Some(context), .. } if !context.negated);
    let pattern = Expr { place: rule.place.clone(), kind: Box::new(ExprKind::Text("b".to_owned())) };
    let context = splits.then_some(Context { negated: false, pattern });
    RulePattern::Text { line_start: false, head, context, line_end: None }
}
