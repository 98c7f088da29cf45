//! Diagnostics in the style of rustc.

use super::Source;
use crate::diagnostic::{Diagnostic, Place};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::collections::HashSet;

/// More than this many are counted but not shown.
const MOST_SHOWN: usize = 50;

/// Renders in file order, with a blank line after each. Included files come after the spec.
pub fn render(source: &Source, diagnostics: &[Diagnostic], colour: bool) -> String {
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    let position = |place: &Place| {
        let included = source.included_at(place);
        let range = included.as_deref().unwrap_or(source).range(place);
        (included.map(|file| file.name.clone()), range.start, range.end)
    };
    let mut seen = HashSet::new();
    let mut sorted: Vec<_> = diagnostics.iter().map(|diagnostic| (position(&diagnostic.place), diagnostic)).collect();
    sorted.retain(|(position, diagnostic)| seen.insert((position.clone(), &diagnostic.message)));
    sorted.sort_by(|(a, _), (b, _)| (&a.0, a.1).cmp(&(&b.0, b.1)));
    let mut text: String =
        sorted.iter().take(MOST_SHOWN).map(|(_, diagnostic)| one(source, diagnostic, &renderer) + "\n\n").collect();
    if sorted.len() > MOST_SHOWN {
        text += &format!("… and {} more\n", sorted.len() - MOST_SHOWN);
    }
    text
}

fn one(source: &Source, diagnostic: &Diagnostic, renderer: &Renderer) -> String {
    let related = diagnostic.related.as_deref();
    let (included, other_included) =
        (source.included_at(&diagnostic.place), related.and_then(|(place, _)| source.included_at(place)));
    let (file, other_file) = (included.as_deref().unwrap_or(source), other_included.as_deref().unwrap_or(source));
    let primary = AnnotationKind::Primary.span(file.range(&diagnostic.place));
    let mut snippet = Snippet::source(&file.text).path(&file.name).annotation(primary);
    let mut elsewhere = None;
    if let Some((place, label)) = related {
        let context = AnnotationKind::Context.span(other_file.range(place)).label(label);
        match other_file.name == file.name {
            true => snippet = snippet.annotation(context),
            false => elsewhere = Some(Snippet::source(&other_file.text).path(&other_file.name).annotation(context)),
        }
    }
    let title = match diagnostic.lint {
        Some(lint) if diagnostic.is_note => Level::NOTE.primary_title(&diagnostic.message).id(lint.name()),
        Some(lint) => Level::WARNING.primary_title(&diagnostic.message).id(lint.name()),
        None => Level::ERROR.primary_title(&diagnostic.message),
    };
    let help = diagnostic.help.iter().map(|help| Level::HELP.message(help));
    let silence = diagnostic.lint.map(|lint| Level::NOTE.message(format!("`#[allow({})]` silences this", lint.name())));
    renderer.render(&[title.element(snippet).elements(elsewhere).elements(help).elements(silence)])
}
