//! The reference itself: that it says what the matching rules say, and that the checks built on it
//! can fail.

use lexgen_tests::Lexer;
use lexgen_tests::model::code::{Operation, Step};
use lexgen_tests::model::{Anchor, Context, Field, Head, Pattern, Rule, Spec, Variant};
use lexgen_tests::oracle::{Oracle, STUCK_AT};
use lexgen_tests::protocol::{ALL, Answer, Call, Cause, Event, Item, Request, Way};
use lexgen_tests::trial::{Check, Trial};

use crate::pass;

const ERROR: usize = Item::ERROR;

/// A spec with a token for each pattern.
fn spec<const N: usize>(patterns: [Pattern; N]) -> Spec {
    let rule = |(number, pattern)| Rule::new(Head::Token(Variant { number, field: Field::None }), pattern);
    Spec::new(patterns.into_iter().enumerate().map(rule).collect())
}

fn text(text: &str) -> Pattern {
    Pattern::text(text)
}

fn spell(items: Option<Vec<Item>>, input: &str) -> Vec<(usize, &str)> {
    items.unwrap().iter().map(|item| (item.kind, &input[item.start..item.end])).collect()
}

fn lex<'a>(spec: &Spec, input: &'a str) -> Vec<(usize, &'a str)> {
    spell(Oracle::new(spec).lex(input.as_bytes(), usize::MAX).map(|lexed| lexed.items), input)
}

fn decided<'a>(spec: &Spec, input: &'a str) -> Vec<(usize, &'a str)> {
    spell(Oracle::new(spec).decided(input.as_bytes(), usize::MAX), input)
}

#[test]
fn longest_then_earliest_then_an_error() {
    let spec = spec([text("a"), text("a").plus().then(text("b")), text("ab")]);
    assert_eq!(lex(&spec, "abaaé"), [(1, "ab"), (0, "a"), (0, "a"), (ERROR, "é")]);
}

#[test]
fn trailing_context_counts_and_leaves_the_longest_head() {
    let mut spec = spec([text("aaa"), text("a").plus()]);
    spec.rules[1].matcher.as_mut().unwrap().context = Some(Context::Follows(text("a").plus().then(text("b"))));
    assert_eq!(lex(&spec, "aaab"), [(1, "aa"), (ERROR, "a"), (ERROR, "b")]);
}

#[test]
fn a_token_is_decided_once_no_rule_can_read_on() {
    let mut spec = spec([text("a"), text("b").plus()]);
    assert_eq!(decided(&spec, "ba"), [(1, "b"), (0, "a")]);
    assert_eq!(decided(&spec, "ab"), [(0, "a")]);
    spec.rules[0].matcher.as_mut().unwrap().end = Some(Anchor::LineEnd);
    assert_eq!(decided(&spec, "a\r"), []);
    assert_eq!(decided(&spec, "a\n"), [(0, "a"), (ERROR, "\n")]);
}

/// A rule whose action always does these things. With no pattern, it is for `eof`.
fn acting<const N: usize>(head: Head, pattern: Option<&str>, operations: [Operation; N]) -> Rule {
    let action = Some(operations.map(|operation| Step { one_in: 1, operation }).into());
    Rule {
        action,
        matcher: pattern.and_then(|pattern| Rule::new(head, text(pattern)).matcher),
        ..Rule::new(head, text(""))
    }
}

#[test]
fn the_queue_waits_for_kept_text_and_past_a_skip_that_does_nothing_else() {
    let mut spec = spec([text("q"), text("a")]);
    let queue = Operation::Queue(spec.variants()[0], 1);
    spec.rules.extend([acting(Head::More, Some("+"), [queue]), Rule::new(Head::Skip, text(" "))]);
    assert_eq!(lex(&spec, "+a+ a+"), [(1, "+a"), (0, ""), (1, "a"), (0, ""), (ERROR, "+"), (0, "")]);
    spec.rules[3] = acting(Head::Skip, Some(" "), []);
    assert_eq!(lex(&spec, "+ a"), [(0, ""), (1, "a")]);
}

#[test]
fn eof_matches_again_only_after_text_is_given_back() {
    let mut spec = spec([text("q")]);
    spec.rules.extend([Rule::new(Head::More, text("a")), acting(spec.rules[0].head, None, [Operation::Keep(2)])]);
    assert_eq!(lex(&spec, "aaaaa"), [(0, "aa"), (0, "aa"), (0, "a")]);
}

#[test]
fn a_pop_leads_to_eof_again_but_not_after_none() {
    let mut spec = spec([text("q")]);
    spec.rules[0].matcher = None;
    let items = |first| {
        let calls = [Call::Next(first), Call::PushMode(0), Call::PopMode, Call::Next(ALL)];
        Oracle::new(&spec).call(b"", &calls, usize::MAX).unwrap().iter().filter_map(Event::item).count()
    };
    assert_eq!([items(1), items(2)], [2, 1]);
}

#[test]
fn a_circle_ends_in_stuck() {
    let mut spec = spec([text("q")]);
    spec.rules.push(acting(spec.rules[0].head, Some("!"), [Operation::Keep(0)]));
    let items = Oracle::new(&spec).lex(b"!", usize::MAX).unwrap().items;
    assert_eq!(items.len(), STUCK_AT);
    assert_eq!(items.last(), Some(&Item::new((ERROR, Cause::Stuck as u32), 0..1, (1, 1))));
}

/// A right lexer with its events tampered with.
struct Tampered<'a>(&'a dyn Lexer, fn(&mut Vec<Event>));

impl Lexer for Tampered<'_> {
    fn has(&self, way: &Way) -> bool {
        self.0.has(way)
    }

    fn run_all(&self, requests: &[&Request]) -> Vec<Answer> {
        let mut answers = self.0.run_all(requests);
        answers.iter_mut().flatten().for_each(self.1);
        answers
    }
}

#[test]
fn a_lost_late_or_early_token_is_noticed() {
    let trial = pass(Trial::new(spec([text("a"), text("ab")]), 0));
    let check = |tamper| trial.check(&Tampered(&trial.interpreted, tamper), Check::EveryCut, b"aba");
    pass(check(|_| {}));
    let lost = check(|events| events.retain(|event| event.item().is_none_or(|item| item.start == 0)));
    assert!(lost.unwrap_err().contains("missing"));
    let late = check(|events| events.sort_by_key(|event| *event != Event::Nothing));
    assert!(late.unwrap_err().contains("held back"));
    let early = check(|events| events.sort_by_key(|event| event.item().is_none()));
    assert!(early.unwrap_err().contains("before it is certain"));
}
