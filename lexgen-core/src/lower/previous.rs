//! Sorts the kinds into classes that no rule's `if after` tells apart.

use crate::diagnostic::Diagnostic;
use crate::ir::grammar::{Kind, Previous};
use crate::ir::id::KindId;
use crate::ir::spec::{After, Spec};
use crate::runtime::tables::{MOST_PREVIOUS_CLASSES, TRIVIA};
use proc_macro2::Ident;
use std::collections::{BTreeSet, HashMap};
use syn::ext::IdentExt;

/// The classes, and for each rule a bit for each class after which it is there.
pub fn classes(spec: &Spec, kinds: &[Kind], errors: &mut Vec<Diagnostic>) -> (Previous, Vec<u64>) {
    let ids: HashMap<Ident, usize> = kinds.iter().map(|kind| kind.name.unraw()).zip(0..).collect();
    let find = |name: &Ident, errors: &mut Vec<Diagnostic>| {
        let found = ids.get(&name.unraw()).copied();
        errors.extend(found.is_none().then(|| unknown(spec, kinds, name)));
        found
    };
    let listed = &spec.header.options.trivia;
    let trivia: HashMap<usize, &Ident> =
        listed.iter().flatten().filter_map(|name| Some((find(name, errors)?, name))).collect();
    let lists = Vec::from_iter(spec.rules.iter().map(|rule| {
        let names = rule.after.iter().flat_map(|after| &after.kinds);
        BTreeSet::from_iter(names.filter_map(|name| {
            let kind = find(name, errors)?;
            errors.extend(trivia.get(&kind).map(|listed| never_previous(name, listed)));
            Some(kind)
        }))
    }));
    let mut naming = vec![Vec::new(); kinds.len()];
    for (index, list) in BTreeSet::from_iter(&lists).into_iter().enumerate() {
        list.iter().for_each(|&kind| naming[kind].push(index));
    }
    // The kinds that no list names go with the start of the input.
    let (mut previous, mut known) = (Previous { classes: Vec::new(), examples: vec![None] }, vec![&[][..]]);
    for (kind, lists) in naming.iter().enumerate() {
        if !known.contains(&&lists[..]) && known.len() <= MOST_PREVIOUS_CLASSES {
            known.push(lists);
            previous.examples.push(Some(KindId::new(kind)));
        }
        let class = known.iter().position(|known| known == lists).unwrap_or(0);
        previous.classes.push(if trivia.contains_key(&kind) { TRIVIA } else { class as u8 });
    }
    if previous.examples.drain(known.len().min(MOST_PREVIOUS_CLASSES)..).next().is_some() {
        errors.extend(spec.rules.iter().rev().find_map(|rule| rule.after.as_ref()).map(too_many));
    }
    let mask = |(after, list): (&Option<After>, &BTreeSet<usize>)| {
        let Some(after) = after else { return u64::MAX };
        let is_on =
            |example: &Option<KindId>| example.is_some_and(|kind| list.contains(&kind.index())) != after.negated;
        previous.examples.iter().rfold(0, |mask, example| mask << 1 | u64::from(is_on(example)))
    };
    let masks = spec.rules.iter().map(|rule| &rule.after).zip(&lists).map(mask).collect();
    (previous, masks)
}

fn unknown(spec: &Spec, kinds: &[Kind], name: &Ident) -> Diagnostic {
    let known = Vec::from_iter(kinds.iter().map(|kind| kind.name.to_string()));
    Diagnostic::error(name.span(), format!("`{}` has no variant `{name}`", spec.header.name)).suggest(
        &name.to_string(),
        known.iter().map(String::as_str),
        "name variants of the token enum here; skipped text is never the previous token, and needs no mention",
    )
}

fn never_previous(name: &Ident, listed: &Ident) -> Diagnostic {
    Diagnostic::error(name.span(), format!("`{name}` is trivia, so it is never the previous token"))
        .related(listed.span(), "listed here")
        .help("take it out of this rule, or out of `trivia`")
}

fn too_many(after: &After) -> Diagnostic {
    let message = format!("the rules tell more than {MOST_PREVIOUS_CLASSES} sorts of previous token apart");
    Diagnostic::error(&after.place, message)
        .help("let rules share their lists of kinds, or change the mode with `-> goto` after the rarer ones")
}
