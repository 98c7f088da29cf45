//! Named groups, which fill fields or are read by actions.

use fastrand::Rng;

use super::numbers::{NUMBERS, number_pattern};
use super::pattern::Patterns;
use super::shapes::one_of;
use super::{chance, pick};
use crate::model::code::{Operation, Step};
use crate::model::{Context, Field, Head, MOST_GROUPS, Number, Pattern, Rule, Slot, Spec, Variant};

/// Puts groups into a few of the rules that `spec` has, and may add a rule made for them.
pub fn add_groups(spec: &mut Spec, seed: u64) {
    let rng = &mut Rng::with_seed(seed ^ u64::from_le_bytes(*b"groups  "));
    // A lexer with no groups is generated differently.
    if chance(rng, 35) {
        return;
    }
    let rate = (300 / spec.rules.len() as u32).clamp(5, 70);
    for index in 0..spec.rules.len() {
        if chance(rng, if spec.rules[index].action.is_some() { 60 } else { rate }) {
            add_to_rule(spec, index, rng);
        }
    }
    if chance(rng, 70) {
        let rule = record(spec, rng);
        spec.rules.insert(0, rule);
    }
}

fn add_to_rule(spec: &mut Spec, index: usize, rng: &mut Rng) {
    let uses = |variant| spec.rules.iter().filter(|rule| matches!(rule.head, Head::Token(v) if v == variant)).count();
    let sole = match spec.rules[index].head {
        Head::Token(variant) if uses(variant) == 1 && matches!(variant.field, Field::None | Field::Text) => {
            Some(variant)
        }
        _ => None,
    };
    let sole = sole.filter(|&variant| !is_made_by_action(spec, variant));
    let rule = &mut spec.rules[index];
    let Some(pattern) = rule.matcher.as_mut().map(|matcher| &mut matcher.pattern) else { return };
    let inner = if let Pattern::Regex(inner) = pattern { inner } else { pattern };
    if rule.action.is_none() && sole.is_none() || !has_stated_order(inner) {
        return;
    }
    let mut slots = Vec::new();
    while slots.is_empty() {
        wrap(inner, false, &mut slots, rng);
    }
    if let Some(steps) = &mut rule.action {
        // Anywhere, as `keep` and `bump` must not move a group. One may be missing from the rule.
        for group in 0..(slots.len() + usize::from(chance(rng, 20))).min(MOST_GROUPS) {
            steps.insert(rng.usize(..=steps.len()), Step { one_in: 1, operation: Operation::Group(group) });
        }
    } else if let Some(variant) = sole {
        rule.head = Head::Token(Variant { field: field(&slots), ..variant });
    }
}

fn is_made_by_action(spec: &Spec, variant: Variant) -> bool {
    use Operation::{Give, Queue, QueueAt};
    let mut steps = spec.rules.iter().flat_map(|rule| rule.action.iter().flatten());
    steps.any(|step| matches!(step.operation, Give(made) | Queue(made, _) | QueueAt(made) if made == variant))
}

/// A rule of numbers, and of parts that can divide a text in several ways.
fn record(spec: &Spec, rng: &mut Rng) -> Rule {
    let patterns = Patterns::new(rng, spec.unit);
    let (mut parts, mut slots) = (vec![Pattern::text(*pick(rng, &["", "$", "$"]))], Vec::new());
    for group in 0..rng.usize(1..=MOST_GROUPS) {
        let number = chance(rng, 40).then(|| *pick(rng, &NUMBERS));
        let inner = match number {
            Some(number) => number_pattern(rng, number),
            None if rng.bool() => one_of(pick::<&str>(rng, &["ab", "a-z,", "a0-9"])).plus(),
            None => patterns.ordered(rng, 2),
        };
        let part = inner.group(group).then(Pattern::text(*pick(rng, &["", ",", "a"])));
        let (part, optional) = match rng.u32(..8) {
            0 | 1 => (part.optional(), true),
            2 => (part.or(Pattern::text("b")).plus(), true),
            3 => (part.plus(), false),
            _ => (part, false),
        };
        parts.push(part);
        slots.push(Slot { number, optional });
    }
    let pattern = Pattern::Regex(Box::new(Pattern::Sequence(parts)));
    let mut rule = Rule::new(Head::Token(spec.new_variant(field(&slots))), pattern);
    let matcher = rule.matcher.as_mut().expect("it has a pattern");
    matcher.context = chance(rng, 25).then(|| Context::Follows(patterns.bounded(rng)));
    rule
}

fn field(slots: &[Slot]) -> Field {
    Field::Groups(std::array::from_fn(|group| slots.get(group).copied()))
}

/// Makes groups of some parts of `pattern`, which a match can leave out if it is `optional`.
fn wrap(pattern: &mut Pattern, optional: bool, slots: &mut Vec<Slot>, rng: &mut Rng) {
    let group = (slots.len() < MOST_GROUPS && chance(rng, 30)).then_some(slots.len());
    if group.is_some() {
        slots.push(Slot { number: chance(rng, 10).then_some(Number::U32), optional: optional || chance(rng, 15) });
    }
    let optional =
        optional || matches!(pattern, Pattern::Either(_) | Pattern::Repeat(_, 0, _) | Pattern::Lazy(_, 0, _));
    pattern.parts_mut().into_iter().for_each(|part| wrap(part, optional, slots, rng));
    if let Some(group) = group {
        *pattern = pattern.clone().group(group);
    }
}

/// Whether captures.md says by itself how `pattern` divides a text. It does not for the forms that
/// regexes lack, for a lazy regex that is only a part, or for a repeat with empty rounds.
fn has_stated_order(pattern: &mut Pattern) -> bool {
    use Pattern::*;
    match pattern {
        Named(_) | Both(..) | Except(..) | Not(_) | Until(_) => false,
        Regex(inner) if inner.is_lazy() => false,
        Repeat(inner, _, max) | Lazy(inner, _, max) if *max == Some(0) || can_be_empty(inner) => false,
        _ => pattern.parts_mut().into_iter().all(has_stated_order),
    }
}

fn can_be_empty(pattern: &Pattern) -> bool {
    use Pattern::*;
    match pattern {
        Text(text) => text.is_empty(),
        Bytes(_) | Class(_) => false,
        Sequence(parts) => parts.iter().all(can_be_empty),
        Either(parts) => parts.iter().any(can_be_empty),
        Repeat(inner, min, _) | Lazy(inner, min, _) => *min == 0 || can_be_empty(inner),
        NoCase(inner) | ExactCase(inner) | Group(_, inner) | Regex(inner) => can_be_empty(inner),
        Named(_) | Both(..) | Except(..) | Not(_) | Until(_) => true,
    }
}
