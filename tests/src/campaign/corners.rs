//! Specs in which features meet that few random specs bring together. Their inputs, cuts, edits and
//! callers are as random as any other's.

use crate::compiled::unwinds;
use crate::model::code::{Operation, State, Step, Test};
use crate::model::{Change, Class, Features, Field, Head, Mode, Pattern, Rule, Spec, Variant};

pub fn specs() -> [Spec; 3] {
    [waiting_actions(), text_given_back_at_the_end(), hashed_keywords()]
}

fn token(number: usize, pattern: Pattern) -> Rule {
    Rule::new(Head::Token(Variant { number, field: Field::None }), pattern)
}

fn acting<const N: usize>(number: usize, text: &str, steps: [(u32, Operation); N]) -> Rule {
    let steps = steps.into_iter().filter(|(_, operation)| unwinds() || !matches!(operation, Operation::Panic));
    let action = Some(steps.map(|(one_in, operation)| Step { one_in, operation }).collect());
    Rule { action, ..Rule::new(Head::Token(Variant { number, field: Field::Seen }), Pattern::text(text)) }
}

fn run_of(members: &str) -> Pattern {
    Pattern::Class(Class::of(members, &[])).plus()
}

/// Actions in a stream that change everything, and then wait or panic.
fn waiting_actions() -> Spec {
    use Operation::*;
    let queued = Variant { number: 0, field: Field::None };
    let mut rules = vec![
        token(0, run_of("a-z")),
        Rule::new(Head::Skip, run_of(" \n")),
        acting(1, "\"", [(1, State), (1, Store(1000)), (1, EatUntil("\"".into())), (3, Panic)]),
        acting(2, "(", [(1, QueueAt(queued)), (1, EatCounting(Test::IsNot(b')'), 3)), (4, Panic), (1, Bump(1))]),
        // The span makes each run take another path.
        acting(3, "}", [(1, Span), (1, PopMode), (2, PopMode), (2, PushMode(self::Mode(0))), (1, Peek), (5, Panic)]),
        acting(4, "#", [(1, EatWhile(Test::IsNot(b'\n'))), (2, Eat("\n ".into())), (3, Keep(4)), (3, Panic)]),
        Rule { change: Some(Change::Push(self::Mode(1))), ..token(5, Pattern::text("{")) },
        token(6, Pattern::text(")")),
        // A limit can be lowered to less than this match while its action waits.
        Rule {
            matcher: token(8, Pattern::Sequence(vec![run_of("0-9"), Pattern::text("<<<")])).matcher,
            ..acting(8, "", [(1, Peek), (1, EatUntil("<".into()))])
        },
    ];
    rules.iter_mut().for_each(|rule| rule.modes = None);
    rules.insert(0, Rule { modes: Some(vec![self::Mode(1)]), ..token(7, run_of("a-m")) });
    Spec {
        state: Some(self::State::InCell),
        features: Features { stream: true, ..Features::default() },
        ..Spec::new(rules)
    }
}

/// An `eof` action gives back an unclosed string, so that items follow the end.
fn text_given_back_at_the_end() -> Spec {
    let inside = |rule| Rule { modes: Some(vec![Mode(1)]), ..rule };
    let leaving = |rule| Rule { change: Some(Change::Goto(Mode(0))), ..inside(rule) };
    let rules = vec![
        token(0, run_of("a-z")),
        token(1, Pattern::text(" ")),
        Rule { matcher: None, ..token(2, Pattern::text("")) },
        Rule { change: Some(Change::Goto(Mode(1))), ..Rule::new(Head::More, Pattern::text("\"")) },
        inside(Rule::new(Head::More, Pattern::Class(Class::of("", &[]).negated()))),
        leaving(Rule { matcher: None, ..acting(3, "", [(1, Operation::Keep(1))]) }),
    ];
    Spec { features: Features { edit: true, batch: true, stream: true, ..Features::default() }, ..Spec::new(rules) }
}

/// More keywords than the lanes have states for, and blanks that drop kept text.
fn hashed_keywords() -> Spec {
    let rng = &mut fastrand::Rng::with_seed(0);
    let mut word = || String::from_iter((0..rng.usize(2..12)).map(|_| rng.char('a'..='e')));
    let mut rules = Vec::from_iter((0..80).map(|number| token(number, Pattern::text(word()))));
    rules.extend([token(80, run_of("a-z")), Rule::new(Head::Skip, run_of(" \n"))]);
    rules.push(Rule::new(Head::More, run_of("+*/<>=")));
    Spec { features: Features { batch: true, ..Features::default() }, ..Spec::new(rules) }
}
