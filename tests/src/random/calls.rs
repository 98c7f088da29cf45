//! What a parser might do with a lexer, and more.

use fastrand::Rng;

use super::{chance, pick};
use crate::protocol::{ALL, Call};

/// Calls for an input of `length` bytes and about `items` items. They take all that is left, and then go on.
pub fn calls(rng: &mut Rng, modes: usize, length: usize, items: usize) -> Vec<Call> {
    // A few sorts at a time, and on a long input far enough apart that the lexer works ahead between them.
    let sorts = Vec::from_iter((0..*pick(rng, &[1, 2, 4, 12])).map(|_| rng.u32(..15)));
    let gap = *pick(rng, &[2, items / 100 + 2, items / 8 + 2]).max(&(items / 1000));
    let mut peeks_from = if chance(rng, 30) { rng.usize(..=items) } else { usize::MAX };
    let (mut calls, mut taken, mut peeking) = (Vec::new(), 0, false);
    while taken <= items + 2 {
        if taken >= peeks_from {
            (peeks_from, peeking) = (usize::MAX, true);
            calls.push(Call::Lookahead);
        }
        let mode = rng.usize(..modes);
        if peeking && chance(rng, 30) {
            calls.push(Call::Peek);
        }
        match *pick(rng, &sorts) {
            0 => calls.push(Call::Fork(rng.usize(..=gap))),
            1 => calls.push(Call::Clone),
            2 => calls.push(Call::Store(rng.u32(..6))),
            3 => calls.push(Call::LineColAt(rng.usize(..=length))),
            _ if peeking && chance(rng, 60) => {
                calls.extend((0..rng.u32(1..=2)).map(|_| *pick(rng, &[Call::Peek, Call::NextIfToken])))
            }
            12 | 13 => calls.push(Call::Keep(*pick(rng, &[0, 0, 1, 1, 2, 5]))),
            14 if peeking => calls.extend([Call::Peek, Call::Unpeek]),
            9..12 if peeking => {
                calls.extend([Call::Peek, Call::IntoLexer, Call::Next(rng.usize(..3)), Call::Lookahead])
            }
            4 | 5 => calls.push(Call::Bump(*pick(rng, &[0, 1, 1, 2, 3, 10, length / 10]))),
            6 => calls.push(Call::SetMode(mode)),
            7 => calls.extend([Call::PushMode(mode), Call::Next(rng.usize(..3)), Call::PopMode]),
            8 => calls.push(*pick(rng, &[Call::PushMode(mode), Call::PopMode])),
            9 => calls.push(Call::StartAt(rng.usize(..=length + 1), mode)),
            _ => calls.push(Call::Jump(*pick(rng, &[0, 0, 1, 5, 40, 1000]), *pick(rng, &[0, 0, 0, 1, 7, 100]))),
        }
        let count = rng.usize(..=gap);
        calls.push(Call::Next(count));
        taken += count.max(1);
    }
    calls.push(Call::Next(ALL));
    // Only `starting_at` may bring a lexer back after `None`.
    for _ in 0..rng.usize(..=2) {
        let mode = rng.usize(..modes);
        match rng.u32(..6) {
            0 | 1 => calls.extend([Call::PushMode(mode), Call::PopMode]),
            2 => calls.push(Call::PopMode),
            3 => calls.extend([Call::SetMode(mode), Call::Store(rng.u32(..6))]),
            4 => calls.extend([Call::Bump(1), Call::Keep(0), Call::Clone, Call::Peek]),
            _ => calls.push(Call::Jump(rng.usize(..3), 0)),
        }
        calls.push(Call::Next(4));
    }
    calls
}
