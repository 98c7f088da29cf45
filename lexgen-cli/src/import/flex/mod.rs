//! Turns a flex file into a spec that matches the same text.

mod c;
mod class;
mod pattern;
mod read;
mod spec;
mod summary;
mod text;
mod translate;

use std::path::Path;

use lexgen_core::internal::{Diagnostic, Place, Source};
use proc_macro2::Span;

use super::Imported;
use crate::io::Refusal;
use text::{Fault, Text};

pub(super) fn import(path: &Path) -> Result<Imported, Refusal> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let shown = crate::io::text::shown(path);
    let bytes =
        std::fs::read(path).map_err(|error| Refusal::Message(format!("error: cannot read {shown}: {error}")))?;
    let text = Text::new(&bytes);

    let file = read::read(&text.bytes).map_err(|faults| refusal(&shown, &text, faults))?;
    let translation = translate::translate(&file, &text);
    let (spec, renamed) = spec::write(&name, &file, &text, &translation);
    let summary = summary::summary(&shown, &file, &text, &translation, renamed);
    Ok(Imported { spec, summary, sources: vec![path.to_owned()] })
}

fn refusal(path: &str, text: &Text, faults: Vec<Fault>) -> Refusal {
    let source = Source::verbatim(path, text.show(0..text.bytes.len()));
    let diagnostic = |fault: Fault| {
        // A flex file has no Rust tokens, so a place is an offset from an empty span at its start.
        let place = Place { within: Some(text.shown_span(&fault.span)), ..Span::call_site().into() };
        Diagnostic::error(place, fault.message).help(fault.help)
    };
    Refusal::of(&source, &faults.into_iter().map(diagnostic).collect::<Vec<_>>())
}
