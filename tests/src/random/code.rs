//! Actions, guards and a state for a spec.

use fastrand::Rng;

use super::{chance, pick};
use crate::model::code::{Condition, Operation, State, Step, Test};
use crate::model::{Field, Head, Mode, Number, Spec, Variant};

/// Operations that need the same parts of the runtime. A spec draws on only some of these, since a
/// lexer that lacks one is generated differently.
#[derive(Clone, Copy)]
enum Family {
    Place,
    State,
    Look,
    Read,
    Keep,
    Queue,
    Modes,
    End,
    Panic,
}

/// Gives some of the rules code. `unwinds` says whether a panic can be caught.
pub fn add_code(spec: &mut Spec, seed: u64, unwinds: bool) {
    let rng = &mut Rng::with_seed(seed).fork();
    let families = [
        (Family::Place, 25),
        (Family::State, 60),
        (Family::Look, 35),
        (Family::Read, 50),
        (Family::Keep, 40),
        (Family::Queue, 40),
        (Family::Modes, if spec.modes().len() > 1 { 70 } else { 10 }),
        (Family::End, 40),
        (Family::Panic, 20),
    ];
    let families = Vec::from_iter(families.iter().filter(|family| chance(rng, family.1)).map(|family| family.0));
    if families.iter().any(|family| matches!(family, Family::State)) {
        spec.state = Some(*pick(rng, &[State::Plain, State::Plain, State::InCell, State::InRefCell, State::InAtomic]));
    }
    // About as many rules have code in a large spec as in a small one.
    let rate = (100 * *pick(rng, &[1, 2, 4, 6]) / spec.rules.len() as u32).clamp(5, 80);
    add_fields(spec, rng, rate);

    let writer = Writer {
        families,
        variants: spec.variants().into_iter().filter(|v| matches!(v.field, Field::None | Field::Seen)).collect(),
        modes: spec.modes().collect(),
        // A state with few values comes back into step after an edit.
        modulus: *pick(rng, &[2, 3, 6, 1 << 20]),
        streams: spec.features.stream,
    };
    let guards = if chance(rng, 45) { rate } else { 0 };
    for rule in &mut spec.rules {
        let needs_action = matches!(rule.head, Head::Token(Variant { field: Field::Seen, .. }));
        // Rules that are unusual already are where features meet.
        let unusual = rule.matcher.is_none() || rule.change.is_some() || matches!(rule.head, Head::More);
        if needs_action || chance(rng, if unusual { 2 * rate } else { rate }) {
            let mut steps = writer.steps(rng);
            // Without unwinding, an action in a stream runs on past the input so far, and must not panic.
            let runs_on = spec.features.no_std && writer.streams && steps.iter().any(|step| step.operation.reads_on());
            // So does one in an excerpt of a rope, which also lacks the text before it.
            let looks_out = |it: &Operation| it.reads_on() || matches!(it, Operation::LineCol | Operation::Source);
            let in_excerpt = spec.features.no_std && spec.features.edit;
            let runs_on = runs_on || in_excerpt && steps.iter().any(|step| looks_out(&step.operation));
            steps.retain(|step| !matches!(step.operation, Operation::Panic) || unwinds && !runs_on);
            rule.action = Some(steps);
        }
        if chance(rng, guards) {
            rule.condition = Some(match (spec.state, rng.u32(..5)) {
                (None, _) | (_, 0) => Condition::Cfg(rng.bool()),
                (_, 1 | 2) => Condition::Multiple(rng.u32(2..=3)),
                _ => Condition::NotMultiple(rng.u32(2..=3)),
            });
        }
    }
}

fn add_fields(spec: &mut Spec, rng: &mut Rng, rate: u32) {
    for variant in spec.variants() {
        if variant.field != Field::None || !chance(rng, rate) {
            continue;
        }
        let field = if chance(rng, 20) { Field::Parsed(Number::U8) } else { Field::Seen };
        for rule in &mut spec.rules {
            if matches!(rule.head, Head::Token(own) if own == variant) {
                rule.head = Head::Token(Variant { field, ..variant });
            }
        }
    }
}

