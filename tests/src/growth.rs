//! Calls and actions that input alone could make quadratic. They take a second or less of the
//! harness's limit on time, and would take minutes.

use std::path::Path;

use crate::Lexer;
use crate::compiled::{self, Profile, Source};
use crate::interpreted::Interpreted;
use crate::model::Spec;
use crate::protocol::{Call, Event, Request, Setting, Way};
use crate::trial::Verdict;

const SPEC: &str = r#"
    #[lexer(bytes)]
    #[derive(Clone)]
    pub enum Token;
    Short = "q";
    Shout = r"q+!";
    Here = r"[ab]+:" => |lex| { let text = lex.text(); lex.eat_until(&text[..text.len() - 1]); };
"#;

const LENGTH: usize = 100_000;

pub struct Growth {
    pub source: Source,
}

impl Growth {
    pub fn new() -> Result<Growth, String> {
        Ok(Growth { source: Source::new(&Interpreted::new(SPEC)?, Some(&Spec::new(Vec::new())))? })
    }

    /// Builds and runs `source`, which is `self.source` or a mutant of it. Fails if it cannot be built.
    pub fn check(&self, folder: &Path, source: &Source) -> Result<Verdict, String> {
        let lexer = compiled::build(folder, Profile::Debug, std::slice::from_ref(source))?.remove(0);
        let many = |text: &str| text.repeat(LENGTH);
        let cases = [
            // Each item has its line counted, and a long attempt that fails.
            ("restarts", Way::Calls([Call::Next(1), Call::Jump(0, 0)].repeat(LENGTH)), many("q"), LENGTH),
            // All but the closer's last byte is found at every offset.
            ("a long closer", Way::Iterator, many("a") + "b:" + &many("aa"), 1),
        ];
        Ok(cases.into_iter().try_for_each(|(name, way, input, items)| {
            let answer = lexer.run(&Request { way, input: input.into(), setting: Setting::Hurried });
            match answer.map(|events| events.iter().filter_map(Event::item).count()) {
                Ok(count) if count == items => Ok(()),
                Ok(count) => Err(format!("{name}: {count} items")),
                Err(fault) => Err(format!("{name}: {fault}")),
            }
        }))
    }
}
