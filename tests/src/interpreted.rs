//! A spec's text, taken through the pipeline.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_core::internal::{self, Automaton, Compiled, Interpreter, ModeId, Source};

use crate::Lexer;
use crate::model::{Features, Mode};
use crate::protocol::{Answer, Event, Feeding, Item, Request, Way};

self_cell::self_cell!(
    struct Pipeline {
        owner: Compiled,
        #[covariant]
        dependent: Interpreter,
    }
);

pub struct Interpreted {
    source: Source,
    pipeline: Pipeline,
}

impl Interpreted {
    /// Fails with the rendered diagnostics.
    pub fn new(spec: &str) -> Result<Interpreted, String> {
        let source = Source::new("case.lexgen", spec);
        match internal::compile_source(&source) {
            Ok(compiled) => Ok(Interpreted { source, pipeline: Pipeline::new(compiled, |c| Interpreter::new(c)) }),
            Err(errors) => Err(internal::render(&source, &errors, false)),
        }
    }

    fn compiled(&self) -> &Compiled {
        self.pipeline.borrow_owner()
    }

    pub fn warnings(&self) -> String {
        internal::render(&self.source, &self.compiled().warnings, false)
    }

    /// The standalone Rust file.
    pub fn generate(&self) -> Result<String, String> {
        internal::standalone(&self.source, self.compiled(), false)
            .map_err(|errors| internal::render(&self.source, &errors, false))
    }

    pub fn automaton(&self) -> &Automaton {
        &self.compiled().automaton
    }

    /// The names of the kinds.
    pub fn kinds(&self) -> Vec<String> {
        self.compiled().grammar.kinds.iter().map(|kind| kind.name.to_string()).collect()
    }

    /// The pipeline's number for a mode of the model.
    pub fn mode_id(&self, mode: Mode) -> Option<ModeId> {
        self.compiled().grammar.modes.iter().position(|known| known.name == mode.to_string()).map(ModeId::new)
    }

    pub fn reads_bytes(&self) -> bool {
        self.compiled().grammar.options().bytes
    }

    pub fn features(&self) -> Features {
        let options = self.compiled().grammar.options();
        Features {
            safe: options.safe,
            no_std: options.no_std,
            batch: options.batch,
            stream: options.stream,
            edit: options.edit,
        }
    }
}

impl Lexer for Interpreted {
    fn has(&self, way: &Way) -> bool {
        match way {
            Way::Feed(steps) => !steps.iter().any(|step| matches!(step, Feeding::Limit(_))),
            _ => matches!(way, Way::Iterator),
        }
    }

    fn run_all(&self, requests: &[&Request]) -> Vec<Answer> {
        let answer = |request: &&Request| catch_unwind(AssertUnwindSafe(|| self.events(&request.way, &request.input)));
        requests.iter().map(answer).map(|answer| answer.map_err(|_| "the interpreter panicked".to_owned())).collect()
    }
}

impl Interpreted {
    fn events(&self, way: &Way, input: &[u8]) -> Vec<Event> {
        let (interpreter, mut events) = (self.pipeline.borrow_dependent(), Vec::with_capacity(16));
        let event = |item: internal::Item| {
            let (span, (line, column)) = (item.span.start as usize..item.span.end as usize, item.line_col);
            assert!(item.text == &input[span.clone()], "wrong text for {span:?}");
            let kind = item.kind.map_or(Item::ERROR, |kind| kind.index());
            Event::Item(Item::new((kind, Item::UNKNOWN), span, (line as usize, column as usize)))
        };
        if let Way::Feed(steps) = way {
            let (mut stream, mut fed) = (interpreter.stream(None), 0);
            for &step in steps {
                match step {
                    Feeding::UpTo(offset) => stream.feed(&input[std::mem::replace(&mut fed, offset)..offset]),
                    Feeding::Take(count) => {
                        events.extend(std::iter::from_fn(|| stream.ready().map(event)).take(count));
                        events.push(Event::Nothing);
                    }
                    Feeding::Limit(_) => unreachable!("`has` rules it out"),
                }
            }
            stream.feed(&input[fed..]);
            stream.finish();
            events.extend(std::iter::from_fn(|| stream.ready().map(event)));
        } else {
            events.extend(interpreter.lex(input).map(event));
        }
        events.push(Event::State(0));
        events
    }
}
