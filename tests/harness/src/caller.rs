//! Makes a parser's calls, on a generated lexer or on the oracle.

use crate::code::survive;
use crate::protocol::{Call, Event, Item, Status};

/// More than any test expects, so that a lexer that never ends does not take all the memory.
const MOST_EVENTS: usize = 10_000_000;

pub type Boxed<'s> = Box<dyn Handle<'s> + 's>;

/// A lexer over input in memory.
pub trait Handle<'s> {
    fn next(&mut self) -> Option<Item>;
    fn status(&self) -> Status;
    fn fork(&self) -> Boxed<'s>;
    /// Makes a call that borrows the lexer.
    fn call(&mut self, call: Call) -> Option<Event>;
    /// Makes a call that consumes it. After a refused `starting_at`, the lexer is as it was.
    fn turn(self: Box<Self>, call: Call) -> Boxed<'s>;
}

pub fn run<'s>(mut lexer: Boxed<'s>, calls: &[Call], out: &mut Vec<Event>) {
    for &call in calls {
        match call {
            Call::Next(count) => take(count, &mut || lexer.next(), out),
            Call::Fork(count) => {
                let mut fork = lexer.fork();
                take(count, &mut || fork.next(), out);
            }
            Call::Clone => lexer = lexer.fork(),
            Call::StartAt(..) | Call::Lookahead | Call::IntoLexer => lexer = lexer.turn(call),
            Call::Jump(back, on) => {
                let Status { offset, mode, .. } = lexer.status();
                lexer = lexer.turn(Call::StartAt(offset.saturating_sub(back) + on, mode));
            }
            _ => out.extend(survive(|| lexer.call(call)).unwrap_or(Some(Event::Item(Item::PANIC)))),
        }
        out.push(Event::Status(lexer.status()));
    }
}

/// Takes at most `count` items, going on after an action's panic.
pub fn take(count: usize, next: &mut dyn FnMut() -> Option<Item>, out: &mut Vec<Event>) {
    for _ in 0..count {
        let Some(item) = survive(&mut *next).unwrap_or(Some(Item::PANIC)) else { return };
        out.push(Event::Item(item));
        assert!(out.len() < MOST_EVENTS, "the items never end");
    }
}
