//! What real front ends add to a spec: the previous token, text between tokens, and other positions.

use fastrand::Rng;

use super::{chance, pick};
use crate::model::code::Operation;
use crate::model::{Columns, Field, Head, Mode, Pattern, Rule, Spec, Variant};

pub fn add_front_end(spec: &mut Spec, seed: u64) {
    let rng = &mut Rng::with_seed(seed ^ 0xF207);
    if chance(rng, 30) {
        add_otherwise(spec, rng);
    }
    if chance(rng, 35) {
        add_after(spec, rng);
    }
    if chance(rng, 30) {
        // A queued token between `\r` and `\n` can come out of a stream before the `\n` has arrived.
        let ends = if spec.features.stream && spec.has_code() { &['a', 'é'][..] } else { &['\r', 'é', '\r', 'a'] };
        spec.line_ends = ends.iter().copied().filter(|_| rng.bool()).collect();
        spec.columns = *pick(rng, &[None, Some(Columns::Utf16), Some(Columns::Bytes)]);
    }
    for step in spec.rules.iter_mut().flat_map(|rule| rule.action.iter_mut().flatten()) {
        if matches!(step.operation, Operation::Fail) && rng.bool() {
            step.operation = Operation::FailAt;
        }
    }
}

/// One or two such rules, each like a rule of the spec or else plain.
fn add_otherwise(spec: &mut Spec, rng: &mut Rng) {
    for _ in 0..rng.usize(1..=2) {
        let token = Head::Token(spec.new_variant(*pick(rng, &[Field::None, Field::Text])));
        let plain = Rule::new(*pick(rng, &[token, token, Head::Skip, Head::More, Head::Error]), Pattern::text(""));
        let has_groups = |rule: &Rule| rule.matcher.as_ref().is_some_and(|matcher| matcher.pattern.has_groups());
        let like = Some(pick(rng, &spec.rules).clone()).filter(|rule| !has_groups(rule) && rng.bool());
        let modes = rng.bool().then(|| vec![Mode(rng.usize(..spec.modes().len()))]);
        spec.rules.push(Rule { modes, matcher: None, is_otherwise: true, ..like.unwrap_or(plain) });
    }
}

fn add_after(spec: &mut Spec, rng: &mut Rng) {
    let mut kinds = spec.variants();
    rng.shuffle(&mut kinds);
    spec.trivia = kinds.split_off(rng.usize(kinds.len().div_ceil(2)..=kinds.len()));
    // Three lists make at most eight classes.
    let mut list = || Vec::from_iter(kinds.iter().copied().filter(|_| rng.bool()).chain([kinds[0]]));
    let lists: [Vec<Variant>; 3] = std::array::from_fn(|_| list());
    let (percent, first) = (*pick(rng, &[0, 10, 40]), rng.usize(..spec.rules.len()));
    for (index, rule) in spec.rules.iter_mut().enumerate() {
        rule.after = (index == first || chance(rng, percent)).then(|| (rng.bool(), pick(rng, &lists).clone()));
    }
}
