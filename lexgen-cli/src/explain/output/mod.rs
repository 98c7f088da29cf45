//! The output formats. Each spells a [`Report`] and decides nothing.

mod dot;
mod html;
mod json;
mod layout;
mod markup;
mod svg;
mod text;
mod transition_table;

use super::automaton::{Automaton, State};
use super::report::{Report, clip};
use crate::io::text::count;

pub use html::{Page, Picture};

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    /// Tables
    Text,
    /// The same, as one object
    Json,
    /// The automaton, for Graphviz
    Dot,
    /// One self-contained page, with pictures and a box to try input in
    Html,
}

impl Format {
    /// `page` is called only for HTML, where `input` is what the box starts with.
    pub fn render(self, report: &Report, page: impl FnOnce() -> Page, input: &str) -> String {
        match self {
            Format::Text => text::render(report),
            Format::Json => json::render(report),
            Format::Dot => dot::render(report),
            Format::Html => html::render(report, &page(), input),
        }
    }
}

/// `title`, with the automaton's size.
fn heading(title: &str, automaton: &Automaton) -> String {
    let states = count(automaton.states.len(), "state");
    format!("{title}: {states}, {}", count(automaton.transition_count(), "transition"))
}

/// The lines of text inside a drawn state.
fn caption(automaton: &Automaton, state: &State) -> Vec<String> {
    let label = if automaton.draw_labels { &state.label } else { "" };
    let lines = [&state.name, label, &state.accepts].into_iter().filter(|line| !line.is_empty());
    lines.map(|line| clip(line.to_owned(), 36)).collect()
}
