//! What each of a parser's calls does.

use lexgen_harness::caller::{Boxed, Handle};

use super::Input;
use super::run::Run;
use crate::model::{Change, Mode};
use crate::protocol::{Call, Event, Item, Status};

#[derive(Clone)]
pub struct Caller<'a> {
    run: Run<'a>,
    /// It stands for a `TokenLookahead`.
    looks_ahead: bool,
    /// The next item, and all of the lexer before it.
    peeked: Option<(Option<Item>, Run<'a>)>,
}

impl<'a> Caller<'a> {
    pub fn new(input: &'a Input<'a>) -> Caller<'a> {
        Caller { run: Run::new(input), looks_ahead: false, peeked: None }
    }

    /// api.md, "Peeking": all is undone but the state.
    fn unpeek(&mut self) {
        if let Some((_, mut before)) = self.peeked.take() {
            before.state = self.run.state;
            self.run = before;
        }
    }

    fn peek(&mut self, takes_token: bool) -> Event {
        let before = self.peeked.as_ref().map_or(&self.run, |(_, before)| before).clone();
        let item = self.next();
        let is_taken = item.is_some_and(|item| item == Item::PANIC || takes_token && item.kind != Item::ERROR);
        if !is_taken {
            self.peeked = Some((item, before));
        }
        let item = item.filter(|_| is_taken || !takes_token);
        item.map_or(Event::Nothing, |item| Event::Item(Item { line: 0, column: 0, ..item }))
    }
}

impl<'a> Handle<'a> for Caller<'a> {
    fn next(&mut self) -> Option<Item> {
        self.peeked.take().map_or_else(|| self.run.next(), |(item, _)| item)
    }

    fn status(&self) -> Status {
        let run = self.peeked.as_ref().map_or(&self.run, |(_, before)| before);
        Status { span: run.item_span(), offset: run.span.end, mode: run.mode.0, state: self.run.state }
    }

    fn fork(&self) -> Boxed<'a> {
        Box::new(self.clone())
    }

    fn call(&mut self, call: Call) -> Option<Event> {
        if let Call::Unpeek | Call::Keep(_) | Call::Bump(_) | Call::SetMode(_) | Call::PushMode(_) | Call::PopMode =
            call
        {
            self.unpeek();
        }
        let run = &mut self.run;
        match (call, self.looks_ahead) {
            (Call::Store(number), _) if run.input.oracle.spec.state.is_some() => run.state = number,
            (Call::LineColAt(offset), _) => {
                let (line, column) = run.input.line_cols[offset];
                return Some(Event::LineCol(line, column));
            }
            (Call::Keep(length), _) => run.keep(length),
            (Call::Bump(length @ 1..), _) => {
                run.span.end = run.further(length);
                run.shown.iter_mut().for_each(|shown| shown.end = shown.end.max(run.span.end));
            }
            (Call::SetMode(mode), _) => run.mode = Mode(mode),
            (Call::PushMode(mode), _) => {
                return Some(Event::Succeeded(run.change(Change::Push(Mode(mode))).is_ok()));
            }
            (Call::PopMode, _) => return Some(Event::Succeeded(run.change(Change::Pop).is_ok())),
            (Call::Peek, true) => return Some(self.peek(false)),
            (Call::NextIfToken, true) => return Some(self.peek(true)),
            _ => {}
        }
        None
    }

    fn turn(mut self: Box<Self>, call: Call) -> Boxed<'a> {
        let Run { input, state, .. } = self.run;
        match call {
            Call::Lookahead => self.looks_ahead = true,
            Call::IntoLexer => {
                self.unpeek();
                self.looks_ahead = false;
            }
            Call::StartAt(offset, mode)
                if !self.looks_ahead && input.text.offset(input.text.place(offset)) == offset =>
            {
                // api.md, "Steering from a parser": all but the state starts afresh, even after `None`.
                self.run = Run::new(input);
                (self.run.span, self.run.mode, self.run.state) = (offset..offset, Mode(mode), state);
            }
            _ => {}
        }
        self
    }
}
