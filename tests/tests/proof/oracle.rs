//! The reference itself: that it says what the matching rules say, and that the checks built on it
//! can fail.

use lexgen_tests::Lexer;
use lexgen_tests::model::{Anchor, Context, Field, Head, Pattern, Rule, Spec, Variant};
use lexgen_tests::oracle::Oracle;
use lexgen_tests::protocol::{Event, Item, Outcome, Way};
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
    spell(Oracle::new(spec).lex(input.as_bytes(), usize::MAX), input)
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

/// A right lexer with its events tampered with.
struct Tampered<'a>(&'a dyn Lexer, fn(&mut Vec<Event>));

impl Lexer for Tampered<'_> {
    fn run(&self, way: Way, input: &[u8], sink: &mut dyn FnMut(Event)) -> Outcome {
        let mut events = Vec::new();
        let outcome = self.0.run(way, input, &mut |event| events.push(event));
        self.1(&mut events);
        events.into_iter().for_each(sink);
        outcome
    }
}

#[test]
fn a_lost_late_or_early_token_is_noticed() {
    let trial = pass(Trial::new(spec([text("a"), text("ab")]), 0));
    let expected = trial.reference(b"aba");
    let check = |tamper| trial.check(&Tampered(&trial.interpreted, tamper), Check::EveryCut, b"aba", &expected);
    assert!(pass(check(|_| {})) > 0);
    let lost = check(|events| _ = events.pop());
    assert!(lost.unwrap_err().contains("missing"));
    let late = check(|events| events.sort_by_key(|event| matches!(event, Event::Item(_))));
    assert!(late.unwrap_err().contains("held back"));
    let early = check(|events| events.sort_by_key(|event| matches!(event, Event::Fed)));
    assert!(early.unwrap_err().contains("before it is certain"));
}
