//! A spec's text, taken through the pipeline. This is the one file that calls `lexgen_core`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_core::internal::{self, Automaton, Compiled, Interpreter, Source};

use crate::Lexer;
use crate::model::Features;
use crate::protocol::{Event, Item, Outcome, Way};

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
    fn run(&self, way: Way, input: &[u8], sink: &mut dyn FnMut(Event)) -> Outcome {
        let interpreter = self.pipeline.borrow_dependent();
        let event = |item: internal::Item| {
            let (span, (line, column)) = (item.span.start as usize..item.span.end as usize, item.line_col);
            assert!(item.text == &input[span.clone()], "wrong text for {span:?}");
            let kind = item.kind.map_or(Item::ERROR, |kind| kind.index());
            Event::Item(Item::new(kind, span, (line as usize, column as usize)))
        };
        let run = || {
            match way {
                Way::Iterator => interpreter.lex(input).map(event).for_each(sink),
                Way::Feed(cuts) => {
                    let (mut stream, mut at) = (interpreter.stream(None), 0);
                    for &cut in cuts.iter() {
                        stream.feed(&input[at..cut]);
                        std::iter::from_fn(|| stream.ready().map(event)).for_each(&mut *sink);
                        sink(Event::Fed);
                        at = cut;
                    }
                    stream.finish();
                    std::iter::from_fn(|| stream.ready().map(event)).for_each(sink);
                }
                _ => return Outcome::Unsupported,
            }
            Outcome::Done
        };
        catch_unwind(AssertUnwindSafe(run)).unwrap_or(Outcome::Panicked)
    }
}
