//! Diagnostics in the style of rustc.

use super::Source;
use crate::diagnostic::{Diagnostic, Place};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::collections::HashSet;
use std::ops::Range;

/// More than this many are counted but not shown.
const MOST_SHOWN: usize = 50;

impl Source {
    /// The bytes of `text` at `place`. Spans only resolve on the thread that made them.
    pub fn range(&self, place: &Place) -> Range<usize> {
        let (first, last) = (place.first.byte_range(), place.last.byte_range());
        let range = match &place.within {
            Some(within) => first.start + within.start..first.start + within.end,
            None => first.start..last.end.max(first.end),
        };
        let boundary =
            |at: usize| (0..=at.min(self.text.len())).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0);
        boundary(range.start)..boundary(range.end)
    }
}

/// Renders in file order, with a blank line after each.
pub fn render(source: &Source, diagnostics: &[Diagnostic], colour: bool) -> String {
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    let mut seen = HashSet::new();
    let mut sorted: Vec<_> =
        diagnostics.iter().map(|diagnostic| (source.range(&diagnostic.place), diagnostic)).collect();
    sorted.retain(|(range, diagnostic)| seen.insert((range.clone(), &diagnostic.message)));
    sorted.sort_by_key(|(range, _)| range.start);
    let mut text = String::new();
    for (range, diagnostic) in sorted.iter().take(MOST_SHOWN) {
        let mut snippet =
            Snippet::source(&source.text).path(&source.name).annotation(AnnotationKind::Primary.span(range.clone()));
        if let Some((place, label)) = diagnostic.related.as_deref() {
            snippet = snippet.annotation(AnnotationKind::Context.span(source.range(place)).label(label));
        }
        let title = match diagnostic.lint {
            Some(lint) => Level::WARNING.primary_title(&diagnostic.message).id(lint.name()),
            None => Level::ERROR.primary_title(&diagnostic.message),
        };
        let help = diagnostic.help.iter().map(|help| Level::HELP.message(help));
        let silence =
            diagnostic.lint.map(|lint| Level::NOTE.message(format!("`#[allow({})]` silences this", lint.name())));
        text += &renderer.render(&[title.element(snippet).elements(help).elements(silence)]);
        text += "\n\n";
    }
    if sorted.len() > MOST_SHOWN {
        text += &format!("… and {} more\n", sorted.len() - MOST_SHOWN);
    }
    text
}
