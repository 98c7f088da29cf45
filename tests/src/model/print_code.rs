//! Writes guards and actions as Rust. Each method of `lex` is called in plain sight, as the
//! generator looks at an action to see what it can do.

use super::code::{Condition, Operation, State, Step, Test};
use super::{Field, Head, Rule, Spec, Variant};
use crate::alphabet::Unit;

const GET: &str = "harness::code::State::get";

/// What goes before the rule, and what goes after its pattern.
pub fn condition(condition: Option<Condition>) -> (&'static str, String) {
    match condition {
        None => ("", String::new()),
        Some(Condition::Cfg(true)) => ("#[cfg(all())] ", String::new()),
        Some(Condition::Cfg(false)) => ("#[cfg(any())] ", String::new()),
        Some(Condition::NotMultiple(period)) => ("", format!(" if |state| {GET}(state) % {period} != 0")),
        Some(Condition::Multiple(period)) => ("", format!(" if |state| {GET}(state) % {period} == 0")),
    }
}

pub fn action(spec: &Spec, rule: &Rule) -> String {
    let Some(steps) = &rule.action else { return String::new() };
    let step = |Step { one_in, operation }: &Step| {
        format!("    if seen.one_in({one_in}) {{ {}; }}\n", statement(spec, operation))
    };
    let value = match rule.head {
        Head::Token(Variant { field: Field::Seen, .. }) => "    seen.get()\n".into(),
        Head::Token(Variant { field: Field::Parsed(number), .. }) => format!("    (seen.get() % 100) as {number}\n"),
        Head::Token(Variant { field: Field::Text, .. }) => "    lex.text()\n".into(),
        _ => String::new(),
    };
    let first = "let seen = harness::code::Seen::default(); seen.text(lex.text().as_ref());";
    format!(" => |lex| {{\n    {first}\n{}{value}}}", String::from_iter(steps.iter().map(step)))
}

fn statement(spec: &Spec, operation: &Operation) -> String {
    let literal = |text: &str| match spec.unit {
        Unit::Char => format!("{text:?}"),
        Unit::Byte => format!("b\"{}\"", text.as_bytes().escape_ascii()),
    };
    match operation {
        Operation::Span => "seen.add(lex.span().start); seen.add(lex.span().end)".into(),
        Operation::LineCol => "seen.add(lex.line_col().0); seen.add(lex.line_col().1)".into(),
        Operation::Mode => "seen.text(lex.mode().name().as_bytes())".into(),
        Operation::State => format!("seen.add({GET}(lex.state()) as usize)"),
        Operation::Source => "seen.text(lex.source().as_ref())".into(),
        Operation::Group(number) => {
            format!("seen.add(harness::code::Value::digest(&lex.group(\"g{number}\")) as usize)")
        }
        Operation::Store(modulus) => match spec.state {
            None | Some(State::Plain) => {
                format!("harness::code::State::store(lex.state_mut(), seen.get() % {modulus})")
            }
            Some(_) => format!("lex.state().set(seen.get() % {modulus})"),
        },
        Operation::HandOn => "harness::code::hand_on(lex)".into(),

        Operation::Peek => "seen.add(match lex.peek() { Some(next) => next as usize + 1, None => 0 })".into(),
        Operation::Ahead(length) => format!("seen.text(lex.ahead({length}).as_ref())"),
        Operation::Rest => "seen.text(lex.rest().as_ref())".into(),
        Operation::Bump(length) => format!("lex.bump({length})"),
        Operation::Eat(text) => format!("seen.add(lex.eat({}) as usize)", literal(text)),
        Operation::EatUntil(text) => format!("seen.add(lex.eat_until({}) as usize)", literal(text)),
        Operation::EatWhile(test) => format!("seen.text(lex.eat_while(|next| {}).as_ref())", passes(*test)),
        Operation::EatCounting(test, count) => format!(
            "let mut failed = 0; lex.eat_while(|next| {{ failed += !({}) as u32; failed < {count} }})",
            passes(*test)
        ),
        Operation::Loop(test) => {
            format!("while matches!(lex.peek(), Some(next) if {}) {{ lex.bump(1); }}", passes(*test))
        }

        Operation::Keep(length) => format!("lex.keep({length})"),
        Operation::GiveBack(length) => format!("lex.keep(lex.text().len().saturating_sub({length}).max(4))"),
        Operation::Queue(variant, 1) => format!("lex.queue({})", token(*variant)),
        Operation::Queue(variant, count) => format!("for _ in 0..{count} {{ lex.queue({}); }}", token(*variant)),
        Operation::QueueAt(variant) => format!("lex.queue_at({}, lex.span())", token(*variant)),
        Operation::SetMode(mode) => format!("lex.set_mode(TokenMode::{mode})"),
        Operation::PushMode(mode) => format!("lex.push_mode(TokenMode::{mode})?"),
        Operation::PopMode => "lex.pop_mode()?".into(),

        Operation::FailAt => "return lex.fail_at(lex.span().end + 1..lex.span().end + 3, \"failed\")".into(),
        Operation::Fail => "return lex.fail(\"failed\")".into(),
        Operation::Skip => "return lex.skip()".into(),
        Operation::Give(variant) => format!("return lex.give({})", token(*variant)),
        Operation::Panic => "harness::code::panic()".into(),
    }
}

fn passes(test: Test) -> String {
    match test {
        Test::IsNot(byte) => format!("next as u32 != {byte}"),
        Test::Above(byte) => format!("next as u32 > {byte}"),
    }
}

/// A variant with no field, or one that holds the digest.
fn token(Variant { number, field }: Variant) -> String {
    format!("Token::K{number}{}", if field == Field::Seen { "(seen.get())" } else { "" })
}
