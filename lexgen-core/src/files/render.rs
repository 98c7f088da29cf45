//! Diagnostics in the style of rustc.

use super::Source;
use super::escape::{many_lines, one_line};
use crate::diagnostic::{Diagnostic, Place};
use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};
use std::collections::HashSet;
use std::ops::Range;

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
    let (shown, other_shown) = (Shown::new(file), Shown::new(other_file));
    let range = file.range(&diagnostic.place);
    let mut snippet = shown.snippet().annotation(AnnotationKind::Primary.span(shown.range(&range)));
    let mut origins = vec![shown.origin(range.start)];
    let mut elsewhere = None;
    if let Some((place, label)) = related {
        let range = other_file.range(place);
        let context = AnnotationKind::Context.span(other_shown.range(&range)).label(one_line(label));
        if other_file.name == file.name {
            snippet = snippet.annotation(context);
        } else {
            elsewhere = Some(other_shown.snippet().annotation(context));
            origins.push(other_shown.origin(range.start));
        }
    }
    let message = one_line(&diagnostic.message);
    let title = match diagnostic.lint {
        Some(lint) if diagnostic.is_note => Level::NOTE.primary_title(message).id(lint.name()),
        Some(lint) => Level::WARNING.primary_title(message).id(lint.name()),
        None => Level::ERROR.primary_title(message),
    };
    let help = diagnostic.help.iter().map(|help| Level::HELP.message(many_lines(help)));
    let silence = diagnostic.lint.map(|lint| Level::NOTE.message(format!("`#[allow({})]` silences this", lint.name())));
    let text = renderer.render(&[title.element(snippet).elements(elsewhere).elements(help).elements(silence)]);
    origins.iter().fold(text, |text, [rendered, real]| text.replacen(rendered, real, 1))
}

/// A file with its name and text escaped.
struct Shown<'a> {
    file: &'a Source,
    name: String,
    text: String,
}

impl<'a> Shown<'a> {
    fn new(file: &'a Source) -> Self {
        Shown { file, name: one_line(&file.name), text: many_lines(&file.text) }
    }

    fn snippet(&self) -> Snippet<'_, Annotation<'_>> {
        Snippet::source(&self.text).path(&self.name)
    }

    /// Where an offset of the file lies in `text`.
    fn offset(&self, offset: usize) -> usize {
        let (before, after) = self.file.text.split_at(offset);
        // By itself, the first half of a CRLF would be escaped.
        let half = usize::from(before.ends_with('\r') && after.starts_with('\n'));
        many_lines(&before[..offset - half]).len() + half
    }

    fn range(&self, range: &Range<usize>) -> Range<usize> {
        self.offset(range.start)..self.offset(range.end)
    }

    /// `name:line:column` as the renderer gives it, which counts escapes, and as an editor needs it.
    fn origin(&self, offset: usize) -> [String; 2] {
        [&self.text[..self.offset(offset)], &self.file.text[..offset]].map(|before| {
            let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
            format!("{}:{}:{column}", self.name, before.matches('\n').count() + 1)
        })
    }
}
