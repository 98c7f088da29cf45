//! What each statement of an action does.

use lexgen_harness::code::{Seen, Value};

use super::Ending;
use super::order::Groups;
use super::run::{Outcome, Run, Token};
use crate::model::code::{Operation, Step};
use crate::model::{Change, Field, Head};
use crate::protocol::Cause;

/// The most tokens that a `no_std` lexer can queue.
const QUEUE_ROOM: usize = 128;

/// What an action keeps while it runs.
#[derive(Default)]
struct Locals<'a> {
    groups: Groups<'a>,
    seen: Seen,
    overflowed: bool,
}

impl Run<'_> {
    pub fn act(&mut self, steps: &[Step], head: Head, groups: Groups) -> Outcome {
        let mut locals = Locals { groups, ..Locals::default() };
        locals.seen.text(self.text());
        let ended = steps.iter().try_for_each(|step| match locals.seen.one_in(step.one_in) {
            true => self.perform(&step.operation, &mut locals),
            false => Ok(()),
        });
        match (ended, head) {
            (Err(outcome @ (Outcome::Panic | Outcome::Wait)), _) => outcome,
            _ if locals.overflowed => Outcome::Fail(Cause::QueueFull),
            (Err(Outcome::Fail(cause)), Head::Token(variant))
                if variant.field != Field::None && !steps.iter().any(|step| step.operation.steers()) =>
            {
                self.fail_field(variant, cause)
            }
            (Err(outcome), _) => outcome,
            (Ok(()), _) => self.own_outcome(head, locals.seen.get()),
        }
    }

    /// `Err` ends the action.
    fn perform(&mut self, operation: &Operation, locals: &mut Locals) -> Result<(), Outcome> {
        let (bytes, unit, seen) = (self.input.text.bytes, self.input.oracle.spec.unit, &locals.seen);
        let (start, end) = (self.span.start, self.span.end);
        let rest = &bytes[end..];
        match *operation {
            Operation::Span => [start, end].into_iter().for_each(|offset| seen.add(offset)),
            Operation::LineCol => <[_; 2]>::from(self.input.line_cols[start]).into_iter().for_each(|n| seen.add(n)),
            Operation::Mode => seen.text(self.mode.to_string().as_bytes()),
            Operation::State => seen.add(self.state as usize),
            Operation::Source => seen.text(bytes),
            Operation::Group(number) => seen.add(locals.groups[number].digest() as usize),
            Operation::Store(modulus) => self.state = seen.get() % modulus,
            Operation::HandOn => {}

            Operation::Peek => seen.add(self.peek()?.map_or(0, |value| value as usize + 1)),
            Operation::Ahead(length) => seen.text(&bytes[end..self.reach(length)?]),
            Operation::Rest => seen.text(&bytes[end..self.reach(rest.len() + 1)?]),
            Operation::Bump(length) => self.span.end = self.reach(length)?,
            Operation::Eat(ref text) => {
                let found = rest.starts_with(text.as_bytes());
                if found || text.as_bytes().starts_with(rest) {
                    let after = self.reach(text.len())?;
                    self.span.end = if found { after } else { end };
                }
                seen.add(found.into());
            }
            Operation::EatUntil(ref text) => {
                let found = (0..=rest.len()).find(|&at| rest[at..].starts_with(text.as_bytes()));
                self.span.end = self.reach(found.map_or(rest.len() + 1, |at| at + text.len()))?;
                self.input.text.spend(self.span.end - end);
                seen.add(found.is_some().into());
            }
            Operation::EatWhile(test) => {
                self.eat_while(|value| test.passes(value))?;
                seen.text(&bytes[end..self.span.end]);
            }
            Operation::EatCounting(test, mut left) => self.eat_while(|value| {
                left -= u32::from(!test.passes(value));
                left > 0
            })?,
            Operation::Loop(test) => self.eat_while(|value| test.passes(value))?,

            Operation::Keep(length) => self.span.end = unit.floor(bytes, end.min(start + length)),
            Operation::GiveBack(length) => {
                self.span.end = unit.floor(bytes, end.saturating_sub(length).max(start + 4).min(end));
            }
            Operation::Queue(variant, count) => {
                let token = self.token(variant, seen.get());
                (0..count).for_each(|_| self.enqueue(token, false, locals));
            }
            Operation::QueueAt(variant) => self.enqueue(self.token(variant, seen.get()), true, locals),
            Operation::SetMode(mode) => self.mode = mode,
            Operation::PushMode(mode) => self.change(Change::Push(mode)).map_err(Outcome::Fail)?,
            Operation::PopMode => self.change(Change::Pop).map_err(Outcome::Fail)?,

            Operation::FailAt => return Err(Outcome::Fail(Cause::Elsewhere)),
            Operation::Fail => return Err(Outcome::Fail(Cause::Invalid)),
            Operation::Skip => return Err(Outcome::Skip),
            Operation::Give(variant) => return Err(Outcome::Give(self.token(variant, seen.get()))),
            Operation::Panic => return Err(Outcome::Panic),
        }
        Ok(())
    }

    /// As `further`, for an action that needs to know those bytes.
    fn reach(&self, length: usize) -> Result<usize, Outcome> {
        match self.input.ending == Ending::Open && self.span.end + length > self.input.text.bytes.len() {
            true => Err(Outcome::Wait),
            false => Ok(self.further(length)),
        }
    }

    fn peek(&self) -> Result<Option<u32>, Outcome> {
        let (text, unit) = (&self.input.text, self.input.oracle.spec.unit);
        self.reach(1).map(|_| text.symbol(text.place(self.span.end)).map(|symbol| unit.value(symbol)))
    }

    fn eat_while(&mut self, mut test: impl FnMut(u32) -> bool) -> Result<(), Outcome> {
        while self.peek()?.is_some_and(&mut test) {
            self.input.text.spend(1);
            self.span.end = self.further(1);
        }
        Ok(())
    }

    fn enqueue(&mut self, token: Token, with_span: bool, locals: &mut Locals) {
        self.input.text.spend(1);
        match self.input.oracle.spec.features.no_std && self.queue.len() == QUEUE_ROOM {
            true => locals.overflowed = true,
            false => self.queue.push_back((token, with_span.then(|| self.span.clone()))),
        }
    }
}