struct Writer {
    families: Vec<Family>,
    /// Those that an action can make from nothing.
    variants: Vec<Variant>,
    modes: Vec<Mode>,
    modulus: u32,
    streams: bool,
}

impl Writer {
    fn steps(&self, rng: &mut Rng) -> Vec<Step> {
        let count = if self.families.is_empty() { 0 } else { *pick(rng, &[1, 1, 2, 2, 3, 4, 6]) };
        (0..count).flat_map(|_| self.idiom(rng)).collect()
    }

    /// One step, or a few that belong together.
    fn idiom(&self, rng: &mut Rng) -> Vec<Step> {
        use Operation::*;
        let step = |one_in, operation| Step { one_in, operation };
        let (mode, variant) = (*pick(rng, &self.modes), rng.choice(self.variants.iter().copied()));
        let (often, seldom) = (*pick(rng, &[1, 1, 2, 3]), *pick(rng, &[2, 3, 7]));
        let operation = match (*pick(rng, &self.families), rng.u32(..12), variant) {
            (Family::Place, 0..4, _) => Span,
            (Family::Place, 4, _) if !self.streams => Source,
            (Family::Place, 4..8, _) => LineCol,
            (Family::Place, ..) | (Family::Modes, 0, _) => Mode,
            (Family::State, 0..3, _) => State,
            (Family::State, 3..6, _) => Store(self.modulus),
            (Family::State, ..) => return vec![step(1, State), step(often, Store(self.modulus))],
            (Family::Look, 0, _) => return vec![step(7, Rest)],
            (Family::Look, 1, _) => HandOn,
            (Family::Look, 2..7, _) => Peek,
            (Family::Look, ..) => Ahead(*pick(rng, &[0, 1, 2, 3, 5, 40])),
            (Family::Read, 0..2, _) => Bump(*pick(rng, &[0, 1, 1, 2, 3, 20])),
            (Family::Read, 2..4, _) => Eat(text(rng)),
            (Family::Read, 4..6, _) => return vec![step(seldom, EatUntil(text(rng)))],
            (Family::Read, 6..9, _) => EatWhile(test(rng)),
            (Family::Read, 9..11, _) => EatCounting(test(rng), *pick(rng, &[2, 2, 3, 100])),
            (Family::Read, ..) => Loop(Test::Above(b'/')),
            (Family::Keep, 0, _) => return vec![step(seldom, Keep(0))],
            (Family::Keep, 1..3, _) if self.modes.len() > 1 => {
                return vec![step(1, SetMode(mode)), step(seldom, Keep(0))];
            }
            (Family::Keep, 1..7, _) => Keep(*pick(rng, &[1, 2, 4, 4, 5])),
            (Family::Keep, ..) => GiveBack(rng.usize(1..=3)),
            (Family::Queue, 0, Some(variant)) => return vec![step(7, Queue(variant, *pick(rng, &[70, 128, 129])))],
            (Family::Queue, 1..4, Some(variant)) => QueueAt(variant),
            (Family::Queue, _, Some(variant)) => Queue(variant, *pick(rng, &[1, 1, 2])),
            (Family::Modes, 1..5, _) => SetMode(mode),
            (Family::Modes, 5..8, _) => PushMode(mode),
            (Family::Modes, ..) => PopMode,
            (Family::End, 0..4, Some(variant)) => return vec![step(seldom, Give(variant))],
            (Family::End, 0..8, _) | (Family::Queue, ..) => return vec![step(seldom, Fail)],
            (Family::End, ..) => return vec![step(seldom, Skip)],
            (Family::Panic, ..) => return vec![step(seldom, Panic)],
        };
        vec![step(often, operation)]
    }
}

fn text(rng: &mut Rng) -> String {
    (*pick(rng, &["a", "b", " ", "\n", "\"", "aa", "ab", "aab", " a", "\r\n", "é", "a\u{212a}", ""])).to_owned()
}

fn test(rng: &mut Rng) -> Test {
    *pick(rng, &[Test::IsNot(b'\n'), Test::IsNot(b' '), Test::IsNot(b'a'), Test::Above(b' '), Test::Above(b'a')])
}
