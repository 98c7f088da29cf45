//! Machinery for testing lexgen against a brute-force reference. See `docs/testing.md`.
//!
//! [`random`] draws a [`model::Spec`] and inputs for it. The [`oracle`] says what the tokens are.
//! A [`trial`] compares that with each way of running the [`interpreted`] and [`compiled`] lexers.

pub mod alphabet;
pub mod campaign;
pub mod compiled;
pub mod growth;
pub mod interpreted;
pub mod model;
pub mod mutation;
pub mod oracle;
pub mod random;
pub mod sealing;
mod shrink;
pub mod trial;

pub use lexgen_harness::protocol;

use protocol::{Answer, Event, Item, Request, Way};

/// An interpreted or a compiled lexer.
pub trait Lexer {
    /// Whether it can be run in this way.
    fn has(&self, way: &Way) -> bool;

    /// An answer for each request, or for those up to one that fails.
    fn run_all(&self, requests: &[&Request]) -> Vec<Answer>;

    fn run(&self, request: &Request) -> Answer {
        self.run_all(&[request]).remove(0)
    }

    /// The items of a run that must not fail.
    #[track_caller]
    fn items(&self, way: Way, input: &[u8]) -> Vec<Item> {
        match self.run(&Request::new(way, input)) {
            Ok(events) => events.iter().filter_map(Event::item).collect(),
            Err(fault) => panic!("{fault}"),
        }
    }
}
