//! Cuts a failing case down to one that a person can read.

use std::time::{Duration, Instant};

use crate::alphabet::Unit;
use crate::model::{Context, Pattern, Rule, Spec};

/// The most to be spent on one input. A large one can take long to lex.
const TIME: Duration = Duration::from_secs(20);

/// Removes ever smaller stretches of `input` for as long as it still fails.
pub fn input(unit: Unit, input: &[u8], mut fails: impl FnMut(&[u8]) -> bool) -> Vec<u8> {
    let mut input = input.to_vec();
    let (mut width, began) = (input.len().next_power_of_two(), Instant::now());
    while width > 0 {
        let mut end = input.len();
        while end > 0 && began.elapsed() < TIME {
            let start = unit.floor(&input, end.saturating_sub(width));
            let shorter = [&input[..start], &input[end..]].concat();
            if fails(&shorter) {
                input = shorter;
            }
            end = start;
        }
        width /= 2;
    }
    input
}

/// Simplifies `spec` a step at a time for as long as it still fails.
pub fn spec(spec: &Spec, mut fails: impl FnMut(&Spec) -> bool) -> Spec {
    let mut spec = spec.clone();
    while let Some(simpler) = simpler_specs(&spec).into_iter().find(&mut fails) {
        spec = simpler;
    }
    spec
}

fn simpler_specs(spec: &Spec) -> Vec<Spec> {
    let mut specs = Vec::new();
    for index in 0..spec.rules.len() {
        specs.push(changed(spec, |spec| drop(spec.rules.remove(index))));
    }
    for (index, rule) in spec.rules.iter().enumerate() {
        for simpler in simpler_rules(rule) {
            specs.push(changed(spec, |spec| spec.rules[index] = simpler));
        }
    }
    for (index, pattern) in spec.named.iter().enumerate() {
        for simpler in simpler_patterns(pattern) {
            specs.push(changed(spec, |spec| spec.named[index] = simpler));
        }
    }
    if spec.bom.is_some() {
        specs.push(changed(spec, |spec| spec.bom = None));
    }
    if spec.long_errors {
        specs.push(changed(spec, |spec| spec.long_errors = false));
    }
    if spec.ignore_case {
        specs.push(changed(spec, |spec| spec.ignore_case = false));
    }
    specs
}

fn simpler_rules(rule: &Rule) -> Vec<Rule> {
    let mut matchers = Vec::new();
    if let Some(matcher) = &rule.matcher {
        if matcher.start.is_some() {
            matchers.push(changed(matcher, |m| m.start = None));
        }
        if matcher.end.is_some() {
            matchers.push(changed(matcher, |m| m.end = None));
        }
        let contexts = match &matcher.context {
            None => Vec::new(),
            Some(Context::Follows(q)) => simpler_patterns(q).into_iter().map(Context::Follows).collect(),
            Some(Context::Absent(q)) => simpler_patterns(q).into_iter().map(Context::Absent).collect(),
        };
        if matcher.context.is_some() {
            matchers.push(changed(matcher, |m| m.context = None));
        }
        for context in contexts {
            matchers.push(changed(matcher, |m| m.context = Some(context)));
        }
        for pattern in simpler_patterns(&matcher.pattern) {
            matchers.push(changed(matcher, |m| m.pattern = pattern));
        }
    }
    let rules = matchers.into_iter().map(|matcher| changed(rule, |rule| rule.matcher = Some(matcher)));
    let unchanging = rule.change.map(|_| changed(rule, |rule| rule.change = None));
    unchanging.into_iter().chain(rules).collect()
}

/// Each part by itself, the pattern without each part, and the pattern with each part simplified.
fn simpler_patterns(pattern: &Pattern) -> Vec<Pattern> {
    let parts: Vec<Pattern> = pattern.clone().parts_mut().into_iter().map(|part| part.clone()).collect();
    let mut patterns = parts.clone();
    for (index, part) in parts.iter().enumerate() {
        if parts.len() > 2 {
            patterns.push(changed(pattern, |pattern| {
                if let Pattern::Sequence(parts) | Pattern::Either(parts) = pattern {
                    parts.remove(index);
                }
            }));
        }
        for simpler in simpler_patterns(part) {
            patterns.push(changed(pattern, |pattern| *pattern.parts_mut()[index] = simpler));
        }
    }
    patterns
}

fn changed<T: Clone>(original: &T, change: impl FnOnce(&mut T)) -> T {
    let mut copy = original.clone();
    change(&mut copy);
    copy
}
