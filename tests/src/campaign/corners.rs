//! Specs in which features meet that few random specs bring together. Their inputs, cuts, edits and
//! callers are as random as any other's.

use crate::alphabet::Unit;
use crate::compiled::unwinds;
use crate::model::code::{Operation, State, Step, Test};
use crate::model::{
    Anchor, Change, Class, Columns, Context, Features, Field, Head, Mode, Number, Pattern, Rule, Slot, Spec, Variant,
};
use crate::random;

pub fn specs() -> [Spec; 5] {
    [waiting_actions(), kept_text_and_the_end(), hashed_keywords(), groups_and_numbers(), small_front_end()]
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

/// The queue behind kept text, `eof` rules that keep or pop, and circles true and false.
fn kept_text_and_the_end() -> Spec {
    use Operation::{Keep, PushMode, Queue, SetMode, Store};
    let (text, any) = (Pattern::text, || Pattern::Class(Class::of("", &[]).negated()));
    let (main, string, comment, circle) = (Mode(0), Mode(1), Mode(2), Mode(3));
    let queue = || Queue(Variant { number: 1, field: Field::None }, 1);
    let rule = |mode, head, pattern, change, operations: &[Operation]| {
        let steps = operations.iter().map(|operation| Step { one_in: 1, operation: operation.clone() });
        let action = (!operations.is_empty()).then(|| steps.collect());
        Rule { modes: Some(vec![mode]), change, action, ..Rule::new(head, pattern) }
    };
    let eof = |rule| Rule { matcher: None, ..rule };
    // Only an input's last character starts a circle, as each takes long.
    let last = |mut rule: Rule| {
        rule.matcher.as_mut().expect("it has a pattern").end = Some(Anchor::InputEnd);
        rule
    };
    let seen = Head::Token(Variant { number: 3, field: Field::Seen });
    let rules = vec![
        token(0, run_of("a-z")),
        token(1, text(",")),
        eof(token(2, text(""))),
        Rule::new(Head::Skip, run_of(" \n")),
        rule(main, Head::More, text("+"), None, &[queue()]),
        // An unclosed string is given back, so that items follow the end.
        rule(main, Head::More, text("\""), Some(Change::Goto(string)), &[]),
        rule(string, Head::Skip, text("\""), Some(Change::Goto(main)), &[]),
        rule(string, Head::More, any(), None, &[]),
        eof(rule(string, seen, text(""), Some(Change::Goto(main)), &[Keep(1)])),
        // The second way into a comment leaves the queue waiting behind empty text.
        rule(main, Head::More, text("("), Some(Change::Push(comment)), &[]),
        rule(main, Head::More, text("-"), Some(Change::Push(main)), &[queue(), Keep(0), SetMode(comment)]),
        rule(comment, Head::Skip, text(")").or(text(",")), Some(Change::Pop), &[]),
        rule(comment, Head::More, text("\n"), None, &[queue()]),
        rule(comment, Head::More, any(), None, &[]),
        eof(rule(comment, Head::More, text(""), Some(Change::Pop), &[queue()])),
        // The state changes in each round, so it shows exactly when a circle was broken.
        last(rule(main, Head::Skip, text("!"), None, &[Operation::State, Store(1 << 20), Keep(0)])),
        last(rule(main, Head::Skip, text("<"), Some(Change::Push(circle)), &[])),
        eof(rule(
            circle,
            Head::Skip,
            text(""),
            Some(Change::Pop),
            &[Operation::State, Store(1 << 20), PushMode(circle)],
        )),
    ];
    let features = Features { edit: true, batch: true, stream: true, ..Features::default() };
    let mut spec = Spec { state: Some(State::Plain), features, ..Spec::new(rules) };
    random::add_second_reading(&mut spec);
    spec
}

/// More keywords than the lanes have states for, which depend on the previous token, and blanks that drop kept text.
fn hashed_keywords() -> Spec {
    let rng = &mut fastrand::Rng::with_seed(0);
    let mut word = || String::from_iter((0..rng.usize(2..12)).map(|_| rng.char('a'..='e')));
    let mut rules = Vec::from_iter((0..80).map(|number| token(number, Pattern::text(word()))));
    rules.extend([token(80, run_of("a-z")), Rule::new(Head::Skip, run_of(" \n"))]);
    rules.push(Rule::new(Head::More, run_of("+*/<>=")));
    let mut spec = Spec { features: Features { batch: true, ..Features::default() }, ..Spec::new(rules) };
    // Most are keywords only where the previous token is none of the first ten.
    let first = spec.variants()[..10].to_vec();
    spec.rules[5..80].iter_mut().for_each(|rule| rule.after = Some((false, first.clone())));
    spec
}

/// Few enough states for lanes in a vector, with the previous token and text between tokens.
fn small_front_end() -> Spec {
    let text = Pattern::text;
    let quoted = Pattern::Sequence(vec![text("/"), run_of("a-z "), text("/")]);
    let patterns = [run_of("a-z"), run_of("0-9"), quoted, text("/"), text("<<="), text("<"), text("#"), text("::=")];
    let mut rules = Vec::from_iter(patterns.into_iter().enumerate().map(|(number, pattern)| token(number, pattern)));
    rules.push(Rule::new(Head::Skip, run_of(" \n")));
    let features = Features { batch: true, stream: true, edit: true, ..Features::default() };
    let mut spec = Spec { features, line_ends: vec!['\r'], columns: Some(Columns::Utf16), ..Spec::new(rules) };
    let kinds = spec.variants();
    (spec.rules[2].after, spec.trivia) = (Some((false, kinds[..2].to_vec())), vec![kinds[6]]);
    spec.rules.push(Rule { matcher: None, is_otherwise: true, ..token(8, text("")) });
    spec
}

/// Each type of number, and groups behind kept text and before trailing context, in a stream of bytes.
fn groups_and_numbers() -> Spec {
    use Operation::*;
    let (text, rng) = (Pattern::text, &mut fastrand::Rng::with_seed(0));
    let holding = |number, field, pattern| Rule::new(Head::Token(Variant { number, field }), pattern);
    let slot = |number, optional| Some(Slot { number, optional });
    let name = Pattern::Sequence(vec![run_of("a-c.").group(0), text("."), run_of("a-c.\u{ff}").group(1)]);
    let size = text("=").then(random::number_pattern(rng, Number::F64).group(2)).optional();
    let slots = [slot(None, false), slot(None, false), slot(Some(Number::F64), true)];
    let list = run_of("0-9").group(0).or(text("x").group(1)).then(text(",")).plus();
    let reading = acting(2, "", [(1, Group(0)), (2, Keep(1)), (2, Bump(2)), (1, Group(0)), (1, Group(1))]);
    let mut rules = vec![
        holding(0, Field::Groups(slots), name.then(size)),
        holding(1, Field::Groups([slot(Some(Number::I8), true), slot(None, true), None]), list),
        Rule { matcher: token(2, run_of("pq").group(0).then(run_of("qr").optional().group(1))).matcher, ..reading },
        Rule::new(Head::More, text("@")),
        Rule::new(Head::Skip, run_of(" \n")),
    ];
    rules[2].matcher.as_mut().expect("it has a pattern").context = Some(Context::Follows(run_of("rs")));
    let mut spec =
        Spec { unit: Unit::Byte, features: Features { stream: true, ..Features::default() }, ..Spec::new(rules) };
    // A mark after each number keeps the rules apart.
    for (number, mark) in random::NUMBERS.into_iter().zip('H'..) {
        let mut rule =
            Rule::new(Head::Token(spec.new_variant(Field::Parsed(number))), random::number_pattern(rng, number));
        rule.matcher.as_mut().expect("it has a pattern").context = Some(Context::Follows(Pattern::text(mark)));
        spec.rules.push(rule);
    }
    spec
}
