//! Rules that lead into the manual's corners, where the queue, `more`, `keep` and `eof` meet. Rules
//! that are drawn one by one seldom fit together so.

use fastrand::Rng;

use super::shapes::one_of;
use super::{chance, pick};
use crate::model::code::{Operation, Step};
use crate::model::{Change, Class, Field, Head, Mode, Pattern, Rule, Spec};

pub fn add_corners(spec: &mut Spec, seed: u64) {
    let rng = &mut Rng::with_seed(seed ^ u64::from_le_bytes(*b"corners "));
    if chance(rng, 30) {
        add_queueing_more(spec, rng);
    }
    if chance(rng, 30) {
        add_eof_that_keeps(spec, rng);
    }
    if chance(rng, 15) {
        add_second_reading(spec);
    }
}

fn always<const N: usize>(operations: [Operation; N]) -> Option<Vec<Step>> {
    Some(operations.map(|operation| Step { one_in: 1, operation }).into())
}

fn in_every_mode(head: Head, pattern: Pattern) -> Rule {
    Rule { modes: None, ..Rule::new(head, pattern) }
}

/// `more` rules that queue, and a skip with no action to drop their text.
fn add_queueing_more(spec: &mut Spec, rng: &mut Rng) {
    let variant = spec.new_variant(Field::None);
    let skipped = if chance(rng, 60) { one_of(" \n").plus() } else { Pattern::text("|") };
    let rules = [
        in_every_mode(Head::More, Pattern::text("+")),
        in_every_mode(Head::Skip, skipped),
        in_every_mode(Head::Token(variant), Pattern::text("&")),
    ];
    spec.rules.splice(..0, rules);
    for rule in spec.rules.iter_mut().filter(|rule| matches!(rule.head, Head::More)) {
        let operation = if chance(rng, 75) { Operation::Queue(variant, 1) } else { Operation::QueueAt(variant) };
        rule.action.get_or_insert_default().push(Step { one_in: 1, operation });
    }
}

/// An `eof` rule that gives back some of what a `more` rule kept.
fn add_eof_that_keeps(spec: &mut Spec, rng: &mut Rng) {
    let token = Head::Token(spec.new_variant(Field::Seen));
    let mode = Mode(rng.usize(..spec.modes().len()));
    let keep = Step { one_in: *pick(rng, &[1, 1, 2]), operation: Operation::Keep(*pick(rng, &[0, 1, 1, 1, 2])) };
    let eof = Rule {
        matcher: None,
        change: *pick(rng, &[None, Some(Change::Goto(mode)), Some(Change::Goto(Mode(0))), Some(Change::Pop)]),
        action: Some(vec![keep]),
        ..in_every_mode(*pick(rng, &[token, token, Head::Error, Head::Skip, Head::More]), Pattern::text(""))
    };
    let more = in_every_mode(Head::More, Pattern::text("^").then(one_of("ab").repeat(1, Some(3))));
    spec.rules.splice(..0, [eof, more]);
}

/// A word after `~` is read whole, given back, and read again by an action for each character. None
/// of those leaves a later span than the first, yet the lexer is not stuck.
pub fn add_second_reading(spec: &mut Spec) {
    let (back, again) = (Mode(spec.modes().len()), Mode(spec.modes().len() + 1));
    let any = || Pattern::Class(Class::of("", &[]).negated());
    let rule = |home, head, pattern, next: Option<Mode>, action| Rule {
        modes: Some(vec![home]),
        change: next.map(Change::Goto),
        action,
        ..Rule::new(head, pattern)
    };
    let giving_back = rule(back, Head::Skip, any(), Some(again), always([Operation::Keep(0)]));
    let rules = [
        rule(Mode(0), Head::More, Pattern::text("~").then(one_of("a-z").plus()), Some(back), always([])),
        Rule { matcher: None, ..giving_back.clone() },
        giving_back,
        rule(again, Head::More, one_of("~a-z"), None, always([])),
        rule(again, Head::Token(spec.new_variant(Field::None)), any(), Some(Mode(0)), None),
    ];
    spec.rules.splice(..0, rules);
}
