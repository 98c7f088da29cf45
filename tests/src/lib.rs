//! Machinery for testing lexgen against a brute-force reference. See `docs/testing.md`.
//!
//! [`random`] draws a [`model::Spec`] and inputs for it. The [`oracle`] says what the tokens are.
//! A [`trial`] compares that with each way of running the [`interpreted`] and [`compiled`] lexers.

pub mod alphabet;
pub mod campaign;
pub mod compiled;
pub mod interpreted;
pub mod model;
pub mod oracle;
pub mod protocol;
pub mod random;
mod shrink;
pub mod trial;

use protocol::{Event, Item, Outcome, Way};

/// An interpreted or a compiled lexer.
pub trait Lexer {
    /// Lexes `input` in the given way, telling `sink` what happens.
    fn run(&self, way: Way, input: &[u8], sink: &mut dyn FnMut(Event)) -> Outcome;

    /// The items that `run` gives.
    fn items(&self, way: Way, input: &[u8]) -> (Outcome, Vec<Item>) {
        let mut items = Vec::with_capacity(16);
        let outcome = self.run(way, input, &mut |event| {
            if let Event::Item(item) = event {
                items.push(item);
            }
        });
        (outcome, items)
    }
}
