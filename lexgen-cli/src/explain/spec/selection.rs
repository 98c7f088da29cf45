//! `--rule` and `--mode`.

use std::collections::HashMap;

use lexgen_core::internal::{Grammar, ModeId};

use crate::explain::report::{clip, visible};
use crate::explain::{Args, Refusal, refusal};

/// Rules that share a name are told apart by their order: `skip.1`, `skip.2`.
pub fn unique_names(grammar: &Grammar) -> Vec<String> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    let ordinals: Vec<usize> = grammar
        .rules
        .iter()
        .map(|rule| *counts.entry(&rule.name).and_modify(|count| *count += 1).or_insert(1))
        .collect();
    let name = |name: &str, ordinal| if counts[name] == 1 { name.to_owned() } else { format!("{name}.{ordinal}") };
    grammar.rules.iter().zip(ordinals).map(|(rule, ordinal)| name(&rule.name, ordinal)).collect()
}

/// Drops every rule that is not `wanted`, by its own name or its unique one.
pub fn keep_rules(grammar: &mut Grammar, names: &mut Vec<String>, wanted: &[String]) -> Result<(), Refusal> {
    let is_named = |name: &String| names.contains(name) || grammar.rules.iter().any(|rule| rule.name == *name);
    if let Some(unknown) = wanted.iter().find(|name| !is_named(name)) {
        return Err(no_such("rule", unknown, names));
    }
    let all = std::mem::take(&mut grammar.rules).into_iter().zip(std::mem::take(names));
    (grammar.rules, *names) = all.filter(|(rule, name)| wanted.contains(name) || wanted.contains(&rule.name)).unzip();
    Ok(())
}

/// Where `--input` starts: in the mode asked for, or in one that the first chosen rule is in.
pub fn first_mode(grammar: &Grammar, args: &Args) -> Result<ModeId, Refusal> {
    let Some(wanted) = &args.mode else {
        let chosen = grammar.rules.first().filter(|_| !args.rules.is_empty());
        return Ok(chosen.and_then(|rule| rule.modes.first().copied()).unwrap_or_default());
    };
    let names: Vec<String> = grammar.modes.iter().map(|mode| mode.name.to_string()).collect();
    let mode =
        ModeId::new(names.iter().position(|name| name == wanted).ok_or_else(|| no_such("mode", wanted, &names))?);
    if !args.rules.is_empty() && grammar.rules.iter().all(|rule| !rule.modes.contains(&mode)) {
        return Err(refusal(
            format!("no chosen rule is in mode `{wanted}`"),
            "leave out --mode, or choose another rule",
        ));
    }
    Ok(mode)
}

fn no_such(what: &str, name: &str, known: &[String]) -> Refusal {
    refusal(
        format!("there is no {what} `{}`", visible(name)),
        format!("the {what}s are {}", clip(known.join(", "), 600)),
    )
}
