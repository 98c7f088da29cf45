//! The reference itself: that it says what the matching rules say, and that the checks built on it
//! can fail.

use lexgen_tests::Lexer;
use lexgen_tests::model::{Anchor, Context, Field, Head, Pattern, Rule, Spec, Variant};
use lexgen_tests::oracle::Oracle;
use lexgen_tests::protocol::{Answer, Event, Item, Request, Way};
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
